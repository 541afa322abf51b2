"""Reads the weighted graphs of a file, which is a `.graph` or `.grp` file, an edge list or GFA."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Literal, TypeAlias, get_args

import numpy as np

from .. import _core
from .._base.arguments import Offsets, choice
from .._base.errors import DilworthError, InputError, InputTypeError, ParseError
from .chunks import peek
from .flow_vertices import with_vertex_table
from .format import Format, Sample
from .formats.flow import (
    ParsedFlow,
    UnreadableFlow,
    flow_of_table,
    has_flow_blocks,
    parse_block,
    split_blocks,
    table_of_edges,
)
from .formats.gfa_coverage import CoverageReader
from .formats.npz import is_numpy
from .formats.table import recognise
from .input import Source, as_text, name_of, open_text, open_unpacked, rereadable
from .lookalikes import note_lookalikes
from .options import ReadOptions, read_options
from .parsed import Parsed
from .reading import FORCE_EDGES, read_text, refusal_of, sample_of
from .tables.evidence import NoEdgeListError, judge_edges
from .tables.float_names import find_float_names, note_on_float_names
from .tables.table import Table, read_columns

FlowFormat: TypeAlias = Literal["flow", "edges", "gfa"]
FLOW_FORMATS: tuple[str, ...] = get_args(FlowFormat)


@dataclass(frozen=True)
class Layout:
    """What the caller says of a file. The first four fields apply to edge lists only."""

    columns: Sequence[str | int] | None = None
    delimiter: str | None = None
    header: bool | None = None
    #: The heading of the weights, or the number of their column.
    weight: str | int | None = None
    format: str | None = None
    #: The tag that holds the weights of the segments of GFA.
    tag: str | None = None
    #: A table of the weights of the vertices, and the heading or the number of their column.
    vertex_table: str | os.PathLike[str] | None = None
    vertex_column: str | int | None = None
    #: Whether the caller will give the vertices weights, in some other way.
    awaits_vertex_weights: bool = False

    def __post_init__(self) -> None:
        if self.format is not None:
            choice("format of a flow", self.format, FLOW_FORMATS)
        if self.tag is not None and not (isinstance(self.tag, str) and len(self.tag) == 2):
            raise InputError(f"a tag of GFA has two characters, as DP does, not {self.tag!r}")
        if not isinstance(self.vertex_table, str | os.PathLike | None):
            raise InputTypeError(
                f"expected the path of a table, not {type(self.vertex_table).__name__}",
                "FlowGraph takes a mapping or an array, as vertex_weights",
            )
        if self.tag is not None and self.vertex_table is not None:
            raise InputError("the weights of the vertices come from a tag or a table, not both")
        if self.vertex_column is not None and self.vertex_table is None:
            raise InputError("vertex_column needs vertex_table")
        self.options()

    @property
    def needs_weights(self) -> bool:
        """Whether the file itself has to hold weights."""
        return self.vertex_table is None and not self.awaits_vertex_weights

    def options(self) -> ReadOptions:
        """Return the options for the reader of tables, with the weights as the third column."""
        columns = read_options(None, self.columns, None, None, 1).columns
        if self.weight is not None:
            if len(columns) not in (0, 2):
                raise InputError(
                    f"beside a weight column, expected 2 columns (source, target), not {columns}"
                )
            columns = [*(columns or ["", ""]), str(self.weight)]
        if len(columns) not in ((0, 3) if self.needs_weights else (0, 2, 3)):
            raise InputError(f"expected 3 columns (source, target, weight), not {self.columns!r}")
        format = "edges" if self.format == "edges" else None
        return read_options(format, columns, self.delimiter, self.header, 1)


def is_flow_file(source: Source, encoding: str | None) -> bool:
    """Return whether the content is that of a `.graph` or `.grp` file."""
    with open_unpacked(source) as chunks:
        start, chunks = peek(chunks)
        if is_numpy(Sample(start, path := name_of(source))):
            return False
        return has_flow_blocks(sample_of(as_text(chunks, path, encoding), path)[0])


def parse_flows(
    source: Source, layout: Layout, encoding: str | None
) -> Generator[ParsedFlow | UnreadableFlow, None, None]:
    """Yield each graph of a file, or the reason why it cannot be read."""
    path = name_of(source)
    try:
        with ExitStack() as stack:
            table = layout.vertex_table
            if table is not None:  # It is read once for each graph.
                table = stack.enter_context(rereadable(os.fspath(table)))
            chunks = stack.enter_context(open_text(source, encoding))
            column = None if layout.vertex_column is None else str(layout.vertex_column)
            for flow in _parse_text(chunks, path, layout):
                if table is not None and isinstance(flow, ParsedFlow):
                    try:
                        flow = with_vertex_table(flow, path, table, column, encoding)
                    except ParseError as error:
                        flow = UnreadableFlow(flow.name, error)
                yield flow
    except InputTypeError:
        raise
    except DilworthError as error:
        yield UnreadableFlow(PurePath(path).name, error)


def _parse_text(
    chunks: Iterator[bytes], path: str, layout: Layout
) -> Iterator[ParsedFlow | UnreadableFlow]:
    file_name = PurePath(path).name
    file, text = sample_of(chunks, path)
    if (layout.format or file.core_format) == "gfa":
        yield _read_gfa(text, path, layout)
        return
    if layout.tag is not None:
        reason = f"the tag {layout.tag} was asked for, but this does not look like GFA"
        raise ParseError(path, None, reason, "--format gfa reads the file as GFA anyway")
    if layout.format == "flow" or (layout.format is None and has_flow_blocks(file)):
        for block in split_blocks(text):
            name = block.name or file_name
            try:
                yield parse_block(block, path, name)
            except ParseError as error:
                yield UnreadableFlow(name, error)
        return
    other = None if layout.format else _other_format(file, layout)
    if other and layout.needs_weights:
        raise _refusal_of_weights(other, path)
    data = b"".join(text)
    if layout.needs_weights or len(layout.options().columns) == 3:
        yield flow_of_table(_read_edge_list(data, path, layout), file_name)
    elif other or layout.options().columns:
        yield _without_weights(read_text(iter([data]), path, layout.options()), path)
    else:
        yield _read_with_any_weights(data, path, layout)


def _read_gfa(chunks: Iterator[bytes], path: str, layout: Layout) -> ParsedFlow:
    if layout.weight is not None or layout.columns:
        hint = "--weight-tag (vertex_weights= in Python) picks the tag that holds the weights"
        raise ParseError(path, None, "this is GFA, which has no columns", hint)
    reader = CoverageReader(chunks, path)
    coverage = reader.coverage(layout.tag) if layout.needs_weights else None
    return replace(_without_weights(reader.digraph, path), vertex_weights=coverage)


def _without_weights(digraph: Parsed, path: str) -> ParsedFlow:
    weights = np.full(digraph.graph.num_edges, np.nan)
    return ParsedFlow(PurePath(path).name, digraph, weights, [], format=digraph.format)


def _read_with_any_weights(data: bytes, path: str, layout: Layout) -> ParsedFlow:
    """Read an edge list whose first row has a weight as a flow, and any other file as a graph."""
    try:
        flow = flow_of_table(_read_edge_list(data, path, layout), PurePath(path).name)
    except ParseError as error:
        if _has_weights(b"".join(data.splitlines(True)[: (error.line or 1) - 1]), layout):
            raise
        return _without_weights(read_text(iter([data]), path, layout.options()), path)
    note = "the weights of the edges count too; --columns SOURCE,TARGET leaves them out"
    flow.digraph.notes.append(note)
    return flow


def _has_weights(data: bytes, layout: Layout) -> bool:
    try:
        return bool(_read_edge_list(data, "", layout).weights())
    except ParseError:
        return False


def _other_format(file: Sample, layout: Layout) -> Format | None:
    """Return a format whose rows could pass for weighted edges, as Matrix Market's sizes do."""
    format = recognise(file, refuses=not layout.columns and layout.weight is None)
    return None if format is None or format.name in (file.core_format, "flow") else format


def _refusal_of_weights(format: Format, path: str) -> ParseError:
    if format.read is None:
        return refusal_of(format, path)
    remedy = "scipy.io.mmread" if format.name == "mtx" else "NetworkX"
    return ParseError(
        path,
        None,
        f"this is in the format {format.name}, from which weights are not read",
        f"write an edge list with weights, or in Python load it with {remedy} and pass the "
        f"result; {FORCE_EDGES}",
    )


def _read_edge_list(data: bytes, path: str, layout: Layout) -> Table:
    kind = _core.TableKind.edge_weights
    is_guess = layout.format is None and not layout.columns and layout.weight is None
    if is_guess and (reason := _core.object_to_flow(iter([data]))):
        raise ParseError(path, None, reason, f"write a row for each edge; {FORCE_EDGES}")
    columns, lines, found = read_columns(iter([data]), path, kind, layout.options())
    if not lines.size:
        raise ParseError(path, None, "the file has no edges")
    notes = [note.text for note in found]
    if layout.format is None:
        notes += _judge_ends(columns, lines, path)
    table = table_of_edges(path, columns, lines.tolist(), notes)
    if layout.format is not None:
        table.notes += note_lookalikes(table.labels.as_names())
    return table


def _judge_ends(columns: list[list[str]], lines: Offsets, path: str) -> list[str]:
    """Treat the sources and the targets as those of any edge list are treated, and return notes."""
    if columns[1][0].startswith(("{'", "{}")):
        raise ParseError(
            path,
            int(lines[0]),
            f"{columns[1][0]!r:.80} starts a dictionary of attributes, and is not a vertex",
            f"write the weights with networkx.write_weighted_edgelist; {FORCE_EDGES}",
        )
    try:
        notes = judge_edges(columns[:2], ["source", "target"], is_from_file=True).notes
    except NoEdgeListError as error:
        line = None if error.row is None else int(lines[error.row])
        hint = f"{error.advice}; {FORCE_EDGES}" if error.advice else FORCE_EDGES
        raise ParseError(path, line, error.reason, hint) from None
    if integers := find_float_names(columns[0], columns[1]):
        columns[:2] = [list(map(integers.get, names, names)) for names in columns[:2]]
        notes.append(note_on_float_names(integers))
    return notes
