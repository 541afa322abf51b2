"""Antichains of vertices and of edges, in any digraph."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import _core
from .._base.arguments import thread_count
from .._graph.edges import edge_labels
from .._graph.graph import Graph, GraphLike, as_graph
from .._graph.values import Values
from .._graph.weights import graph_and_weights, vertex_weights
from .minimum import antichain_ids, cover_options, require_acyclic


def maximum_antichain(
    graph: GraphLike,
    weights: Values | None = None,
    *,
    condense: bool = True,
    threads: int | None = None,
) -> list[Any]:
    """Find the largest or the heaviest set of vertices of which none reaches another.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    weights : mapping, array_like or str, optional
        The weight of each vertex: a mapping from labels, an array indexed by vertex id, or the name
        of a vertex attribute. A vertex that is given no weight, or whose attribute is None or NaN,
        weighs 0 and is never chosen. By default every vertex weighs 1.
    condense : bool, default True
        Whether to accept cycles. At most one vertex of each strongly connected component is chosen.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    list
        The labels of the antichain's vertices, in the order of their ids.

    Raises
    ------
    CycleError
        If the graph has a cycle and `condense` is false.
    InputError
        If a weight is negative or not finite, or if integer weights add up to 2^63 or more.

    See Also
    --------
    maximum_edge_antichain : The same problem for edges.

    Notes
    -----
    The antichain is read off the cut of a minimum flow in which a vertex of weight w must carry w
    units. The flow is found by the default method of `minimum_path_cover`. Without weights, the
    size of the antichain is the width of the graph [1]_.

    Integer weights are exact. Real weights are rounded up, each by less than 2^-61 of their sum.

    References
    ----------
    .. [1] R. P. Dilworth, "A Decomposition Theorem for Partially Ordered Sets", Annals of
       Mathematics 51(1), 1950.

    Examples
    --------
    >>> edges = [("a", "b"), ("a", "c")]
    >>> dw.maximum_antichain(edges)
    ['b', 'c']
    >>> dw.maximum_antichain(edges, {"a": 5, "b": 2, "c": 2.5})
    ['a']
    """
    num_threads = thread_count(threads)
    digraph = as_graph(graph, num_threads)
    if weights is None:
        ids = antichain_ids(digraph, cover_options(condense=condense, threads=threads))
    else:
        demand = vertex_weights(weights, graph, digraph)
        require_acyclic(digraph, unless=condense)
        ids = digraph._run(_core.maximum_weight_antichain, demand, num_threads)
    return digraph._labels.take(ids)


def maximum_edge_antichain(
    graph: GraphLike,
    weights: Values | None = None,
    *,
    condense: bool = True,
    threads: int | None = None,
) -> list[tuple[Any, Any]]:
    """Find the largest or the heaviest set of edges of which no walk takes two.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    weights : mapping, array_like or str, optional
        The weight of each edge, in any of the forms that `minimum_path_cover` takes for ``costs``.
        An edge that is given no weight, or whose attribute is None or NaN, weighs 0 and is never
        chosen. A repeated edge has the highest of its weights. By default every edge weighs 1.
    condense : bool, default True
        Whether to accept cycles. At most one edge within each strongly connected component is
        chosen.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    list of tuple
        The edges of the antichain, as ``(tail, head)`` pairs of labels.

    Raises
    ------
    CycleError
        If the graph has a cycle and `condense` is false.
    InputError
        If a weight is negative or not finite, if integer weights add up to 2^63 or more, or if a
        weight is given for a pair that is not an edge.

    Notes
    -----
    Each edge is subdivided by a vertex that takes its weight, and `maximum_antichain` is solved on
    that graph of n + m vertices and 2 m edges. Sena and Tomescu [1]_ treat the same problem.

    References
    ----------
    .. [1] F. Sena and A. I. Tomescu, "Fast and Flexible Flow Decompositions in General Graphs via
       Dominators", arXiv:2511.19153, 2025, Theorem 7.

    Examples
    --------
    >>> dw.maximum_edge_antichain([("a", "b"), ("b", "c"), ("a", "c")], [1, 5, 2])
    [('a', 'c'), ('b', 'c')]
    """
    num_threads = thread_count(threads)
    if weights is None:
        digraph = Graph(graph)
        demand = np.ones(digraph.num_edges, np.int64)
    else:
        digraph, demand = graph_and_weights(graph, weights, num_threads)
    require_acyclic(digraph, unless=condense)
    positions = digraph._run(_core.maximum_weight_edge_antichain, demand, num_threads)
    return edge_labels(digraph, positions)
