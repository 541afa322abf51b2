"""The judgement of whether columns in memory are a list of edges.

The columns are written as CSV and given to the reader of edge lists, so that they get the verdicts
that a file does.
"""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ... import _core
from ..._base.errors import ParseError
from ..._base.labels import in_blocks
from ..lookalikes import note_lookalikes
from ..options import read_options

_WORD_FOR_MISSING = re.compile(r"('[A-Za-z]+') may be a missing value")
_END_OF_ROW = "\x1e"
#: This keeps each row on one line, whatever its cells hold.
_ONE_LINE_EACH = bytes.maketrans(b"\0\r\n" + _END_OF_ROW.encode(), b"   \n")


@dataclass
class Verdict:
    """What the reader made of the columns. Line 1 has the headings, if there are any."""

    is_adjacency_list: bool
    notes: list[str]


class NoEdgeListError(Exception):
    """The columns are not a list of edges. The caller names the place and the remedy."""

    def __init__(self, reason: str, row: int | None, advice: str = "") -> None:
        super().__init__(reason)
        self.reason = reason
        #: The row at fault, counted from 0 below the headings, or None if no single row is.
        self.row = row
        #: What the reader suggests, other than its options. It may be empty.
        self.advice = advice


def judge_edges(
    columns: Sequence[Sequence[Any]], headings: Sequence[str] | None, *, is_from_file: bool = False
) -> Verdict:
    """Raise `NoEdgeListError` if a file of these columns is refused. None is an empty cell.

    A table in memory has missing values of its own, so there a word such as "NA" is a name.
    """
    has_headings = headings is not None
    try:
        names, notes, format = _read_columns(columns, headings, is_from_file)
    except ParseError as error:
        row = None if error.line is None else error.line - 1 - has_headings
        advice = error.hint.partition(";")[0]
        is_for_files = "--" in advice or "quotes" in advice
        raise NoEdgeListError(error.args[2], row, "" if is_for_files else advice) from None
    facts = [note.partition("; --")[0] for note in notes]
    return Verdict(format.name == "adjacency", facts + note_lookalikes(names))


def _read_columns(
    columns: Sequence[Sequence[Any]], headings: Sequence[str] | None, is_from_file: bool
) -> tuple[_core.Names, list[str], _core.Format]:
    options = read_options(None, None, ",", headings is not None, 1).for_core()
    try:
        return _core.read_graph(as_csv(columns, headings), "", options)[1:]
    except ParseError as error:
        if is_from_file or not (word := _WORD_FOR_MISSING.match(error.args[2])):
            raise
    _, names, notes, format = _core.read_graph(
        as_csv(columns, headings, csv.QUOTE_ALL), "", options
    )
    return names, [*notes, f"{word[1]} was read as a vertex, and not as a missing value"], format


def as_csv(
    columns: Sequence[Sequence[Any]],
    headings: Sequence[str] | None,
    quoting: Any = csv.QUOTE_MINIMAL,
) -> Iterator[bytes]:
    """Yield the text of the columns in pieces."""
    if headings is not None:
        yield _write_rows([headings], csv.QUOTE_ALL)
    for rows in in_blocks(zip(*columns, strict=True)):
        yield _write_rows(rows, quoting)


def _write_rows(rows: Sequence[Sequence[Any]], quoting: Any) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator=_END_OF_ROW, quoting=quoting).writerows(rows)
    return text.getvalue().encode(errors="replace").translate(_ONE_LINE_EACH)
