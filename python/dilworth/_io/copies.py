"""Copies of a graph file from which some edges are cut."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base.arguments import Ids, Offsets
from .._base.edges import positions_of
from .._base.errors import InputError, ParseError
from .._base.labels import NameLabels, in_blocks
from .chunks import peek
from .encoding import recognise_encoding
from .format import SAMPLE_SIZE, Write
from .formats.dot_start import DotSearch, starts_as_dot
from .formats.graphml import EdgeFinder, declared_encoding
from .input import Source, as_text, name_of, open_text, open_unpacked
from .options import ReadOptions
from .tables.float_names import without_floats
from .writers import Digraph, graph_in_core, write_gfa_with_links

#: The formats that can be copied, as `Graph.format` names them.
COPIED_FORMATS = ("dot", "graphml", "gfa", "edges")


@dataclass(frozen=True)
class Original:
    """A file that can be read again, how it was read, and the graph that it has."""

    source: Source
    options: ReadOptions
    encoding: str | None
    format: str | None
    graph: Digraph

    def __post_init__(self) -> None:
        if self.format not in COPIED_FORMATS:
            raise InputError(
                f"{name_of(self.source)} is in the format {self.format}, whose attributes cannot "
                "be kept",
                "they are kept in DOT, GraphML, GFA and edge lists",
            )

    def write_with_only(
        self,
        write: Write,
        edges: Digraph,
        *,
        table_format: str | None = None,
        keeps_lone_rows: bool = True,
    ) -> list[str]:
        """Write the file, uncompressed, with only these of its edges, and return notes.

        A table is refused unless it is in the `table_format`, "csv" or "tsv", if that is given.
        """
        if self.format == "gfa":
            return write_gfa_with_links(write, self.source, self.encoding, self.graph, edges)
        path, graphs = name_of(self.source), (graph_in_core(self.graph), graph_in_core(edges))
        with open_unpacked(self.source) as chunks:
            start, chunks = peek(chunks, SAMPLE_SIZE)
            encoding = self.encoding or declared_encoding(start) or recognise_encoding(start)
            text = as_text(chunks, path, encoding)
            # A file may name its own encoding, so the copy needs the same one.
            write = write if encoding is None else _encoding_as(encoding, start, write)
            if self.format == "dot":
                return _core.copy_dot(write, _below_any_log(text), path, *graphs)
            whole = b"".join(text)
        if self.format == "graphml":
            finder = EdgeFinder(path, whole)
            _core.write_without(write, whole, finder.extents(~_stays(path, finder.ends(), *graphs)))
            return []
        lines, ends, names, delimiter, _ = _core.locate_rows(
            iter([whole]), path, self.options.for_core()
        )
        if table_format and ends.size:
            _check_delimiter(delimiter, table_format, path)
        if len(names) != graphs[0].num_vertices:
            ends = np.where(ends < 0, ends, without_floats(NameLabels(names))[1][ends])
        is_edge = (ends[::2] >= 0) & (ends[1::2] >= 0)
        stays = np.full(len(is_edge), keeps_lone_rows)
        stays[is_edge] = _stays(path, ends[is_edge.repeat(2)], *graphs)
        _write_without_lines(write, whole, lines.reshape(-1, 2)[~stays])
        return []


def _stays(path: str, ends: Ids, before: _core.Graph, after: _core.Graph) -> NDArray[np.bool_]:
    """Tell for each pair of `ends`, which must be the edges of `before`, whether `after` has it."""
    if ends.max(initial=-1) >= before.num_vertices or not np.array_equal(
        np.unique(positions_of(before, ends)), np.arange(before.num_edges)
    ):
        raise ParseError(path, None, "the file has changed since its graph was read")
    return positions_of(after, ends) >= 0


def _check_delimiter(delimiter: str, table_format: str, path: str) -> None:
    if delimiter not in (",;|" if table_format == "csv" else "\t"):
        shown = {"\t": "tabs", " ": "spaces"}.get(delimiter, repr(delimiter))
        raise ParseError(
            path,
            None,
            f"the table has {shown} between its cells, and a copy keeps that, so it would not be "
            + table_format.upper(),
            "give the output the suffix of the input, or one such as .txt",
        )


def _write_without_lines(write: Write, text: bytes, ranges: Offsets) -> None:
    """Each range is a first and a last line, counted from 1. A byte-order mark always stays."""
    lines = text.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)
    changes = np.zeros(len(lines) + 1, np.int8)
    changes[ranges[:, 0] - 1] += 1
    changes[ranges[:, 1]] -= 1
    write(codecs.BOM_UTF8 * text.startswith(codecs.BOM_UTF8))
    for block in in_blocks(compress(lines, (changes.cumsum() == 0).tolist())):
        write(b"".join(block))


def is_bare_dot(source: Source, encoding: str | None) -> bool:
    """Return whether a DOT file surely has only vertices and edges, and so nothing to keep."""
    with open_text(source, encoding) as chunks:
        opening = re.match(rb"\s*digraph\s*\{", first := next(chunks, b""))
        # Attributes, ports, comments, HTML names and subgraphs each have one of these marks.
        return opening is not None and not any(
            re.search(rb"[=:/#<{]", chunk) for chunk in chain([first[opening.end() :]], chunks)
        )


def is_bare_table(source: Source, encoding: str | None, options: ReadOptions) -> bool:
    """Return whether an edge list has no columns but its sources and targets."""
    with open_text(source, encoding) as chunks:
        return not _core.locate_rows(chunks, name_of(source), options.for_core())[-1]


def _encoding_as(encoding: str, start: bytes, write: Write) -> Write:
    """Return a function that takes UTF-8, and writes it in the encoding of the text at `start`."""
    name = codecs.lookup(encoding).name
    if name in ("utf-16", "utf-32"):  # These two would write the byte order of this machine.
        is_big_endian = start.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE))
        encoding = f"{name}-{'be' if is_big_endian else 'le'}"
        write("\N{BYTE ORDER MARK}".encode(encoding))
    decoder = codecs.getincrementaldecoder("utf-8")()
    encoder = codecs.getincrementalencoder(encoding)()
    return lambda data: write(encoder.encode(decoder.decode(data)))


def _below_any_log(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Return the text from where its graph starts, if a tool has printed a log above that."""
    start, chunks = peek(chunks, SAMPLE_SIZE)
    if starts_as_dot(start[:SAMPLE_SIZE]):
        return chunks
    search = DotSearch(chunks)
    above = list(search.above)
    graph = search.finish()
    return iter(above if graph is None else [b"".join(graph).lstrip(b"\n")])
