"""The command `reach`."""

from __future__ import annotations

import json

import click
import numpy as np

import dilworth as dw

from ..._base.labels import NameLabels, unwrap
from ..._base.progress import Progress
from ..._io.input import is_index
from ..._io.tables.companions import read_pairs
from ..._io.writers import write_answers_with_paths
from ..console import Console
from ..graph_file import GraphFile, graph_options
from ..options import PATH, check_one_standard_input, json_option


@click.command(epilog="Example: dilworth reach citations.dwi 1204 77")
@click.option(
    "--queries",
    type=PATH,
    metavar="TABLE",
    help="Answer each 'source target' row of this file, in place of SOURCE and TARGET.",
)
@click.option(
    "--path",
    "shows_path",
    is_flag=True,
    help="Follow each yes with a shortest path. FILE must then be the graph, and not its index.",
)
@json_option
@graph_options
@click.argument("pair", nargs=-1, metavar="[SOURCE TARGET]")
def reach(
    file: GraphFile,
    console: Console,
    pair: tuple[str, ...],
    queries: str | None,
    shows_path: bool,
    as_json: bool,
    threads: int | None,
) -> None:
    """Say whether one vertex reaches another: yes or no.

    FILE is a graph, or an index that 'dilworth index' has built.
    """
    check_one_standard_input(file.path, queries)
    if len(pair) != (0 if queries else 2):
        raise click.UsageError("give a source and a target, or --queries")
    if shows_path:
        _show_paths(file, pair, queries, as_json, threads)
        return
    with console.results() as write:
        index = _load_or_build(file, threads)
        # An index that was saved from Python may have other labels than strings.
        labels = NameLabels(unwrap(index.labels).as_names())
        if queries:
            sources, targets, notes = read_pairs(queries, labels, file.encoding)
            console.note(notes)
        else:
            sources, targets = labels.find(pair[:1]), labels.find(pair[1:])
        with Progress("answering"):
            answers = index.reaches_by_id(sources, targets, threads=threads)
        if as_json:
            write(json.dumps(answers.tolist()).encode() + b"\n")
        else:
            write(b"".join(np.where(answers, b"yes\n", b"no\n").tolist()))


def _show_paths(
    file: GraphFile, pair: tuple[str, ...], queries: str | None, as_json: bool, threads: int | None
) -> None:
    if _is_index(file):
        raise dw.InputError(
            f"{file.path} is an index, which does not hold the edges of its graph, so it cannot "
            "show a path",
            "pass the graph that it was built from, or drop --path",
        )
    with file.console.results() as write:
        graph = file.read(threads)
        pairs = file.read_edges(queries or None, graph)
        with Progress("searching"):
            paths = dw.find_paths(graph, [pair] if pairs is None else pairs, threads=threads)
        if as_json:
            write(json.dumps([path or None for path in paths], ensure_ascii=False).encode() + b"\n")
        else:
            write_answers_with_paths(write, paths, file.console.separator)


def _is_index(file: GraphFile) -> bool:
    return is_index(file.path, b"\x89DWIDX", ".dwi")


def _load_or_build(file: GraphFile, threads: int | None) -> dw.ReachabilityIndex:
    if _is_index(file):
        with Progress("loading the index"):
            return dw.ReachabilityIndex.load(file.path)
    graph = file.read(threads)
    with Progress("indexing"):
        return dw.ReachabilityIndex(graph, threads=threads)
