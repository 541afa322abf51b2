"""The output of the commands that read a graph and write another on the same vertices."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

import click

import dilworth as dw

from .._io.copies import is_bare_dot, is_bare_table
from .._io.formats.table import NUMBERED, WRITTEN
from .._io.input import name_of, rereadable
from .._io.options import read_options
from .._io.writers import check_names, write_gfa_with_links, write_graph
from .console import Console
from .graph_file import GraphFile
from .options import Decorator
from .overwriting import is_same_file

GRAPH_FORMATS = ("edges", *(name for name in WRITTEN if name not in NUMBERED))

graph_format_option: Decorator = click.option(
    "--output-format",
    type=click.Choice(GRAPH_FORMATS),
    help="The format of the result. 'edges' is an edge list: CSV for a name that ends in .csv, and "
    "otherwise TSV. 'gfa' keeps the sequences and tags of a GFA file.  [default: from the name "
    "after -o, or else edges]",
)


def graph_format(console: Console, output_format: str | None) -> str:
    """Return the format to write, with an edge list settled as "csv" or "tsv"."""
    if output_format is None or output_format == "edges":
        return "csv" if console.is_csv else "tsv"
    return output_format


@contextmanager
def rewriting(
    file: GraphFile,
    output_format: str | None,
    threads: int | None,
    *,
    may_lose_attributes: bool = False,
) -> Iterator[tuple[dw.Graph, Callable[[dw.Graph], None]]]:
    """Give the graph of the file, and the function that writes the result.

    A name that the format cannot hold is refused on entering the context, and so before the work.
    """
    console = file.console
    format = graph_format(console, output_format)
    with console.results() as write, ExitStack() as stack:
        source = stack.enter_context(rereadable(file.path)) if format == "gfa" else file.path
        graph = file.read(threads, source)
        edits_gfa = format == graph.format == "gfa"
        if not edits_gfa:
            check_names(graph.labels, format)
            if (
                is_same_file(console.output, file.path)
                and not may_lose_attributes
                and not _is_bare(file, graph)
            ):
                raise click.UsageError(
                    f"-o {console.output} would replace the input {name_of(file.path)} with its "
                    "edges alone; choose another name"
                )

        def write_result(result: dw.Graph) -> None:
            if edits_gfa:
                console.note(write_gfa_with_links(write, source, file.encoding, graph, result))
            else:
                write_graph(write, result, format)

        yield graph, write_result


def _is_bare(file: GraphFile, graph: dw.Graph) -> bool:
    """Tell whether the file surely has nothing but the vertices and the edges of its graph."""
    if file.path == "-" or graph.format not in ("dot", "edges"):
        return False
    if graph.format == "dot":
        return is_bare_dot(file.path, file.encoding)
    options = read_options(file.format, file.columns, file.delimiter, file.header, 1)
    return is_bare_table(file.path, file.encoding, options)
