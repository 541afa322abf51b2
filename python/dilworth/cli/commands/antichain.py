"""The command `antichain`."""

from __future__ import annotations

import click

import dilworth as dw

from ..._base.progress import Progress
from ..._io.writers import write_column, write_rows
from ..console import Console, describe
from ..graph_file import GraphFile, graph_options
from ..options import (
    PATH,
    accept_cycles_option,
    check_one_standard_input,
    json_option,
    weight_column_option,
)
from ..results import write_report


@click.command(epilog="Example: dilworth antichain tasks.csv --weights memory.csv")
@accept_cycles_option
@click.option(
    "--edges", "of_edges", is_flag=True, help="Find the most edges of which no walk takes two."
)
@click.option(
    "--weights",
    "weights_file",
    type=PATH,
    metavar="TABLE",
    help="Find the heaviest antichain under the weights in this file. Each row is 'vertex weight', "
    "or with --edges 'source target weight'. Whatever is not listed weighs 0.",
)
@weight_column_option("TABLE")
@json_option
@graph_options
def antichain(
    file: GraphFile,
    console: Console,
    condense: bool,
    of_edges: bool,
    weights_file: str | None,
    weight_column: str | None,
    as_json: bool,
    threads: int | None,
) -> None:
    """Find the most vertices of which none reaches another."""
    check_one_standard_input(file.path, weights_file)
    if weight_column is not None and weights_file is None:
        raise click.UsageError("--weight-column needs --weights")
    with console.results() as write:
        graph = file.read(threads)
        weights = file.read_weights(weights_file, graph, of_edges=of_edges, column=weight_column)
        find = dw.maximum_edge_antichain if of_edges else dw.maximum_antichain
        with Progress("finding the antichain"):
            members = find(graph, weights, condense=condense, threads=threads)
        width = len(members) if weights is None else None
        weight = None if weights is None else sum(map(weights.__getitem__, members))
        if as_json:
            write_report(write, graph, width=width, weight=weight, antichain=members)
        elif of_edges:
            write_rows(write, members, console.separator)
        else:
            write_column(write, members, console.separator)
    if weight is not None:
        console.say(f"{describe(graph)}, weight {weight}")
