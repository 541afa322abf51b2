"""The command `chains`."""

from __future__ import annotations

import click

import dilworth as dw

from ..._base.progress import Progress
from ..._base.words import counted
from ..._io.writers import write_rows
from ..console import Console, describe
from ..graph_file import GraphFile, graph_options
from ..options import accept_cycles_option, json_option
from ..results import write_report


@click.command(epilog="Example: dilworth chains chr6.gfa.gz")
@accept_cycles_option
@json_option
@graph_options
def chains(
    file: GraphFile, console: Console, condense: bool, as_json: bool, threads: int | None
) -> None:
    """Split the vertices into the fewest chains.

    In a chain, each vertex reaches the next.
    """
    with console.results() as write:
        graph = file.read(threads)
        with Progress("covering"):
            cover = dw.minimum_chain_cover(graph, condense=condense, threads=threads)
        if as_json:
            write_report(
                write, graph, width=cover.width, chains=cover.chains, antichain=cover.antichain
            )
        else:
            write_rows(write, cover.chains, console.separator)
    console.say(f"{describe(graph)}, {counted(cover.width, 'chain')}")
