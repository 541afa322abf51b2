"""Times the default solver beside k2 and other libraries' maximum flows, checking answers."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import cycle
from pathlib import Path
from statistics import geometric_mean, median

import click
from matplotlib.figure import Figure

import dilworth as dw
from harness.isolation import Limits, run_isolated
from harness.options import data_option
from harness.solvers import PEERS, is_right, label_of, solve

#: For each solver: its column heading, its name for `solve`, and its marker. Ours come first.
SOLVERS = [
    ("auto", "auto threads=2", "o"),
    ("1 thread", "auto threads=1", "."),
    ("k2", "k2", "s"),
    ("LEMON", "lemon-preflow", "^"),
    *((label_of(name), name, marker) for name, marker in zip(PEERS, cycle("DvxP*<>"))),
]
FIRST_PEER = 3


def graphs(data: Path | None) -> Iterator[tuple[str, dw.Graph]]:
    for name in ["gfa/MHC_4.gfa.gz", "gra/arxiv.gra", "circuits/div.txt.gz"]:
        if data:
            yield Path(name).name, dw.read(data / name)
    for power in 15, 17, 21, 25:
        yield f"random 2^{power}", dw.random_dag(50_000, 2**power, shuffle=True)
    yield "partition 2^19", dw.random_path_partition(50_000, 2**19, 173, shuffle=True)
    yield "closure 2^15", dw.random_closure(10_000, 2**15, shuffle=True)


def milliseconds(name: str, graph: dw.Graph, width: int, limits: Limits) -> float:
    """Return the median time of five runs, or of fewer if they are long.

    If a run exceeds the time or the memory limit, the result is the time limit.
    """
    times: list[float] = []
    while len(times) < 5 and sum(times) < 1:
        outcome = run_isolated(
            partial(solve, name, graph), partial(is_right, certified_width=width), limits
        )
        if outcome.status in ("timeout", "memory"):
            return 1e3 * limits.seconds
        if outcome.status != "ok" or outcome.seconds is None:
            raise click.ClickException(f"a run of {name} was {outcome.status}")
        times.append(outcome.seconds)
    return 1e3 * median(times)


def plot(times: dict[str, list[float]], limit: float, path: Path) -> None:
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    for column, (heading, _, marker) in enumerate(SOLVERS):
        # The markers are staggered, so that runs that hit the limit do not hide each other.
        places = [row + 0.09 * (column - len(SOLVERS) // 2) for row in range(len(times))]
        axes.plot([row[column] for row in times.values()], places, marker, label=heading)
    axes.axvline(limit, color="gray", linestyle=":", label="time limit")
    axes.set_yticks(range(len(times)), list(times))
    axes.set_yticks([row + 0.5 for row in range(len(times) - 1)], minor=True)
    axes.grid(axis="y", which="minor", color="0.9")
    axes.tick_params(axis="y", which="both", length=0)
    axes.set(xscale="log", xlabel="milliseconds", ylim=(len(times) - 0.5, -0.5))
    figure.legend(loc="outside right upper", frameon=False)
    figure.savefig(path, dpi=90)


@click.command(help=__doc__)
@data_option
@click.option(
    "--time-limit", default=4.0, show_default=True, help="The most seconds that one run may take."
)
@click.option(
    "--plot",
    "picture",
    type=click.Path(path_type=Path),
    help="Also plot the times, in this image file.",
)
def main(data: Path | None, time_limit: float, picture: Path | None) -> None:
    headings = " | ".join(heading for heading, _, _ in SOLVERS)
    click.echo(f"| graph | vertices | edges | width | {headings} |")
    click.echo(f"| --- |{' --: |' * (3 + len(SOLVERS))}")
    times, limit = {}, 1e3 * time_limit
    for name, graph in graphs(data):
        width = dw.width(graph)
        times[name] = [
            milliseconds(solver, graph, width, Limits(time_limit, 12)) for _, solver, _ in SOLVERS
        ]
        cells = [f"{count:,}" for count in (graph.num_vertices, graph.num_edges, width)]
        cells += ["-" if time >= limit else f"{time:,.{int(time < 10)}f}" for time in times[name]]
        click.echo(f"| {name} | {' | '.join(cells)} |")
    gain = geometric_mean(min(row[FIRST_PEER:]) / row[0] for row in times.values())
    click.echo(f"\nOn average, auto is at least {gain:.0f} times as fast as the best other library")
    if picture:
        plot(times, limit, picture)


if __name__ == "__main__":
    main()
