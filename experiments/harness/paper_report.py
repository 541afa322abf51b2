"""Turns the runs of paper.py into tables and figures like those of Cáceres et al. (2024)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, groupby
from math import isnan, log2, nan
from pathlib import Path
from statistics import fmean

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from harness.paper_plan import PREPROCESSING, Series
from harness.results import Run
from harness.solvers import LEMON, label_of

#: The widths in Tables 1 and 2 of Cáceres et al. (2024). The outer key is the dataset and its
#: number of vertices, and the inner key is the base-2 logarithm of the number of random edges.
PUBLISHED_WIDTHS = {
    ("random", 50_000): dict(
        enumerate([31282, 22586, 13913, 7418, 3768, 1922, 980, 494, 260, 134, 75, 39, 22], 15)
    ),
    ("partition-173", 50_000): dict(
        enumerate([173, 173, 173, 173, 173, 171, 165, 140, 111, 79, 54, 34, 21], 15)
    ),
    ("closure", 10_000): dict(
        enumerate([5752, 3971, 2346, 1214, 614, 311, 161, 87, 46, 26, 14], 13)
    ),
}

PUBLISHED_WIDTHS["uneven-173", 50_000] = PUBLISHED_WIDTHS["partition-173", 50_000]

#: A line of a plot: its label, the solvers of which it shows the best, its colour and its style.
Line = tuple[str, list[str], str, str]

_COMPARISON: list[Line] = [
    ("auto", ["auto"], "black", "-"),
    ("k2", ["k2"], "tab:red", "-"),
    ("k3", ["k3"], "tab:pink", "-"),
    ("divide", ["divide"], "tab:purple", "-"),
    ("DFS naive", ["dfs"], "tab:blue", "-"),
    ("DFS greedy", ["dfs start=greedy"], "tab:blue", ":"),
    ("BFS naive", ["bfs"], "tab:cyan", "-"),
    ("BFS greedy", ["bfs start=greedy"], "tab:cyan", ":"),
    ("Dinitz naive", ["dinitz"], "tab:green", "-"),
    ("Dinitz greedy", ["dinitz start=greedy"], "tab:green", ":"),
    ("best of LEMON", LEMON, "tab:orange", "-"),
]
#: Any other solver, such as a peer, gets a dashed line in the next of these colours.
_OTHER_COLOURS = ["tab:gray", "tab:olive", "tab:brown", "navy", "magenta", "teal", "gold", "lime"]
_CLOSURE_METHODS = {7: ["dinitz"], 8: ["bfs", "dfs"]}


def write(all_series: list[Series], runs: list[Run], folder: Path) -> None:
    """Write the tables and the figures, without the graphs and solvers that have no runs."""
    trimmed = [
        replace(s, edge_counts=[m for m in s.edge_counts if m in _runs_of(s, runs)])
        for s in all_series
    ]
    measured = [series for series in trimmed if series.edge_counts]
    tables = [_table(series, runs) for series in measured if series.figure in (None, 5, 6, 7)]
    (folder / "tables.md").write_text("\n".join(tables))
    for number, group in groupby((s for s in measured if s.figure), lambda series: series.figure):
        if panels := [panel for series in group for panel in _panels_with_runs(series, runs)]:
            _draw(panels, runs).savefig(folder / f"figure-{number}.png", dpi=90)


def _runs_of(series: Series, runs: list[Run]) -> dict[int, list[Run]]:
    by_edges = defaultdict(list)
    for run in runs:
        if (run.dataset, run.vertices) == (series.dataset, series.vertices):
            by_edges[run.drawn].append(run)
    return by_edges


def _table(series: Series, runs: list[Run]) -> str:
    published = PUBLISHED_WIDTHS.get((series.dataset, series.vertices), {})
    lines = [
        f"{series.dataset}, N = {series.vertices:,}",
        "",
        "| M | edges | width | published width |",
        "| --- | --: | --: | --: |",
    ]
    by_edges = _runs_of(series, runs)
    for drawn in series.edge_counts:
        power = round(log2(drawn))
        edges, width = (
            fmean(run.edges for run in by_edges[drawn]),
            fmean(run.width for run in by_edges[drawn]),
        )
        lines.append(f"| 2^{power} | {edges:,.0f} | {width:,.0f} | {published.get(power, '')} |")
    return "\n".join(lines) + "\n"


def _panels(series: Series) -> list[tuple[str, list[Line]]]:
    title = f"{series.dataset}, N = {series.vertices:,}"
    if series.figure not in _CLOSURE_METHODS:
        styled = {name for _, solvers, _, _ in _COMPARISON for name in solvers}
        others = zip((name for name in series.solvers if name not in styled), cycle(_OTHER_COLOURS))
        lines = [(label_of(name), [name], colour, "--") for name, colour in others]
        return [(title, _COMPARISON + lines)]
    panels = []
    for method in _CLOSURE_METHODS[series.figure]:
        styles = zip(
            PREPROCESSING.items(), ["tab:blue", "tab:cyan", "tab:green", "tab:olive"], strict=True
        )
        lines = [
            (label, [f"{method} {options}"], colour, "-") for (label, options), colour in styles
        ]
        panels.append((f"{title}, {method}", _COMPARISON[:2] + lines))
    return panels


def _panels_with_runs(series: Series, runs: list[Run]) -> Iterator[tuple[Series, str, list[Line]]]:
    by_edges = _runs_of(series, runs)
    ran = {run.solver for m in series.edge_counts for run in by_edges[m]} & set(series.solvers)
    for title, lines in _panels(series):
        if kept := [line for line in lines if ran.intersection(line[1])]:
            yield series, title, kept


def _seconds(runs: list[Run], solvers: list[str]) -> float:
    """Return the least mean time among the solvers that finished every repetition, or NaN."""
    times = [
        [run.seconds if run.status == "ok" else None for run in runs if run.solver == s]
        for s in solvers
    ]
    return min(
        (fmean(filter(None, each)) for each in times if each and None not in each), default=nan
    )


def _draw(panels: list[tuple[Series, str, list[Line]]], runs: list[Run]) -> Figure:
    columns = min(len(panels), 2)
    rows = -(-len(panels) // columns)
    figure = Figure(figsize=(2 + (8 if columns == 1 else 11.5), 4.8 * rows), layout="constrained")
    for place, (series, title, lines) in enumerate(panels, 1):
        axes = figure.add_subplot(rows, columns, place, title=title)
        _draw_panel(axes, series, lines, _runs_of(series, runs))
    handles = {line.get_label(): line for axes in figure.axes for line in axes.get_lines()}
    figure.legend(handles=list(handles.values()), loc="outside right upper", frameon=False)
    return figure


def _draw_panel(
    axes: Axes, series: Series, lines: list[Line], by_edges: dict[int, list[Run]]
) -> None:
    powers = [round(log2(drawn)) for drawn in series.edge_counts]
    for label, solvers, colour, style in lines:
        seconds = [_seconds(by_edges[drawn], solvers) for drawn in series.edge_counts]
        shown = f"{label} (no result)" if all(map(isnan, seconds)) else label
        axes.plot(
            powers, seconds, color=colour, linestyle=style, marker="o", markersize=3.5, label=shown
        )
    limit = min(run.time_limit for drawn in series.edge_counts for run in by_edges[drawn])
    axes.axhline(limit, color="silver", linewidth=1, label="time limit")
    widths = [fmean(run.width for run in by_edges[drawn]) for drawn in series.edge_counts]
    axes.set_xticks(
        powers, [f"$2^{{{p}}}$\n{k:,.0f}" for p, k in zip(powers, widths, strict=True)], fontsize=8
    )
    axes.set(yscale="log", ylabel="seconds", xlabel="random edges M, and width")
    axes.grid(alpha=0.25)
