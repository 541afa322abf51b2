"""Edges by their position in `Graph.heads`, and back."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ._arguments import Offsets
from ._convert import flatten_pairs
from ._errors import InputError
from ._graph import Graph


def find_edges(graph: Graph, pairs: Iterable[Iterable[Hashable]]) -> Offsets:
    ends = graph._labels.find(flatten_pairs(pairs))
    wanted = ends[0::2].astype(np.int64) << 32 | ends[1::2]
    keys = graph.tails.astype(np.int64) << 32 | graph.heads
    order = np.argsort(keys)
    sorted_keys = np.append(keys[order], np.iinfo(np.int64).max)
    places = np.searchsorted(sorted_keys, wanted)
    if (missing := np.flatnonzero(sorted_keys[places] != wanted)).size:
        tail, head = graph._labels.take(ends[2 * missing[0] :][:2])
        raise InputError(f"the graph has no edge from {tail!r} to {head!r}")
    return order[places].astype(np.int64)


def edge_ends(graph: Graph, positions: Offsets) -> np.ndarray[Any, np.dtype[np.int32]]:
    """A tail, its head, the next tail, and so on."""
    tails = np.searchsorted(graph.offsets, positions, "right") - 1
    return np.column_stack([tails, graph.heads[positions]]).astype(np.int32).ravel()


def edge_labels(graph: Graph, positions: Offsets) -> list[tuple[Any, Any]]:
    labels = graph._labels.take(edge_ends(graph, positions))
    return list(zip(labels[0::2], labels[1::2], strict=True))
