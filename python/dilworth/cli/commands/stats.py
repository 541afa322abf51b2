"""The command `stats`."""

from __future__ import annotations

import json
from dataclasses import asdict

import click

import dilworth as dw

from ..._base.progress import Progress
from ..console import Console
from ..graph_file import GraphFile, graph_options
from ..options import json_option


@click.command(epilog="Example: dilworth stats chr6.gfa.gz")
@json_option
@graph_options
def stats(file: GraphFile, console: Console, as_json: bool, threads: int | None) -> None:
    """Report the size, components, width and longest path of a graph.

    The length of a path is its number of edges. For the longest path and the width, a strongly
    connected component counts as one vertex.
    """
    with console.results() as write:
        graph = file.read(threads)
        with Progress("counting"):
            figures = asdict(dw.summarize(graph, threads=threads))
        rows = [f"{name}{console.delimiter}{value}" for name, value in figures.items()]
        lines = [json.dumps(figures)] if as_json else rows
        write("".join(f"{line}\n" for line in lines).encode())
