"""Orders and components."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _core
from ._arguments import Ids
from ._graph import Graph, GraphLike, as_graph
from ._labels import IdLabels


@dataclass(frozen=True, eq=False)
class Condensation:
    """The strongly connected components of a graph.

    Attributes
    ----------
    dag : Graph
        A vertex for each component, numbered so that every edge goes to a higher number.
    component : ndarray
        The component of each vertex of the original graph, by id.
    """

    dag: Graph
    component: Ids


def topological_order(graph: GraphLike) -> list[Any]:
    """All the vertices, so that every edge points forward.

    Raises
    ------
    CycleError

    Examples
    --------
    >>> dw.topological_order([("test", "ship"), ("build", "test")])
    ['build', 'test', 'ship']
    """
    graph = as_graph(graph)
    order: list[Any] = graph._labels.take(graph._run(_core.topological_order))
    return order


def condensation(graph: GraphLike) -> Condensation:
    """Shrink each strongly connected component to one vertex.

    Examples
    --------
    >>> result = dw.condensation([("a", "b"), ("b", "a"), ("b", "c")])
    >>> result.component.tolist(), result.dag.edges()
    ([0, 0, 1], [(0, 1)])
    """
    dag, component = as_graph(graph)._run(_core.condense)
    return Condensation(Graph._wrap(dag, IdLabels(dag.num_vertices)), component)
