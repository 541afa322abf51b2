"""Whether a NetworkX graph has a cycle."""

from __future__ import annotations

import networkx as nx

from .._base.edges import is_acyclic
from .adjacency import NxGraph, meets_cycle_soon
from .numbered import NumberedGraph


def has_cycle(G: NxGraph) -> bool:
    if not G.is_directed():
        raise nx.NetworkXError("Topological sort not defined on undirected graphs.")
    # The short search may spare the conversion.
    return meets_cycle_soon(G) or not is_acyclic(NumberedGraph(G).core)


def is_directed_acyclic_graph(G: NxGraph) -> bool:
    return G.is_directed() and not has_cycle(G)
