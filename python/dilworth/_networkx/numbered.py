"""A NetworkX graph as a graph of the core, with its nodes and edges in the same order."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from .. import _core
from .._base.arguments import Ids
from .adjacency import Node, NxGraph, rows_of

#: A program that was written for NetworkX does not expect threads.
THREADS = 1


class NumberedGraph:
    """The id of a node is its place in `nodes`. Parallel edges count once."""

    def __init__(self, graph: NxGraph, nodes: list[Node] | None = None) -> None:
        """Convert a graph, or only some nodes, which must include all their successors."""
        self.nodes = list(graph) if nodes is None else nodes
        self.rows = rows_of(graph._adj, self.nodes)
        count = len(self.nodes)
        self.degrees = np.fromiter(map(len, self.rows), np.int64, count)
        self.offsets = np.zeros(count + 1, np.int64)
        np.cumsum(self.degrees, out=self.offsets[1:])
        id_of = dict(zip(self.nodes, range(count), strict=True))
        #: The head of each edge, as the object that its row holds.
        self.head_nodes = list(chain.from_iterable(self.rows))
        self.heads = np.fromiter(_look_up(id_of, self.head_nodes), np.int32, self.offsets[-1])
        self.core = _core.Graph.view(self.offsets, self.heads, THREADS)

    def take(self, ids: Ids) -> Sequence[Node]:
        """Return the nodes that have these ids."""
        return _look_up(self.nodes, ids.tolist())

    def reverse_postorder(self) -> Ids:
        """List the vertices from the last to the first that a depth-first search finishes.

        The search takes its roots and its edges in order, as does the core's search for strong
        components. So each vertex is given a new sink as its last successor. That sink is a
        component, which is completed just before the vertex is finished.
        """
        count = len(self.nodes)
        sinks = np.arange(count, 2 * count, dtype=np.int32)
        heads = np.insert(self.heads, self.offsets[1:], sinks)
        offsets = np.concatenate([self.offsets + np.arange(count + 1), np.full(count, len(heads))])
        _, component = _core.condense(_core.Graph.view(offsets, heads, THREADS))
        return np.argsort(component[count:]).astype(np.int32)


def _look_up(table: Any, keys: list[Any]) -> Sequence[Any]:
    """Return the entry for each key. One `itemgetter` is twice as fast as a loop or `map`."""
    return itemgetter(*keys)(table) if len(keys) > 1 else [table[key] for key in keys]
