"""The structure of a digraph: its topological order, its components and a summary."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from .. import _core
from .._base.arguments import Ids, thread_count
from .graph import Graph, GraphLike, as_graph


@dataclass(frozen=True, eq=False)
class Condensation:
    """The strongly connected components of a graph, as `condensation` returns them.

    Attributes
    ----------
    dag : Graph
        A graph with a vertex for each component, numbered so that every edge goes to a higher
        number.
    component : ndarray of int
        The component of each vertex of the original graph, indexed by vertex id.
    """

    dag: Graph
    component: Ids


@dataclass(frozen=True)
class Summary:
    """The figures that describe a digraph, as `summarize` returns them.

    Attributes
    ----------
    vertices : int
        The number of vertices.
    edges : int
        The number of distinct edges.
    components : int
        The number of connected components, when the directions of the edges are ignored.
    strong_components : int
        The number of strongly connected components.
    cyclic_components : int
        The number of strongly connected components that hold a cycle, which may be a loop.
    width : int
        The size of a maximum antichain.
    longest_path : int
        The number of edges on a longest path, where each strongly connected component counts as one
        vertex.
    """

    vertices: int
    edges: int
    components: int
    strong_components: int
    cyclic_components: int
    width: int
    longest_path: int


def summarize(graph: GraphLike, *, threads: int | None = None) -> Summary:
    """Count a graph's components and cycles, and find its width and its longest path.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts. It may have cycles.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    Summary
        The figures.

    Notes
    -----
    This takes the time of `width`. The other figures take nearly linear time.

    Examples
    --------
    >>> summary = dw.summarize([("a", "b"), ("b", "a"), ("b", "c"), ("x", "y")])
    >>> summary.components, summary.cyclic_components, summary.width, summary.longest_path
    (2, 1, 2, 1)
    """
    digraph = Graph(graph)
    return Summary(
        digraph.num_vertices,
        digraph.num_edges,
        *digraph._run(_core.summarize, thread_count(threads)),
    )


def topological_order(graph: GraphLike) -> list[Any]:
    """Order the vertices so that every edge points forward.

    Parameters
    ----------
    graph : graph-like
        An acyclic `Graph`, or anything that its constructor accepts.

    Returns
    -------
    list
        The labels of all the vertices.

    Raises
    ------
    CycleError
        If the graph has a cycle.

    Notes
    -----
    The order comes from a depth-first search [1]_, in O(n + m) time for n vertices and m edges.

    References
    ----------
    .. [1] R. E. Tarjan, "Edge-Disjoint Spanning Trees and Depth-First Search", Acta Informatica
       6(2), 1976.

    Examples
    --------
    >>> dw.topological_order([("test", "ship"), ("build", "test")])
    ['build', 'test', 'ship']
    """
    digraph = as_graph(graph)
    return digraph._labels.take(digraph._run(_core.topological_order))


def condensation(graph: GraphLike) -> Condensation:
    """Shrink each strongly connected component to one vertex.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.

    Returns
    -------
    Condensation
        The DAG of the components, and the component of each vertex.

    Notes
    -----
    This is Tarjan's algorithm [1]_, which takes O(n + m) time for n vertices and m edges.

    References
    ----------
    .. [1] R. E. Tarjan, "Depth-First Search and Linear Graph Algorithms", SIAM Journal on Computing
       1(2), 1972.

    Examples
    --------
    >>> result = dw.condensation([("a", "b"), ("b", "a"), ("b", "c")])
    >>> result.component.tolist(), result.dag.edges()
    ([0, 0, 1], [(0, 1)])
    """
    dag, component = as_graph(graph)._run(_core.condense)
    return Condensation(Graph._wrap(dag), component)
