"""The command `reduce`."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any, NamedTuple

import click
import numpy as np

import dilworth as dw

from ..._base.arguments import Ids, Offsets
from ..._base.edges import are_edges
from ..._base.labels import unwrap
from ..._base.progress import Progress
from ..._io.copies import COPIED_FORMATS, Original, is_bare_dot
from ..._io.input import Source, name_of, rereadable
from ..._io.options import read_options
from ..._io.writers import check_names, graph_in_core, write_graph
from ..console import Console, describe
from ..graph_file import GraphFile, graph_options
from ..graph_output import graph_format, graph_format_option
from ..overwriting import is_same_file


@click.command(epilog="Example: dilworth reduce dependencies.dot -o direct.dot")
@click.option(
    "--removed", is_flag=True, help="Write the redundant edges, and not those that remain."
)
@click.option(
    "--keep-attributes/--no-keep-attributes",
    "keep",
    default=None,
    help="Write a copy of FILE, in its own format, that lacks the edges and keeps all else: the "
    "attributes of DOT, GraphML and GFA, or the other columns of a table.  [default: only if the "
    "output is FILE itself, or if the two are both DOT, both GraphML or both GFA]",
)
@click.option(
    "--condense",
    is_flag=True,
    help="Accept cycles. The result may then have edges that the graph does not have. With "
    "--removed, or where attributes are kept, the edges on cycles remain instead.",
)
@graph_format_option
@graph_options
def reduce(
    file: GraphFile,
    console: Console,
    removed: bool,
    keep: bool | None,
    condense: bool,
    output_format: str | None,
    threads: int | None,
) -> None:
    """Write the transitive reduction.

    With --keep-attributes and a DOT file, this does the work of Graphviz's tred.
    """
    format = graph_format(console, output_format)
    must_copy = keep is None and is_same_file(console.output, file.path)
    keep = must_copy or keep
    may_copy = format in COPIED_FORMATS if keep is None else keep
    with console.results() as write, ExitStack() as stack:
        source = stack.enter_context(rereadable(file.path)) if may_copy else file.path
        graph = file.read(threads, source)
        if must_copy and not (graph.format in COPIED_FORMATS and _is_in(graph, output_format)):
            raise click.UsageError(
                f"-o {console.output} would replace the input {name_of(source)} with another "
                "format; choose another name, or pass --no-keep-attributes"
            )
        copies = keep or (may_copy and format == graph.format)
        if copies and keep is None and format == "dot" and not condense:
            copies = not is_bare_dot(source, file.encoding)
        if not copies:
            check_names(graph.labels, format)
            result = _solve(graph, removed, condense, threads)
            write_graph(write, _without_lone_vertices(result) if removed else result, format)
        else:
            original = _original(file, source, graph, output_format)
            result = _solve(graph, True, condense, threads)
            if not removed:
                result = _without_edges(graph, result)
            table_format = output_format if output_format in ("csv", "tsv") else None
            if output_format == "edges":
                table_format = {",": "csv", "\t": "tsv"}.get(console.separator)
            notes = original.write_with_only(
                write, result, table_format=table_format, keeps_lone_rows=not removed
            )
            console.note(notes)
    outcome = "redundant" if removed else "in the reduction"
    console.say(f"{describe(graph)}, {result.num_edges:,} {outcome}")


def _solve(graph: dw.Graph, finds_redundant: bool, condense: bool, threads: int | None) -> dw.Graph:
    """Return the redundant edges, or else the reduction."""
    with Progress("reducing"):
        if finds_redundant:
            return dw.redundant_edges(graph, condense=condense, threads=threads)
        return dw.transitive_reduction(graph, condense=condense, threads=threads)


def _original(
    file: GraphFile, source: Source, graph: dw.Graph, output_format: str | None
) -> Original:
    """Return the file to copy, unless the output has to be in another format."""
    options = read_options(file.format, file.columns, file.delimiter, file.header, None)
    original = Original(source, options, file.encoding, graph.format, graph)
    if not _is_in(graph, output_format):
        raise dw.InputError(
            f"{name_of(source)} is in the format {graph.format}, and its attributes cannot be "
            f"kept in {output_format}",
            "write the format of the input, or drop --keep-attributes",
        )
    return original


def _is_in(graph: dw.Graph, output_format: str | None) -> bool:
    """Tell whether the file of the graph is in this format, if one is asked for."""
    return ("edges" if output_format in ("csv", "tsv") else output_format) in (None, graph.format)


def _without_edges(graph: dw.Graph, edges: dw.Graph) -> dw.Graph:
    tails, heads = graph.tails, graph.heads
    stays = ~are_edges(graph_in_core(edges), tails, heads)
    return dw.Graph.from_edges(tails[stays], heads[stays], graph.num_vertices)


class _Subgraph(NamedTuple):
    offsets: Offsets
    heads: Ids
    labels: Sequence[Any]


def _without_lone_vertices(graph: dw.Graph) -> _Subgraph:
    has_edge = np.diff(graph.offsets) > 0
    has_edge[graph.heads] = True
    ids = np.flatnonzero(has_edge).astype(np.int32)
    new_ids = np.cumsum(has_edge, dtype=np.int32) - 1
    offsets = np.append(graph.offsets[ids], graph.num_edges)
    return _Subgraph(offsets, new_ids[graph.heads], unwrap(graph.labels).take(ids))
