"""Where the paths lie along the levels, on a grid whose size does not grow with the graph.

The level of a vertex is the length of the longest path that ends there. A strongly connected
component counts as one vertex.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .. import _core
from .._base.arguments import Offsets, Reals
from .._base.edges import edge_tails
from .scene import SHARED, Scene


@dataclass(frozen=True)
class LevelGrid:
    """A grid in which each column is a run of levels, and each row is a run of paths.

    A cell thus stands for a set of (path, level) pairs. The *rank* of a path is its position from
    the top of the plot.
    """

    #: The first level of each column, followed by the number of levels.
    bounds: Offsets
    #: The mean number of vertices on a level, for each column.
    vertices_per_level: Reals
    #: For each cell, the fraction of its pairs in which the level lies between the path's ends.
    spanned: Reals
    #: For each cell, the fraction in which the path has a vertex on the level.
    visited: Reals
    #: For each cell, the fraction in which that vertex is on no other path.
    owned: Reals
    #: The level at which each path meets the antichain, and the rank of that path.
    mark_levels: Offsets
    mark_ranks: Offsets


def levels_of(graph: _core.Graph) -> Offsets:
    """Return the level of each vertex, indexed by vertex id, in O(n + m) time."""
    dag, component = _core.condense(graph)
    reversed_dag = _core.Graph.from_edges(dag.num_vertices, dag.heads, edge_tails(dag))
    return _core.heights(reversed_dag).astype(np.int64)[component]


def level_grid(scene: Scene, max_rows: int, max_columns: int, *, sort: bool) -> LevelGrid:
    """Summarise the scene on a grid of at most the given size.

    With `sort`, the paths are ranked by the level at which they meet the antichain, then by their
    first level, and then by their last.
    """
    levels = levels_of(scene.graph)
    vertices, offsets = scene.paths.vertices, scene.paths.offsets
    starts, ends = levels[vertices[offsets[:-1]]], levels[vertices[offsets[1:] - 1]]
    marked_paths, marked_vertices = scene.marks()
    ranks = np.arange(scene.num_paths, dtype=np.int64)
    if sort:
        meetings = np.zeros(scene.num_paths, np.int64)
        meetings[marked_paths] = levels[marked_vertices]
        ranks[np.lexsort((ends, starts, meetings))] = ranks.copy()

    bounds, column_of_level = _split(int(levels.max(initial=0)) + 1, max_columns)
    row_bounds, row_of_rank = _split(scene.num_paths, max_rows)
    rows, columns = row_of_rank[ranks], column_of_level[levels]
    areas = np.outer(np.diff(row_bounds), np.diff(bounds))

    visited, owned = np.zeros(areas.size), np.zeros(areas.size)
    for places, paths in scene.visits():
        here = vertices[places]
        # A walk stays on one level while it is in a strongly connected component. The visits of
        # one stay get equal shares that add up to 1, so that the level counts once.
        is_new = (places == offsets[paths]) | (levels[here] != levels[vertices[places - 1]])
        is_new[0] = True
        stays = np.cumsum(is_new) - 1
        shares = 1 / np.bincount(stays)[stays]
        cells = rows[paths] * areas.shape[1] + columns[here]
        visited += np.bincount(cells, shares, areas.size)
        owned += np.bincount(cells, shares * (scene.owners[here] != SHARED), areas.size)

    spanned = _levels_from(starts, rows, bounds, len(areas))
    spanned -= _levels_from(ends + 1, rows, bounds, len(areas))
    return LevelGrid(
        bounds,
        np.bincount(columns, minlength=len(bounds) - 1) / np.diff(bounds),
        spanned / areas,
        np.minimum(visited.reshape(areas.shape), spanned) / areas,
        np.minimum(owned.reshape(areas.shape), spanned) / areas,
        levels[marked_vertices],
        ranks[marked_paths],
    )


def _split(count: int, max_runs: int) -> tuple[Offsets, Offsets]:
    """Split `count` items into nearly equal runs. Return their bounds, and each item's run."""
    runs = min(count, max_runs)
    bounds = np.arange(runs + 1, dtype=np.int64) * count // max(runs, 1)
    return bounds, np.repeat(np.arange(runs, dtype=np.int64), np.diff(bounds))


def _levels_from(firsts: Offsets, rows: Offsets, bounds: Offsets, num_rows: int) -> Reals:
    """Count, in each cell, the (path, level) pairs whose level is at least ``firsts[path]``."""
    columns = np.searchsorted(bounds, firsts, "right") - 1
    begun, missed = np.zeros((2, num_rows, len(bounds)))
    np.add.at(begun, (rows, columns), 1)
    np.add.at(missed, (rows, columns), firsts - bounds[columns])
    counts: Reals = np.cumsum(begun, axis=1)[:, :-1] * np.diff(bounds) - missed[:, :-1]
    return counts
