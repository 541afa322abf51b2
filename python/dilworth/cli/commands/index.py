"""The command `index`."""

from __future__ import annotations

import click

import dilworth as dw

from ..._base.progress import Progress
from ..console import Console, describe
from ..graph_file import GraphFile, graph_options


@click.command(epilog="Example: dilworth index citations.txt -o citations.dwi")
@click.option(
    "--max-table-bytes",
    type=click.IntRange(min=0),
    metavar="N",
    help="The size limit of the table that answers in constant time. Above it, the index takes "
    "linear space and some answers need a search.  [default: 1 GiB or 256 bytes for each vertex, "
    "whichever is more, but at most a quarter of the memory]",
)
@graph_options
def index(
    file: GraphFile, console: Console, max_table_bytes: int | None, threads: int | None
) -> None:
    """Build a reachability index for 'dilworth reach'.

    The index is a binary file, so it needs a name after -o.
    """
    with console.index_file() as output:
        graph = file.read(threads)
        with Progress("indexing"):
            built = dw.ReachabilityIndex(graph, max_table_bytes=max_table_bytes, threads=threads)
        built.save(output)
    how = "a table" if built.has_table else "search"
    console.say(f"{describe(graph)}, {built.nbytes:,} bytes, by {how}")
