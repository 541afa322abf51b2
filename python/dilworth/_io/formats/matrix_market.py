"""Matrix Market: https://math.nist.gov/MatrixMarket/formats.html."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from ... import _core
from ..._base.errors import CapacityError, ParseError
from ..chunks import whole_lines
from ..format import Sample
from ..options import ReadOptions
from ..parsed import Parsed

_BANNER = re.compile(rb"%?%matrixmarket\s+matrix\s+(coordinate|array)\s+(\w+)(?:\s+(\S+))?")
_SIZES = re.compile(rb"(\d{1,30})\s+(\d{1,30})(?:\s+(\d{1,18}))?")


def has_banner(file: Sample) -> bool:
    return file.text[:20].lower().startswith(("%%matrixmarket", "%matrixmarket"))


def read_matrix_market(chunks: Iterator[bytes], path: str, _options: ReadOptions) -> Parsed:
    """Read each entry (i, j) as an edge from i to j. The vertices are called 1 to n."""
    lines = _Lines(whole_lines(chunks))
    banner = _BANNER.match(lines.take(skips_comments=False).lower())
    if not banner:
        reason = "expected a line like '%%MatrixMarket matrix coordinate real general'"
        raise ParseError(path, lines.number, reason)
    if banner[3] not in (None, b"general"):
        raise ParseError(
            path,
            lines.number,
            f"the matrix is {banner[3].decode(errors='replace'):.40}, so its graph is undirected",
            "paths need a directed graph; to take each entry as stored, call the matrix general",
        )
    is_sparse = banner[1] == b"coordinate"
    sizes = _SIZES.fullmatch(lines.take(skips_comments=True))
    if not sizes or bool(sizes[3]) != is_sparse:
        wanted = "rows, columns and entries" if is_sparse else "rows and columns"
        raise ParseError(path, lines.number, f"expected the numbers of {wanted}")
    count, columns = int(sizes[1]), int(sizes[2])
    if count != columns:
        reason = f"an adjacency matrix must be square, not {count} by {columns}"
        raise ParseError(path, lines.number, reason)
    if count > _core.MAX_VERTICES:
        reason = f"a count of {count} vertices is past the limit of {_core.MAX_VERTICES}"
        raise ParseError(path, lines.number, reason)
    if not is_sparse:
        return _read_dense(lines, path, count, 2 if banner[2] == b"complex" else 1)
    # The entries are laid out as in the "counted" format, which the core reads quickly. Replace the
    # header with that format's line of counts, after blank lines that keep line numbers right.
    head = b"\n" * (lines.number - 1) + b"%d %s\n" % (count, sizes[3])
    options = _core.ReadOptions(_core.Format.__members__["counted"], [], None, None, 1)
    graph, names, _, _ = _core.read_graph(chain([head], lines.rest()), path, options)
    return Parsed(graph, names)


class _Lines:
    """Takes single lines off the front of a text that comes in pieces of whole lines."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces = pieces
        self._piece = b""
        self._at = 0
        self.number = 0

    def take(self, *, skips_comments: bool) -> bytes:
        """Return the next line that is not empty, or no bytes at the end."""
        while True:
            if self._at == len(self._piece):
                self._piece, self._at = next(self._pieces, b""), 0
                if not self._piece:
                    return b""
            end = self._piece.index(b"\n", self._at) + 1
            line = self._piece[self._at : end].removeprefix(b"\xef\xbb\xbf").strip()
            self._at, self.number = end, self.number + 1
            if line and not (skips_comments and line.startswith(b"%")):
                return line

    def rest(self) -> Iterator[bytes]:
        return filter(None, chain([self._piece[self._at :]], self._pieces))


def _read_dense(lines: _Lines, path: str, count: int, numbers_per_entry: int) -> Parsed:
    """The entries come column by column, and those that are not zero are edges."""
    try:
        _core.require_memory(count * count, numbers_per_entry, "entries")
    except CapacityError as error:
        raise ParseError(path, lines.number, error.message) from None
    flags, line = [np.zeros(0, bool)], lines.number + 1
    for piece in lines.rest():
        try:
            flags.append(np.fromiter(map(float, piece.split()), np.float64) != 0)
        except ValueError:
            _refuse_word(piece, path, line)
        line += piece.count(b"\n")
    is_set = np.concatenate(flags)
    if len(is_set) != (wanted := count * count * numbers_per_entry):
        raise ParseError(path, None, f"the matrix needs {wanted} numbers, and has {len(is_set)}")
    heads, tails = np.nonzero(is_set.reshape(count, count, numbers_per_entry).any(axis=2))
    graph = _core.Graph.from_edges(count, tails.astype(np.int32), heads.astype(np.int32))
    return Parsed(graph, _core.Names.numbered(count, 1))


def _refuse_word(piece: bytes, path: str, first_line: int) -> None:
    for line, text in enumerate(piece.split(b"\n"), first_line):
        try:
            list(map(float, text.split()))
        except ValueError:
            reason = f"expected a number, not {text.decode(errors='replace')!r:.80}"
            raise ParseError(path, line, reason) from None
