"""Times the default solver beside k2, LEMON and OR-Tools in one run, and checks each answer."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

import click

import dilworth as dw
from isolation import Limits, run_isolated
from options import data_option
from solvers import is_right, solve

SOLVERS = ["auto", "k2", "lemon-preflow", "ortools"]


def graphs(data: Path | None) -> Iterator[tuple[str, dw.Graph]]:
    for name in ["gfa/MHC_4.gfa.gz", "gra/arxiv.gra"]:
        if data:
            yield Path(name).name, dw.read(data / name)
    for power in 17, 21, 25:
        yield f"random 2^{power}", dw.random_dag(50_000, 2**power, shuffle=True)
    yield "partition 2^19", dw.random_path_partition(50_000, 2**19, 173, shuffle=True)
    yield "closure 2^15", dw.random_closure(10_000, 2**15, shuffle=True)


def milliseconds(name: str, graph: dw.Graph, width: int, limits: Limits) -> str:
    """The median of three runs, or one if that is long."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        outcome = run_isolated(
            partial(solve, name, graph), partial(is_right, certified_width=width), limits
        )
        if outcome.status == "timeout":
            return f"> {1e3 * limits.seconds:,.0f}"
        if outcome.status != "ok" or outcome.seconds is None:
            raise click.ClickException(f"a run of {name} was {outcome.status}")
        times.append(outcome.seconds)
    return f"{1e3 * median(times):,.0f}"


@click.command(help=__doc__)
@data_option
@click.option("--time-limit", default=5.0, show_default=True, help="Seconds for each run.")
def main(data: Path | None, time_limit: float) -> None:
    click.echo(
        f"| graph | vertices | edges | width | {' | '.join(SOLVERS)} |\n| --- |{' --: |' * 7}"
    )
    for name, graph in graphs(data):
        width = dw.width(graph)
        cells = [milliseconds(solver, graph, width, Limits(time_limit, 12)) for solver in SOLVERS]
        click.echo(
            f"| {name} | {graph.num_vertices:,} | {graph.num_edges:,} "
            f"| {width:,} | {' | '.join(cells)} |"
        )


if __name__ == "__main__":
    main()
