"""The command `generate`."""

from __future__ import annotations

import click

import dilworth as dw

from ..._base.progress import Progress
from ..._io.formats.table import NUMBERED
from ..._io.writers import write_graph
from ..console import Console
from ..graph_output import GRAPH_FORMATS, graph_format
from ..options import console_options


@click.command(epilog="Example: dilworth generate random -n 50000 -m 1000000 -o graph.txt")
@click.argument("family", type=click.Choice(["random", "partition", "closure"]))
@click.option(
    "-n",
    "--vertices",
    type=click.IntRange(min=0),
    metavar="N",
    required=True,
    help="The number of vertices.",
)
@click.option(
    "-m",
    "--edges",
    type=click.IntRange(min=0),
    metavar="M",
    required=True,
    help="The number of random edges.",
)
@click.option(
    "-k",
    "--paths",
    type=click.IntRange(min=1),
    metavar="K",
    help="The number of paths in a 'partition' graph.",
)
@click.option(
    "--uneven", is_flag=True, help="Give the paths of a 'partition' graph random lengths."
)
@click.option(
    "--seed",
    type=int,
    default=0,
    show_default=True,
    help="The random seed. The same seed gives the same graph on every machine.",
)
@click.option(
    "--shuffle",
    is_flag=True,
    help="Number the vertices at random, and not in topological order.",
)
@click.option(
    "--output-format",
    type=click.Choice([*NUMBERED, *GRAPH_FORMATS]),
    help="The format of the graph. 'counted' has a line 'N M' and then the edges, and numbers the "
    "vertices from 1.  [default: from the name after -o, or else counted]",
)
@console_options
def generate(
    console: Console,
    family: str,
    vertices: int,
    edges: int,
    paths: int | None,
    uneven: bool,
    seed: int,
    shuffle: bool,
    output_format: str | None,
) -> None:
    """Write a random DAG.

    \b
    A 'random' graph has M edges, chosen uniformly.
    A 'partition' graph also has K paths that cover its vertices.
    A 'closure' graph is the transitive closure of a 'random' one.
    """
    if (paths is None) == (family == "partition") or (uneven and paths is None):
        raise click.UsageError(
            "partition needs -k; the other families take neither that nor --uneven"
        )
    with console.results() as write:
        with Progress("generating"):
            if paths is not None:
                graph = dw.random_path_partition(
                    vertices, edges, paths, seed=seed, shuffle=shuffle, uneven=uneven
                )
            else:
                make = dw.random_dag if family == "random" else dw.random_closure
                graph = make(vertices, edges, seed=seed, shuffle=shuffle)
        write_graph(write, graph, graph_format(console, output_format or "counted"))
