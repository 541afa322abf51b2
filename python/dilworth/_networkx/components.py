"""The strong components of a NetworkX graph, numbered as Tarjan's algorithm completes them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress, pairwise

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base.edges import edge_tails
from .adjacency import (
    Node,
    NxGraph,
    add_edges,
    descendants,
    is_view,
    new_digraph,
    require_one_type_per_node,
)
from .numbered import NumberedGraph


class _Components:
    def __init__(self, graph: NxGraph) -> None:
        self.graph = NumberedGraph(graph)
        self._dag, component = _core.condense(self.graph.core)
        self.count = self._dag.num_vertices
        #: The number of each vertex's component. The core counts in the other direction.
        self.number = self.count - 1 - component

    def is_sink(self) -> NDArray[np.bool_]:
        """Return, for each component, whether no edge leaves it."""
        return np.logical_not(np.diff(self._dag.offsets)[::-1])

    def members(self) -> Iterator[Sequence[Node]]:
        """List each component's nodes in the order in which NetworkX puts them into its set."""
        require_one_type_per_node(self.graph.nodes, self.graph.head_nodes)
        if self.count == len(self.number):
            return zip(self.graph.take(np.argsort(self.number).astype(np.int32)))
        order = self.graph.reverse_postorder()
        nodes = self.graph.take(order[np.argsort(self.number[order], kind="stable")])
        ends = np.cumsum(np.bincount(self.number)).tolist()
        return (nodes[begin:end] for begin, end in pairwise([0, *ends]))

    def edges(self) -> Iterator[tuple[int, tuple[int]]]:
        """List the edges between components, each where it first occurs among the graph's."""
        tails, heads = self.number[edge_tails(self.graph.core)], self.number[self.graph.heads]
        between = np.flatnonzero(tails != heads)
        if len(between) > self._dag.num_edges:
            keys = tails[between].astype(np.int64) * self.count + heads[between]
            between = between[np.sort(np.unique(keys, return_index=True)[1])]
        return zip(tails[between].tolist(), zip(heads[between].tolist()), strict=True)


def strongly_connected_components(G: NxGraph) -> Iterator[set[Node]]:
    try:
        members = _Components(G).members()
    except NotImplementedError:  # It is too late for a generator to decline the call.
        yield from nx.strongly_connected_components(G, backend="networkx")
        return
    # This raises the same error as NetworkX's loop over the nodes, if their number changes.
    watch = iter(G)
    for nodes in members:
        yield set(nodes)
        next(watch, None)


def number_strongly_connected_components(G: NxGraph) -> int:
    return _Components(G).count


def is_strongly_connected(G: NxGraph) -> bool:
    count = len(G)
    if count == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    # NetworkX stops at the first component that it completes, so a small one is sought first.
    if count > 1 and not is_view(G) and not all(G._adj.values()):
        return False
    few, node = count // 16, next(iter(G))
    for _ in range(few):
        node = next(iter(G._adj[node]), node)
    if len(descendants(G._adj, node, few)) < few:
        return False
    return _Components(G).count == 1


def attracting_components(G: NxGraph) -> Iterator[set[Node]]:
    components = _Components(G)
    try:
        members = components.members()
    except NotImplementedError:  # It is too late for a generator to decline the call.
        yield from nx.attracting_components(G, backend="networkx")
        return
    yield from map(set, compress(members, components.is_sink().tolist()))


def number_attracting_components(G: NxGraph) -> int:
    return int(_Components(G).is_sink().sum())


def condensation(G: NxGraph, scc: None = None) -> NxGraph:
    components = _Components(G)
    members = list(map(set, components.members()))
    dag = new_digraph({i: {"members": nodes} for i, nodes in enumerate(members)})
    dag.graph["mapping"] = {node: i for i, nodes in enumerate(members) for node in nodes}
    add_edges(dag, components.edges())
    return dag
