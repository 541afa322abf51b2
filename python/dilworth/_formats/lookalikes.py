"""Names that differ, though a person would take them for one."""

from __future__ import annotations

import re
import unicodedata

import numpy as np

from .. import _core

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_OTHER_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")


def fold(text: str) -> str:
    """The same for texts that differ only in letter case, kind of space, or Unicode form."""
    text = _OTHER_SPACES.sub(" ", _INVISIBLE.sub("", text))
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", text).casefold())


def contrast(one: str, other: str) -> str:
    """Shows two names that fold alike so that they can be told apart."""
    if one.casefold() == other.casefold():
        return f"{one!r:.80} and {other!r:.80} differ only in letter case"
    if _OTHER_SPACES.search(one + other) or _INVISIBLE.search(one + other):
        return f"{one!r:.80} and {other!r:.80} differ in a no-break space or an unseen character"
    return f"{one!a:.80} and {other!a:.80} differ in Unicode form"


def note_lookalikes(names: _core.Names) -> list[str]:
    pair = _core.find_lookalikes(names, fold)
    if pair is None:
        return []
    return [f"{contrast(*names.take(np.array(pair, np.int32)))}, and were read as two vertices"]
