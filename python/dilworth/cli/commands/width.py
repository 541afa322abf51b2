"""The command `width`."""

from __future__ import annotations

import click

import dilworth as dw

from ..._base.progress import Progress
from ..console import Console
from ..graph_file import GraphFile, graph_options
from ..options import condense_option, json_option, method_option
from ..results import write_report


@click.command(epilog="Example: dilworth width chr6.gfa.gz")
@condense_option
@method_option
@json_option
@graph_options
def width(
    file: GraphFile,
    console: Console,
    condense: bool,
    method: str,
    as_json: bool,
    threads: int | None,
) -> None:
    """Print the number of paths in a minimum cover."""
    with console.results() as write:
        graph = file.read(threads)
        with Progress("finding the width"):
            count = dw.width(graph, method, condense=condense, threads=threads)
        if as_json:
            write_report(write, graph, width=count)
        else:
            write(b"%d\n" % count)
