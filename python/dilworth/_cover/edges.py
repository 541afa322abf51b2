"""Minimum covers of edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

from .. import _core
from .._draw.scene import Scene
from .._graph.edges import edge_labels, find_edges
from .._graph.graph import Graph, GraphLike
from .constrained import constraints_to_core
from .minimum import suggesting_condense
from .results import Cover


class EdgeCover(Cover):  # numpydoc ignore=PR01
    """The fewest paths that take every required edge, with an antichain of edges as the proof.

    `minimum_edge_cover` returns it. It is not meant to be constructed directly.

    Examples
    --------
    >>> cover = dw.minimum_edge_cover([("a", "b"), ("b", "c"), ("a", "c")])
    >>> cover.width, cover.antichain
    (2, [('a', 'b'), ('a', 'c')])
    """

    def __init__(self, graph: Graph, constraints: _core.Constraints) -> None:
        paths, self._antichain = graph._run(_core.minimum_edge_cover, constraints)
        super().__init__(graph, paths)
        self._constraints = constraints

    @property
    def width(self) -> int:
        """The number of paths."""
        return len(self._antichain)

    @cached_property
    def antichain(self) -> list[tuple[Any, Any]]:
        """A list of `width` edges, as pairs of labels, of which no walk takes two."""
        return edge_labels(self._graph, self._antichain)

    def _check(self, graph: Graph) -> None:
        graph._run(_core.verify_edge_cover, (self._paths, self._antichain), self._constraints)

    def _scene(self) -> Scene:
        return self._titled_scene("Minimum cover of edges", edge_antichain=self._antichain)


def minimum_edge_cover(
    graph: GraphLike,
    subset: Iterable[Iterable[Hashable]] | None = None,
    *,
    sources: Iterable[Hashable] | None = None,
    sinks: Iterable[Hashable] | None = None,
    condense: bool = False,
    threads: int | None = None,
) -> EdgeCover:
    """Find the fewest paths that take every edge, or every edge of a subset.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    subset : iterable of pairs, optional
        The edges that must be taken, as ``(tail, head)`` pairs of labels. The default is all of
        them.
    sources : iterable of hashable, optional
        The vertices at which a path may start. By default it may start anywhere.
    sinks : iterable of hashable, optional
        The vertices at which a path may end. By default it may end anywhere.
    condense : bool, default False
        Whether to accept cycles. The cover then consists of walks, which may repeat vertices.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    EdgeCover
        The paths, and an antichain of edges within `subset` that proves them minimum.

    Raises
    ------
    InfeasibleError
        If an edge of `subset` is on no path from a source to a sink.
    CycleError
        If the graph has a cycle and `condense` is false.
    InputError
        If a pair in `subset` is not an edge.

    Notes
    -----
    Each edge is subdivided by a new vertex, and `minimum_constrained_cover` covers those vertices.
    For n vertices and m edges, it thus runs on a graph of n + m vertices and 2 m edges.

    Examples
    --------
    >>> cover = dw.minimum_edge_cover([("a", "b"), ("b", "c"), ("a", "c")])
    >>> sorted(cover.paths), cover.antichain
    ([['a', 'b', 'c'], ['a', 'c']], [('a', 'b'), ('a', 'c')])
    """
    digraph = Graph(graph)
    wanted = None if subset is None else find_edges(digraph, subset)
    with suggesting_condense():
        return EdgeCover(
            digraph, constraints_to_core(digraph, wanted, sources, sinks, condense, threads)
        )
