"""What a row of the table of formats holds, and the tests by which a row recognises a file."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from .. import _core
from .chunks import CHUNK_SIZE
from .encoding import decode
from .options import ReadOptions
from .output import plain_suffix
from .parsed import Parsed

#: Formats are recognised from this many bytes, apart from any comments at the top.
SAMPLE_SIZE = 1 << 16
_MOST_LINES = 1000

Write: TypeAlias = Callable[[bytes], object]


@dataclass
class Sample:
    """The start of a file, after decompression, and the name of the file."""

    start: bytes
    path: str

    @cached_property
    def text(self) -> str:
        """The start as text, from its first character that is no blank."""
        return decode(self.start[:SAMPLE_SIZE], []).lstrip()

    @cached_property
    def lines(self) -> list[str]:
        """The first lines, without one that the sample cuts short."""
        *whole, last = decode(self.start[:CHUNK_SIZE], []).split("\n", _MOST_LINES)
        is_cut = len(whole) == _MOST_LINES or (whole and len(self.start) >= CHUNK_SIZE)
        return whole if is_cut or not last else [*whole, last]

    @cached_property
    def rows(self) -> list[str]:
        """The first lines that are neither empty nor comments, without the blanks around them."""
        rows = (line.strip(" \t") for line in self.lines if not _core.is_not_a_row(line))
        return [row for row in rows if not row.startswith(("//", "/*"))]

    @cached_property
    def suffix(self) -> str:
        return plain_suffix(self.path)

    @cached_property
    def core_format(self) -> str | None:
        """The format that the core reads, and recognises beyond doubt, if there is one."""
        found = _core.recognise_format(self.start.partition(b"\0")[0], self.path)
        return None if found is None else found.name


Sniffer: TypeAlias = Callable[[Sample], object]


@dataclass(frozen=True)
class Format:
    """A format that is read or written, or else one that is known, and refused with a `hint`."""

    #: The value of --format or --output-format. For a refused format, it is what the error says.
    name: str
    #: The endings of a file's name that promise this format. The first is the usual one.
    suffixes: tuple[str, ...] = ()
    #: Returns something true if a file is in this format.
    sniff: Sniffer | None = None
    #: Takes the chunks of a file, its name for messages, and the caller's options.
    read: Callable[[Iterator[bytes], str, ReadOptions], Parsed] | None = None
    write: Callable[[Write, _core.Graph, _core.Names], None] | None = None
    #: Raises `InputError` for a name that `write` would refuse, so that no work is wasted.
    check_names: Callable[[_core.Names], None] | None = None
    #: Says how to convert a file in a refused format.
    hint: str = ""
    #: Returns a note on a file that is read as an edge list, though it may be in this format.
    doubt: Callable[[Sample], str | None] | None = None
    #: The fields of `ReadOptions` that `read` heeds. It is an error to give another.
    options: tuple[str, ...] = ()
    #: Whether `sniff` and `read` get the bytes as they are, and not converted to UTF-8.
    is_binary: bool = False
    #: Whether people choose the names of the vertices, so that two may look alike by mistake.
    has_free_names: bool = False


def opens_with(pattern: str) -> Sniffer:
    """Return a test that the first rows match the pattern, in any letter case."""
    return lambda file: re.match(pattern, "\n".join(file.rows), re.IGNORECASE | re.MULTILINE)


def has_row(pattern: str) -> Sniffer:
    """Return a test that one of the first rows starts with the pattern."""
    return lambda file: re.search(f"^(?:{pattern})", "\n".join(file.rows), re.MULTILINE)


def has_mark(pattern: bytes) -> Sniffer:
    """Return a test that the first bytes match the pattern."""
    return lambda file: re.match(pattern, file.start[:1024], re.DOTALL)
