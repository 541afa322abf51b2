"""Shortest paths, which show why one vertex reaches another."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from .. import _core
from .._base.arguments import thread_count
from .._base.errors import InputTypeError
from .._base.paths import Paths
from .._graph.edges import find_ends
from .._graph.graph import Graph, GraphLike, as_graph
from .reachability import ReachabilityIndex


def find_path(graph: GraphLike, source: Hashable, target: Hashable) -> list[Any] | None:
    """Find a path with the fewest edges from one vertex to another.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts. It may have cycles.
    source, target : hashable
        The labels of the two vertices.

    Returns
    -------
    list or None
        The labels of the vertices on the path, or None if there is no path. The path from a vertex
        to itself holds only that vertex.

    Raises
    ------
    InputError
        If a label is not a vertex.

    See Also
    --------
    find_paths : Answer many such queries much faster than a loop does.

    Notes
    -----
    This is a breadth-first search, in O(n + m) time for n vertices and m edges.

    Examples
    --------
    >>> graph = dw.Graph([("a", "b"), ("b", "c"), ("c", "d"), ("b", "d")])
    >>> dw.find_path(graph, "a", "d")
    ['a', 'b', 'd']
    >>> dw.find_path(graph, "d", "a") is None
    True
    """
    digraph = _with_edges(graph, 0)
    ends = digraph._labels.find([source, target]).tolist()
    path = _core.find_path(digraph._csr, ends[0], ends[1])
    return None if path is None else digraph._labels.take(path)


def find_paths(
    graph: GraphLike, pairs: Iterable[Iterable[Hashable]], *, threads: int | None = None
) -> Sequence[list[Any]]:
    """Find a path with the fewest edges for each of many pairs of vertices.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts. It may have cycles.
    pairs : iterable of pairs, or DataFrame
        The labels of the source and the target of each path.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    sequence of list
        The path for each pair, as labels. It is empty if there is none. Where several paths are
        shortest, it need not be the one that `find_path` gives.

    Raises
    ------
    InputError
        If a label is not a vertex.

    Notes
    -----
    A `ReachabilityIndex` first rules out the pairs without a path, and the others are searched from
    both ends at once. For n vertices and m edges, that takes O(n + m) time at worst for each
    distinct source, or for each distinct target if those are fewer.

    Examples
    --------
    >>> dw.find_paths([("a", "b"), ("b", "c")], [("a", "c"), ("c", "a"), ("b", "b")])
    [['a', 'b', 'c'], [], ['b']]
    """
    num_threads = thread_count(threads)
    digraph = _with_edges(graph, num_threads)
    ends = find_ends(digraph, pairs)
    found = _core.find_paths(digraph._csr, ends[0::2].copy(), ends[1::2].copy(), num_threads)
    return Paths(found, digraph._labels)


def _with_edges(graph: GraphLike, threads: int) -> Graph:
    if isinstance(graph, ReachabilityIndex):
        raise InputTypeError(
            "an index does not hold the edges of its graph, so it cannot show a path",
            "pass the graph that it was built from",
        )
    return as_graph(graph, threads)
