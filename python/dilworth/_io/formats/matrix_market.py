"""Matrix Market: https://math.nist.gov/MatrixMarket/formats.html."""

from __future__ import annotations

import io
import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from functools import partial
from itertools import chain

import numpy as np

from ... import _core
from ..._base.edges import edge_tails
from ..._base.errors import CapacityError, ParseError
from ..chunks import CHUNK_SIZE, ChunkStream, whole_lines
from ..format import Sample
from ..options import ReadOptions
from ..parsed import Parsed

_BANNER = re.compile(rb"%?%matrixmarket\s+matrix\s+(coordinate|array)\s+(\w+)(?:\s+(\S+))?")
_SIZES = re.compile(rb"(\d{1,30})\s+(\d{1,30})(?:\s+(\d{1,18}))?")


def has_banner(file: Sample) -> bool:
    return file.text[:20].lower().startswith(("%%matrixmarket", "%matrixmarket"))


def read_matrix_market(chunks: Iterator[bytes], path: str, _options: ReadOptions) -> Parsed:
    """Read each entry (i, j) as an edge from i to j. The vertices are called 1 to n."""
    stream = io.BufferedReader(ChunkStream(whole_lines(chunks)))
    stripped = (text.removeprefix(BOM_UTF8).strip() for text in stream)
    lines = ((number, text) for number, text in enumerate(stripped, 1) if text)
    line, text = next(lines, (1, b""))
    banner = _BANNER.match(text.lower())
    if not banner:
        reason = "expected a line like '%%MatrixMarket matrix coordinate real general'"
        raise ParseError(path, line, reason)
    symmetry = (banner[3] or b"general").decode(errors="replace")
    undirected = ParseError(
        path,
        line,
        f"the matrix is {symmetry:.40}, so its graph is undirected",
        "paths need a directed graph; to take each entry as stored, call the matrix general",
    )
    is_sparse = banner[1] == b"coordinate"
    line, text = next((row for row in lines if not row[1].startswith(b"%")), (line, b""))
    sizes = _SIZES.fullmatch(text)
    if not sizes or bool(sizes[3]) != is_sparse:
        wanted = "rows, columns and entries" if is_sparse else "rows and columns"
        raise ParseError(path, line, f"expected the numbers of {wanted}")
    count, columns = int(sizes[1]), int(sizes[2])
    if count != columns:
        reason = f"an adjacency matrix must be square, not {count} by {columns}"
        raise ParseError(path, line, reason)
    if count > _core.MAX_VERTICES:
        reason = f"a count of {count} vertices is past the limit of {_core.MAX_VERTICES}"
        raise ParseError(path, line, reason)
    rest = iter(partial(stream.read, CHUNK_SIZE), b"")
    # SciPy calls a matrix symmetric even if it has nothing off the diagonal, and so no direction.
    if not is_sparse and symmetry != "general":
        if any(word.strip(b"-+0.eE") for piece in whole_lines(rest) for word in piece.split()):
            raise undirected
        return Parsed(
            _core.Graph.from_edges(count, *np.empty((2, 0), np.int32)),
            _core.Names.numbered(count, 1),
        )
    if not is_sparse:
        return _read_dense(rest, path, line, count, 2 if banner[2] == b"complex" else 1)
    # The entries are laid out as in the "counted" format, which the core reads quickly. Replace the
    # header with that format's line of counts, after blank lines that keep line numbers right.
    head = b"\n" * (line - 1) + b"%d %s\n" % (count, sizes[3])
    options = _core.ReadOptions(_core.Format.__members__["counted"], [], None, None, 1)
    graph, names, _, _ = _core.read_graph(chain([head], rest), path, options)
    if symmetry != "general" and (edge_tails(graph) != graph.heads).any():
        raise undirected
    return Parsed(graph, names)


def _read_dense(
    chunks: Iterator[bytes], path: str, line: int, count: int, numbers_per_entry: int
) -> Parsed:
    """The entries start below `line`, column by column, and those that are not zero are edges."""
    try:
        _core.require_memory(count * count, numbers_per_entry, "entries")
    except CapacityError as error:
        raise ParseError(path, line, error.message) from None
    flags = [np.zeros(0, bool)]
    for piece in whole_lines(chunks):
        try:
            flags.append(np.fromiter(map(float, piece.split()), np.float64) != 0)
        except ValueError:
            _refuse_word(piece, path, line + 1)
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
