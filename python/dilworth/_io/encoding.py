"""Turning bytes into text: by a codec if the encoding is known, and else by the core's rule."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator

from .. import _core
from .._base.errors import InputError, ParseError

_ENCODING_MARKS = {
    "utf-32": rb"\xff\xfe\x00\x00|\x00\x00\xfe\xff",
    "utf-16": rb"\xff\xfe|\xfe\xff",
    "utf-16-le": rb"([\t\n\r -\xff]\x00){3}",
    "utf-16-be": rb"(\x00[\t\n\r -\xff]){3}",
}


def recognise_encoding(start: bytes) -> str | None:
    """Return the form of UTF-16 or UTF-32 that the first bytes of a text show, if any."""
    return next((name for name, mark in _ENCODING_MARKS.items() if re.match(mark, start)), None)


def recode(chunks: Iterator[bytes], encoding: str, name: str) -> Iterator[bytes]:
    """Convert the text from `encoding` to UTF-8. An error names the line that does not fit."""
    try:
        "a".encode(encoding)  # Also refuses codecs that are not for text.
    except (LookupError, UnicodeError):
        raise InputError(f"unknown encoding {encoding!r}") from None
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for chunk in chunks:
            text = decoder.decode(chunk)
            line += text.count("\n")
            yield text.encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].decode(error.encoding, "replace").count("\n")
        raise ParseError(
            name, line, f"the text is not valid {encoding}", "--encoding names another encoding"
        ) from None


def as_bytes(text: str) -> bytes:
    """Encode what a file in text mode gave, with any stray bytes that it escaped put back."""
    try:
        return text.encode(errors="surrogateescape")
    except UnicodeEncodeError:
        return text.encode(errors="surrogatepass")


def decode(data: bytes, notes: list[str]) -> str:
    """Decode a text that has been through `recode`, or needs none. Every line end becomes LF."""
    text, note = _core.decode(data)
    if note:
        notes.append(note.text)
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
