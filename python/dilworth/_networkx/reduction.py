"""The transitive reduction of a NetworkX graph.

The core finds the edges that stay. The rest of this file puts them in NetworkX's order, which is
that of the set of a node's successors after each successor in turn has removed its descendants.
A set may be rebuilt after any of those steps, so it matters which step removes which node.

The *witness* of a redundant edge from u to w is the first edge of u whose head reaches w. Edges are
known by their places in the graph's array of heads.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

import networkx as nx
import numpy as np

from .. import _core
from .._base.arguments import Offsets
from .._base.edges import are_edges, edge_tails
from .._base.errors import CycleError
from .adjacency import Node, NxGraph, add_edges, new_digraph
from .numbered import THREADS, NumberedGraph

#: The index's table repays the time to fill it only if enough witnesses are sought.
_TABLE_BYTES_PER_EDGE = 512
_MOST_TABLE_BYTES = 1 << 28
_MOST_QUERIES_AT_ONCE = 1 << 20
#: The number of edges at the start of a row that are tried as witnesses before any search.
_FIRST_TRIES = 16
#: About this many queries of the index take as long as one step of a search in Python.
_QUERIES_PER_STEP = 8


def transitive_reduction(G: NxGraph) -> NxGraph:
    graph = NumberedGraph(G)
    try:
        reduced = _core.transitive_reduction(graph.core, False, THREADS)
    except CycleError:
        raise nx.NetworkXError("Directed Acyclic Graph required for transitive_reduction") from None
    result = new_digraph({node: {} for node in graph.nodes})
    add_edges(result, _reduced_rows(graph, reduced))
    return result


def _reduced_rows(
    graph: NumberedGraph, reduced: _core.Graph
) -> Iterator[tuple[Node, Iterable[Node]]]:
    redundant, witness = _WitnessSearch(graph, reduced).run()
    order = np.argsort(witness)
    redundant, witness = redundant[order], witness[order]
    removed = graph.take(graph.heads[redundant])
    begins = np.flatnonzero(np.diff(witness, prepend=-1))
    steps = (removed[begin:end] for begin, end in pairwise([*begins.tolist(), len(removed)]))
    num_steps = np.diff(np.searchsorted(witness[begins], graph.offsets)).tolist()
    for node, row, count in zip(graph.nodes, graph.rows, num_steps, strict=True):
        # Without `iter`, a set that is made from a dictionary would start at another size.
        successors = set(iter(row))
        if count:
            successors.difference_update(*islice(steps, count))
        yield node, successors


class _WitnessSearch:
    """Finds the redundant edges, and their witnesses where these can affect the order."""

    def __init__(self, graph: NumberedGraph, reduced: _core.Graph) -> None:
        self._graph, self._reduced = graph, reduced
        tails = edge_tails(graph.core)
        self._num_kept = np.diff(reduced.offsets)
        self._redundant = np.flatnonzero(~are_edges(reduced, tails, graph.heads))
        #: The tail and the head of each redundant edge, and the next edge to try as its witness.
        self._tails, self._heads = tails[self._redundant], graph.heads[self._redundant]
        self._witness: Offsets = graph.offsets[self._tails]

    def run(self) -> tuple[Offsets, Offsets]:
        # If a row keeps only one edge, or loses only one, then a single step gives its order.
        num_kept = self._num_kept[self._tails]
        num_lost = self._graph.degrees[self._tails] - num_kept
        pending = np.flatnonzero((num_kept > 1) & (num_lost > 1))
        if len(pending):
            table_bytes = min(_TABLE_BYTES_PER_EDGE * len(pending), _MOST_TABLE_BYTES)
            index = _core.ReachabilityIndex(self._reduced, table_bytes, THREADS)
            pending = self._query(index, pending, _FIRST_TRIES)
            self._query(index, self._search_long_rows(pending), len(self._graph.nodes))
        return self._redundant, self._witness

    def _query(self, index: _core.ReachabilityIndex, pending: Offsets, most: int) -> Offsets:
        """Try about `most` more edges for each pending one, and return those still pending."""
        tried = 0
        while len(pending) and tried < most:
            width = max(1, min(tried, _MOST_QUERIES_AT_ONCE // len(pending)))
            last = self._graph.offsets[self._tails[pending] + 1] - 1
            edges = np.minimum(self._witness[pending, None] + np.arange(width), last[:, None])
            sources = self._graph.heads[edges.ravel()]
            targets = np.repeat(self._heads[pending], width)
            reaches = index.reaches_each(sources, targets, THREADS) & (sources != targets)
            reaches = reaches.reshape(-1, width)
            is_found = reaches.any(axis=1)
            self._witness[pending] += np.where(is_found, reaches.argmax(axis=1), width)
            pending = pending[~is_found]
            tried += width
        return pending

    def _search_long_rows(self, pending: Offsets) -> Offsets:
        """Settle the rows for which a search is quicker than queries, and return what is left.

        The number of queries for a row can be the square of its length.
        """
        tails, begins, counts = np.unique(
            self._tails[pending], return_index=True, return_counts=True
        )
        degrees = self._graph.degrees[tails]
        most_steps = counts * (degrees - _FIRST_TRIES) // (2 * _QUERIES_PER_STEP)
        long_rows = np.flatnonzero(most_steps > degrees)
        if not len(long_rows):
            return pending
        heads = self._reduced.heads.tolist()
        rows = [heads[begin:end] for begin, end in pairwise(self._reduced.offsets.tolist())]
        is_left = np.ones(len(pending), bool)
        for i in long_rows:
            first_edge = self._search(rows, tails[i], int(most_steps[i]))
            if first_edge is not None:
                part = slice(begins[i], begins[i] + counts[i])
                targets = self._heads[pending[part]].tolist()
                self._witness[pending[part]] = list(map(first_edge.__getitem__, targets))
                is_left[part] = False
        return pending[is_left]

    def _search(self, rows: list[list[int]], tail: int, most_steps: int) -> dict[int, int] | None:
        """Map each vertex to the first edge of `tail` whose head reaches it, or give up."""
        begin, end = self._graph.offsets[tail : tail + 2].tolist()
        first_edge: dict[int, int] = {}
        for edge, successor in enumerate(self._graph.heads[begin:end].tolist(), begin):
            queue = [] if successor in first_edge else [successor]
            for vertex in queue:
                most_steps -= len(rows[vertex])
                if most_steps < 0:
                    return None
                for head in rows[vertex]:
                    if head not in first_edge:
                        first_edge[head] = edge
                        queue.append(head)
        return first_edge
