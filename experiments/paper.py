"""Rebuilds Tables 1 and 2 and Figures 5 to 10 of Cáceres et al. (2024).

That article, "Practical Minimum Path Cover", times the solvers on random graphs of rising density.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import click
from tqdm import tqdm

import dilworth as dw
from harness import paper_report
from harness.isolation import Limits, Outcome, run_isolated
from harness.paper_plan import PROFILES, SLOWED_BY_EDGES, Series, plan
from harness.results import Results, Run
from harness.solvers import is_right, solve


def sweep(all_series: list[Series], repetitions: int, limits: Limits, results: Results) -> None:
    """Run each solver on each graph of the series, apart from the runs that `results` has."""
    cells = [
        (s, drawn, seed)
        for s in all_series
        for drawn in s.edge_counts
        for seed in range(repetitions)
    ]
    with tqdm(total=sum(len(s.solvers) for s, _, _ in cells), unit="run", disable=None) as progress:
        for series, drawn, seed in cells:
            progress.set_description(f"{series.dataset} n={series.vertices} m={drawn}")
            key = (series.dataset, series.vertices, drawn, seed)
            pending = [
                name
                for name in series.solvers
                if _needs_running(results.runs.get((*key, name)), limits)
            ]
            progress.update(len(series.solvers) - len(pending))
            if not pending:
                continue
            graph = series.graph(drawn, seed)
            certificate = dw.minimum_path_cover(graph)
            certificate.verify()
            check = partial(is_right, certified_width=certificate.width)
            for name in pending:
                if _failed_on_sparser_graph(name, series, drawn, results):
                    outcome = Outcome("skipped")
                else:
                    outcome = run_isolated(partial(solve, name, graph), check, limits)
                results.append(
                    Run(
                        *key,
                        name,
                        graph.num_edges,
                        certificate.width,
                        outcome.status,
                        outcome.seconds,
                        limits.seconds,
                    )
                )
                progress.update()


def _needs_running(earlier: Run | None, limits: Limits) -> bool:
    """Return whether a run is new, or was cut off or skipped under a shorter time limit."""
    if earlier is None:
        return True
    return earlier.status in ("timeout", "skipped") and earlier.time_limit < limits.seconds


def _failed_on_sparser_graph(name: str, series: Series, drawn: int, results: Results) -> bool:
    """Return whether a solver that more edges slow down has hit a limit on a sparser graph."""
    sparser = (
        results.runs.get((series.dataset, series.vertices, m, 0, name))
        for m in series.edge_counts
        if m < drawn
    )
    return name in SLOWED_BY_EDGES and any(
        run and run.status in ("timeout", "memory") for run in sparser
    )


@click.command(help=__doc__)
@click.option(
    "--profile",
    type=click.Choice(list(PROFILES)),
    default="quick",
    show_default=True,
    help="How much to run. quick takes minutes, on small graphs. short uses the graph sizes of "
    "Cáceres et al. (2024). full also uses their repetitions and time limit, and takes days.",
)
@click.option(
    "--figure",
    "figures",
    type=click.IntRange(5, 10),
    multiple=True,
    help="Rebuild only this figure. Repeat it for several figures.",
)
@click.option(
    "--solver",
    "solvers",
    multiple=True,
    help="Run only this solver, named as in runs.csv. Repeat it for several solvers. "
    "To add one, see experiments/README.md.",
)
@click.option(
    "--time-limit",
    type=click.FloatRange(0, min_open=True),
    help="The most seconds that one run may take; by default the profile sets it. "
    "Runs that a shorter limit ended are repeated.",
)
@click.option(
    "--memory-limit",
    type=click.FloatRange(0, min_open=True),
    default=12,
    show_default=True,
    help="The most memory that one run may take, in GiB.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for runs.csv, the tables and the figures. "
    "Runs that it already holds are not repeated.  [default: build/paper-PROFILE]",
)
def main(
    profile: str,
    figures: tuple[int, ...],
    solvers: tuple[str, ...],
    time_limit: float | None,
    memory_limit: float,
    output: Path | None,
) -> None:
    chosen = replace(PROFILES[profile], seconds=time_limit or PROFILES[profile].seconds)
    all_series = [
        series for series in plan(chosen) if not figures or series.figure in (None, *figures)
    ]
    known = list(dict.fromkeys(name for series in all_series for name in series.solvers))
    if unknown := [name for name in solvers if name not in known]:
        raise click.BadParameter(
            f"the chosen figures have no solver {unknown[0]!r}. "
            f"They have {', '.join(map(repr, known))}.",
            param_hint="--solver",
        )
    folder = output or Path("build") / f"paper-{profile}"
    results = Results(folder / "runs.csv")
    to_run = [
        replace(s, solvers=[n for n in s.solvers if not solvers or n in solvers])
        for s in all_series
    ]
    sweep(to_run, chosen.repetitions, Limits(chosen.seconds, memory_limit), results)
    paper_report.write(all_series, list(results.runs.values()), folder)
    if failed := [run for run in results.runs.values() if run.status in ("wrong", "crashed")]:
        raise click.ClickException(f"{len(failed)} runs were wrong or crashed, such as {failed[0]}")


if __name__ == "__main__":
    main()
