"""The functions that the backend offers, and the calls of them that it declines."""

from __future__ import annotations

from itertools import islice
from typing import Any, NamedTuple

import networkx as nx

from .adjacency import NxGraph, descendants, is_view, meets_cycle_soon, rows_of
from .versions import FIRST_TO_STOP_EARLY, OLDEST, installed_version


class Offer(NamedTuple):
    #: The module of this package that has the function.
    module: str
    #: With fewer nodes, NetworkX is about as fast or faster. experiments/networkx_backend.py
    #: measures each function at this size.
    least_nodes: int
    #: The names of the parameters, which are NetworkX's.
    parameters: tuple[str, ...] = ("G",)
    #: With more edges for each node, NetworkX may finish before they are converted. That is so only
    #: if the graph has few cycles.
    most_degree: int | None = None
    #: The same for a graph that may be one strong component, where NetworkX stops early.
    most_cyclic_degree: int | None = None


OFFERS = {
    "antichain_width": Offer("width", 50),
    "attracting_components": Offer("components", 100, most_cyclic_degree=60),
    "condensation": Offer("components", 200, ("G", "scc"), most_cyclic_degree=60),
    "has_cycle": Offer("cycles", 500, most_degree=4),
    "immediate_dominators": Offer("dominators", 200, ("G", "start")),
    "is_directed_acyclic_graph": Offer("cycles", 500, most_degree=4),
    "is_strongly_connected": Offer("components", 500, most_cyclic_degree=10),
    "number_attracting_components": Offer("components", 100, most_cyclic_degree=60),
    "number_strongly_connected_components": Offer("components", 200, most_cyclic_degree=10),
    "strongly_connected_components": Offer(
        "components", 1000, most_degree=10, most_cyclic_degree=10
    ),
    "transitive_closure": Offer("closure", 50, ("G", "reflexive")),
    "transitive_closure_dag": Offer("closure", 50, ("G", "topo_order")),
    "transitive_reduction": Offer("reduction", 100),
}

#: About this many rows are read to estimate the mean degree.
_SAMPLED_ROWS = 32

#: What a subclass may redefine without any effect on the algorithms.
_HARMLESS = frozenset(
    {"__init__", "__repr__", "__str__"}
    | {"__annotations__", "__dict__", "__doc__", "__module__", "__weakref__"}
    | {"__firstlineno__", "__slotnames__", "__static_attributes__"}
)


def why_different(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str | None:
    """Return the reason, if there is one, why a call might not give NetworkX's own result."""
    if installed_version() < OLDEST:
        return "it needs NetworkX {}.{} or later".format(*OLDEST)
    offer = OFFERS[name]
    if len(args) > len(offer.parameters) or not set(kwargs) <= set(offer.parameters[len(args) :]):
        return "it does not know these arguments"
    arguments = _by_name(offer, args, kwargs)
    graph = arguments["G"]
    if not isinstance(graph, nx.Graph):
        return "the argument is not a NetworkX graph"
    if not graph.is_directed() and offer.module != "cycles":
        return "the graph is undirected"
    if redefined := _redefined_by_class(type(graph)) | _redefined_by_instance(graph):
        return f"the graph redefines {min(redefined)}"
    if arguments.get("scc") is not None:
        return "the components are given"
    return None


def why_slower(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str | None:
    """Return the reason, if there is one, why NetworkX might answer a call sooner."""
    offer = OFFERS[name]
    arguments = _by_name(offer, args, kwargs)
    graph, least = arguments["G"], offer.least_nodes
    if not graph.is_directed():
        return "the graph is undirected"
    if len(graph) < least:
        return f"the graph has fewer than {least} nodes"
    if offer.most_degree and _is_dense(graph, offer.most_degree) and not meets_cycle_soon(graph):
        return f"the graph has more than {offer.most_degree} edges for each node, and few cycles"
    if (most := offer.most_cyclic_degree) and _may_stop_early(graph, most):
        return f"the graph has more than {most} edges for each node, and may be strongly connected"
    if "start" in offer.parameters:
        start = arguments.get("start")
        if start not in graph or len(descendants(graph._adj, start, least - 1)) < least - 1:
            return f"the start reaches fewer than {least} nodes"
    return None


def _by_name(offer: Offer, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
    return dict(zip(offer.parameters, args, strict=False), **kwargs)


def _redefined_by_class(graph_class: type) -> set[str]:
    """Return the attributes of NetworkX's graph classes that a subclass has replaced."""
    standard = (nx.MultiDiGraph, nx.MultiGraph, nx.DiGraph, nx.Graph, object)
    return {
        name
        for ancestor in graph_class.__mro__
        if ancestor not in standard
        for name in vars(ancestor).keys() - _HARMLESS
        if hasattr(nx.MultiDiGraph, name)
    }


def _redefined_by_instance(graph: NxGraph) -> set[str]:
    """Return the methods and factories that the graph itself has replaced, other than to freeze."""
    return {
        name
        for name, value in vars(graph).items()
        if callable(getattr(nx.MultiDiGraph, name, None)) and value is not nx.function.frozen
    }


def _is_dense(graph: NxGraph, most_degree: int) -> bool:
    if is_view(graph):  # NetworkX reads its rows several times, and the backend only once.
        return False
    return sum(map(len, graph._adj.values())) > most_degree * len(graph)


def _may_stop_early(graph: NxGraph, most_degree: int) -> bool:
    """Return whether NetworkX's search for strong components may leave most of the edges unread.

    It stops once it has met every node, and has found that those which remain are one component.
    """
    if installed_version() < FIRST_TO_STOP_EARLY:
        return False
    sample = rows_of(graph._adj, islice(graph, 0, None, 1 + len(graph) // _SAMPLED_ROWS))
    if sum(map(len, sample)) <= most_degree * len(sample):
        return False
    # A graph without a sink has a cycle, even if the short search does not reach it.
    return meets_cycle_soon(graph) or (not is_view(graph) and all(graph._adj.values()))
