"""The command `align-index`."""

from __future__ import annotations

import click

import dilworth as dw

from ..._io.input import recoded
from ..console import Console
from ..options import PATH, console_options, encoding_option, threads_option


@click.command("align-index", epilog="Example: dilworth align-index chr6.gfa.gz -o chr6.dwa")
@click.argument("graph", type=PATH)
@threads_option
@console_options
@encoding_option("GRAPH")
def align_index(graph: str, console: Console, threads: int | None, encoding: str | None) -> None:
    """Build an index for 'dilworth align'.

    That command takes it in place of the GFA file GRAPH, and then starts at once. The index is a
    binary file, so it needs a name after -o.
    """
    with console.index_file() as output:
        with recoded(graph, encoding) as source:
            aligner = dw.Aligner(source, threads=threads)
        console.note(aligner.notes)
        aligner.save(output)
