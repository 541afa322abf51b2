"""The command `safe`."""

from __future__ import annotations

import json
import warnings
from collections.abc import Callable
from typing import Any, cast

import click

import dilworth as dw

from ..._base.progress import Progress
from ..._base.words import counted
from ..._io.cells import as_cell, as_words
from ..._io.flows import FlowFormat, is_flow_file
from ..._io.input import rereadable
from ..._io.writers import Rows, Write, write_rows
from ..console import Console
from ..failures import checking_usage
from ..graph_file import GraphFile, graph_options
from ..options import (
    PATH,
    check_one_standard_input,
    extra_ends_options,
    json_option,
    weight_column_option,
)


@click.command(epilog="Example: dilworth safe assembly.graph --edges")
@click.option(
    "--edges", "of_edges", is_flag=True, help="Find sequences of edges, for covers of the edges."
)
@click.option(
    "--subset",
    type=PATH,
    metavar="LIST",
    help="Require a cover to take only the vertices that this file lists, or with --edges the "
    "edges that it lists.",
)
@click.option(
    "--incompatible",
    is_flag=True,
    help="Write only sequences that must lie on different walks, chosen for their total length.",
)
@click.option(
    "--flow",
    "of_flow",
    is_flag=True,
    help="Read FILE as 'dilworth decompose' does, and find the paths that every decomposition of "
    "its flow holds. The flow must be conserved, and have no cycle.",
)
@click.option(
    "--tolerance",
    type=float,
    metavar="WEIGHT",
    help="With --flow, how far each weight may be from the true flow.  [default: 0 if the weights "
    "are conserved exactly, and for other real weights at most that of decompose]",
)
@weight_column_option("FILE, with --flow")
@extra_ends_options
@json_option
@graph_options
def safe(
    file: GraphFile,
    console: Console,
    of_edges: bool,
    subset: str | None,
    incompatible: bool,
    of_flow: bool,
    tolerance: float | None,
    weight_column: str | None,
    as_json: bool,
    threads: int | None,
    **options: Any,
) -> None:
    """Find the sequences that every cover by walks has in one walk.

    FILE is any graph, or a .graph or .grp file of many graphs. Each line of the output is a maximal
    safe sequence. With --edges, tabs separate its edges. The search runs on one thread, so -t
    limits only the reading of FILE. With --flow, each line is a maximal safe path of the flow.
    """
    check_one_standard_input(file.path, subset)
    if of_flow and (of_edges or incompatible or subset is not None):
        raise click.UsageError("--flow cannot be combined with --edges, --subset or --incompatible")
    if not of_flow and (tolerance is not None or weight_column is not None):
        raise click.UsageError("--tolerance and --weight-column need --flow")
    noun = "path" if of_flow else "sequence"
    with console.results() as write:
        if of_flow:
            found = _find_paths(file, weight_column, tolerance=tolerance, **options)
        else:
            found = _find_sequences(
                file, threads, of_edges, subset, incompatible=incompatible, **options
            )
        for name, sequences in found:
            if as_json:
                fields = ({} if name is None else {"name": name}) | {f"{noun}s": sequences}
                write(json.dumps(fields, ensure_ascii=False).encode() + b"\n")
                continue
            if len(found) > 1:
                heading = f"# {name}"
                write(f"{as_cell(heading, ',') if console.is_csv else heading}\n".encode())
            write_sequences = _write_edge_sequences if of_edges else write_rows
            write_sequences(write, sequences, console.separator)
    console.say(counted(sum(len(sequences) for _, sequences in found), f"safe {noun}"))


def _find_sequences(
    file: GraphFile, threads: int | None, of_edges: bool, subset: str | None, **options: Any
) -> list[tuple[str | None, list[Any]]]:
    graphs = _read_graphs(file, threads)
    find = dw.safe_edge_sequences if of_edges else dw.safe_sequences
    read_subset: Callable[..., Any] = file.read_edges if of_edges else file.read_vertices
    with Progress("finding safe sequences"):
        return [
            (name, find(graph, read_subset(subset, graph), **options)) for name, graph in graphs
        ]


def _find_paths(
    file: GraphFile, weight_column: str | None, **options: Any
) -> list[tuple[str | None, list[Any]]]:
    with checking_usage():
        flows = dw.read_flows(
            file.path,
            format=cast("FlowFormat | None", file.format),  # This call refuses any other.
            weight=weight_column,
            columns=file.columns,
            delimiter=file.delimiter,
            header=file.header,
            encoding=file.encoding,
        )
        dw.safe_paths([], tolerance=options["tolerance"])  # This checks the option.
    found: list[tuple[str | None, list[Any]]] = []
    with Progress("finding safe paths"), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", dw.InputWarning)
        for flow in flows:
            file.console.note(flow.graph.notes)
            found.append((flow.name, dw.safe_paths(flow, **options)))
    file.console.note(str(warning.message) for warning in caught)
    return found


def _read_graphs(file: GraphFile, threads: int | None) -> list[tuple[str | None, dw.Graph]]:
    """Return each graph with its name. Only the graphs of a flow file have names."""
    with rereadable(file.path) as copy:
        if file.format == "flow" or (file.format is None and is_flow_file(copy, file.encoding)):
            flows = list(dw.read_flows(copy, format="flow", encoding=file.encoding))
            file.console.note(note for flow in flows for note in flow.graph.notes)
            return [(flow.name, flow.graph) for flow in flows]
        return [(None, file.read(threads, copy))]


def _write_edge_sequences(write: Write, rows: Rows, separator: str) -> None:
    for sequence in rows:
        edges = map(as_words, sequence)
        row = (
            ",".join(as_cell(edge, ",") for edge in edges) if separator == "," else "\t".join(edges)
        )
        write(f"{row}\n".encode())
