"""Times NetworkX's functions with and without the backend, on NetworkX graphs.

Each figure is NetworkX's time divided by the backend's, which includes the dispatch, the conversion
and the building of the result. The results are compared, with their order. A figure in brackets is
for a call that the backend declines when it is on the priority lists.
"""

from __future__ import annotations

import gc
import random
import time
from collections.abc import Callable, Iterator
from typing import Any

import click
import networkx as nx

import dilworth as dw
from dilworth._networkx.interface import backend
from dilworth._networkx.offers import OFFERS

Edges = list[tuple[int, int]]


def random_dag(count: int, degree: int) -> Edges:
    return dw.random_dag(count, degree * count).edges()


def cyclic(count: int, degree: int) -> Edges:
    generator = random.Random(0)
    return [(u, generator.randrange(count)) for u in range(count) for _ in range(degree)]


def tree(count: int) -> Edges:
    generator = random.Random(0)
    return [(generator.randrange(v), v) for v in range(1, count)]


def two_layers(count: int) -> Edges:
    generator, half = random.Random(0), count // 2
    return [(u, generator.randrange(half, count)) for u in range(half) for _ in range(6)]


SHAPES: dict[str, Callable[[int], Edges]] = {
    "DAG": lambda count: random_dag(count, 3),
    "dense DAG": lambda count: random_dag(count, 20),
    "tree": tree,
    "two layers": two_layers,
    "cyclic": lambda count: cyclic(count, 3),
}
NEED_A_DAG = ("antichain_width", "transitive_closure_dag", "transitive_reduction")


def make_graph(shape: str, count: int) -> Any:
    """Build a graph whose nodes are strings, with its nodes and edges in random order."""
    generator = random.Random(0)
    names, edges = [f"node {i}" for i in range(count)], SHAPES[shape](count)
    graph = nx.DiGraph()
    graph.add_nodes_from(generator.sample(names, count))
    graph.add_edges_from((names[u], names[v]) for u, v in generator.sample(edges, len(edges)))
    return graph


def run(name: str, arguments: tuple[Any, ...], by: str) -> tuple[float, Any]:
    """Return the seconds that one call takes, and its result."""
    function = getattr(nx, name, None) or getattr(nx.dag, name)
    began = time.process_time()
    result = function(*arguments, backend=by)
    if isinstance(result, Iterator):
        result = list(result)
    return time.process_time() - began, result


def as_text(result: Any) -> str:
    is_graph = isinstance(result, nx.Graph)
    return repr((result.graph, result._node, result._succ, result._pred) if is_graph else result)


def best_seconds(name: str, arguments: tuple[Any, ...], by: str) -> tuple[float, str]:
    """Return the least time of a call and its result. Only a long call is not repeated."""
    gc.collect()
    seconds, result = run(name, arguments, by)
    times, text = [seconds], as_text(result)
    del result
    while sum(times) < (0.6 if len(times) < 4 else 0.05):
        times.append(run(name, arguments, by)[0])
    return min(times), text


def time_both(name: str, arguments: tuple[Any, ...]) -> tuple[float, float]:
    """Return the backend's time and NetworkX's."""
    ours, result = best_seconds(name, arguments, "dilworth")
    theirs, expected = best_seconds(name, arguments, "networkx")
    if result != expected:
        raise click.ClickException(f"{name} differs on a {arguments[0]}")
    return ours, theirs


def compare(name: str, shape: str, count: int) -> str:
    is_missing = not hasattr(nx, name) and not hasattr(nx.dag, name)
    if is_missing or (shape == "cyclic" and name in NEED_A_DAG):
        return ""
    graph = make_graph(shape, count)
    arguments = (graph, "node 0") if name == "immediate_dominators" else (graph,)
    ours, theirs = time_both(name, arguments)
    ratio = f"{theirs / ours:.{0 if theirs >= 10 * ours else 1}f}"
    return ratio if backend.should_run(name, arguments, {}) is True else f"({ratio})"


def size_for(name: str, shape: str, nodes: int) -> int:
    """Return the number of nodes, which is less where NetworkX would take minutes."""
    if "closure" in name or name == "antichain_width":
        return nodes // (20 if shape in ("dense DAG", "cyclic") else 4)
    return nodes // 5 if (name, shape) == ("transitive_reduction", "dense DAG") else nodes


def compare_reductions(num_edges: int) -> None:
    click.echo("| nodes | edges | NetworkX, s | backend, s | ratio |\n" + "| --: " * 5 + "|")
    for degree in 2, 3, 5, 10, 30:
        graph = dw.random_dag(num_edges // degree, num_edges, shuffle=True).to_networkx()
        ours, theirs = time_both("transitive_reduction", (graph,))
        cells = f"{len(graph):,} | {graph.size():,} | {theirs:.2f} | {ours:.3f}"
        click.echo(f"| {cells} | {theirs / ours:.1f} |")


@click.command(help=__doc__)
@click.option("--nodes", default=10_000, show_default=True, help="The size of the graphs.")
@click.option("--smallest", is_flag=True, help="Use the smallest size that each function accepts.")
@click.option(
    "--reductions",
    type=click.IntRange(3000),
    metavar="EDGES",
    help="Instead, time the reduction of random DAGs with this many edges.",
)
@click.argument("functions", nargs=-1, type=click.Choice(list(OFFERS)))
def main(nodes: int, smallest: bool, reductions: int | None, functions: tuple[str, ...]) -> None:
    if reductions:
        compare_reductions(reductions)
        return
    click.echo(f"| function | {' | '.join(SHAPES)} |\n| --- |{' --: |' * len(SHAPES)}")
    for name in functions or OFFERS:
        least = OFFERS[name].least_nodes
        cells = [compare(name, s, least if smallest else size_for(name, s, nodes)) for s in SHAPES]
        click.echo(f"| `{name}` | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
