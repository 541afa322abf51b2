"""The caller's costs and weights, checked and in the order of the core's graph."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._base.arguments import Offsets, Reals
from .._base.costs import Numbers, checked_numbers, costs_of_pairs
from .._base.edges import edge_at, require_edges
from .._base.errors import InputError
from .._io.notes import unless_used, warn_of
from .._io.options import read_options
from .._io.tables.companions import read_costs, read_weights
from .graph import Graph, GraphLike
from .values import Values, edge_values, graph_in_table, vertex_values


def graph_and_costs(data: GraphLike, costs: Values, threads: int) -> tuple[Graph, Numbers]:
    """Convert a graph, and return it with a new array of costs in the order of `graph.heads`."""
    if isinstance(costs, str) and isinstance(data, str | os.PathLike):
        options = read_options(None, None, None, None, threads or None)
        with graph_in_table(data, costs, threads) as (graph, source):
            rows = graph.offsets, graph.heads
            numbers, notes = read_costs(source, graph.labels, rows, None, options, costs)
        warn_of(dict.fromkeys(unless_used(graph.notes, costs) + notes), graph._origin)
        return graph, numbers
    graph, ends, values = edge_values(data, costs, "cost", threads)
    if ends is not None:
        return graph, costs_of_pairs(graph._csr, graph._labels, ends, values)
    edge_of = partial(edge_at, graph._csr, graph._labels)
    return graph, checked_numbers(values, graph.num_edges, "cost", edge_of)


def graph_and_weights(data: GraphLike, weights: Values, threads: int) -> tuple[Graph, Offsets]:
    """Do the same for the weights of the edges. A repeated edge gets the highest of its weights."""
    if isinstance(weights, str) and isinstance(data, str | os.PathLike):
        with graph_in_table(data, weights, threads) as (data, source):
            by_edge, notes = read_weights(source, data.labels, None, of_edges=True, column=weights)
        warn_of(unless_used(data.notes, weights) + notes, data._origin)
        weights = by_edge
    graph, ends, values = edge_values(data, weights, "weight", threads)
    edge_of = partial(edge_at, graph._csr, graph._labels)
    if ends is None:
        return graph, _as_demands(values, graph.num_edges, edge_of)
    positions = require_edges(graph._csr, graph._labels, ends)
    demands = _as_demands(values, len(positions), lambda i: edge_of(positions[i]))
    highest = np.zeros(graph.num_edges, np.int64)
    np.maximum.at(highest, positions, demands)
    return graph, highest


def vertex_weights(weights: Values, data: GraphLike, graph: Graph) -> Offsets:
    """Return the weight of each vertex, indexed by id. `graph` was converted from `data`."""
    ids, values = vertex_values(weights, data, graph)
    if ids is None:
        return _as_demands(values, graph.num_vertices, graph.labels.__getitem__)
    by_id = np.zeros(graph.num_vertices, np.int64)
    by_id[ids] = _as_demands(values, len(ids), lambda i: graph.labels[ids[i]])
    return by_id


def _as_demands(values: Any, count: int, owner_of: Callable[[int], object]) -> Offsets:
    """Check `count` weights, and return the integers that the core works with."""
    weights = checked_numbers(values, count, "weight", owner_of)
    if weights.min(initial=0) < 0:
        bad = int((weights < 0).argmax())
        raise InputError(
            f"the weight of {owner_of(bad)!r} is {weights[bad]}, and weights must not be negative"
        )
    return _scale_to_integers(weights) if weights.dtype.kind == "f" else weights


def _scale_to_integers(weights: Reals) -> Offsets:
    """Multiply by the power of two that brings the sum just below 2^62, and round up.

    The weights are first scaled to at most 1, so that their sum cannot overflow. A positive weight
    stays positive.
    """
    if not weights.any():
        return np.zeros(len(weights), np.int64)
    normal = np.ldexp(weights, -math.frexp(weights.max())[1])
    scaled = np.ceil(np.ldexp(normal, 62 - math.frexp(normal.sum())[1]))
    return np.maximum(scaled, weights > 0).astype(np.int64)
