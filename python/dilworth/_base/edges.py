"""Lists of edges, as ids or as labels, and the core's graphs that are built from them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import chain, compress
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from .arguments import Ids, Offsets, vertex_count, vertex_ids
from .errors import CycleError, InputError, InputTypeError
from .labels import IdLabels, Labels, ObjectLabels, are_ids
from .missing import missing_among
from .words import counted

Labelled: TypeAlias = tuple[_core.Graph, Labels]


def from_id_arrays(tails: ArrayLike, heads: ArrayLike, num_vertices: int | None) -> Labelled:
    """Return the graph with an edge from each tail to its head, unless either is masked."""
    if hasattr(tails, "mask") or hasattr(heads, "mask"):  # Few programs need to import numpy.ma.
        tails, heads, num_vertices = _without_masked(tails, heads, num_vertices)
    limit = _core.MAX_VERTICES if num_vertices is None else vertex_count(num_vertices)
    tails, heads = vertex_ids("tails", tails, limit), vertex_ids("heads", heads, limit)
    if tails.ndim != 1 or heads.ndim != 1:
        raise InputError("tails and heads must be one-dimensional")
    if num_vertices is None:
        limit = int(max(tails.max(initial=-1), heads.max(initial=-1))) + 1
    return _core.Graph.from_edges(limit, tails, heads), IdLabels(limit)


def _without_masked(
    tails: Any, heads: Any, num_vertices: int | None
) -> tuple[Any, Any, int | None]:
    """Leave out each edge with a masked end. Its other end still counts as a vertex."""
    if not np.ma.is_masked(tails) and not np.ma.is_masked(heads):
        return tails, heads, num_vertices
    tails, heads = np.ma.asarray(tails), np.ma.asarray(heads)
    if tails.ndim != 1 or tails.shape != heads.shape:
        raise InputError("tails and heads must be one-dimensional, and of equal length")
    if num_vertices is None:
        ends = vertex_ids("tails", tails.compressed()), vertex_ids("heads", heads.compressed())
        num_vertices = int(max(ids.max(initial=-1) for ids in ends)) + 1
    is_edge = ~(np.ma.getmaskarray(tails) | np.ma.getmaskarray(heads))
    return tails.data[is_edge], heads.data[is_edge], num_vertices


def flatten_pairs(pairs: Iterable[Any]) -> list[Hashable]:
    """Return a tail, its head, the next tail, and so on. Refuse an item that is not a pair."""
    if not isinstance(pairs, Iterable):
        raise InputTypeError(f"expected (tail, head) pairs, not {pairs!r}")
    items = list(pairs)
    try:
        are_pairs = set(map(len, items)) <= {2} and not any(
            issubclass(kind, _NOT_A_PAIR) for kind in set(map(type, items))
        )
    except TypeError:
        are_pairs = False
    if not are_pairs:
        position, item = next((i, item) for i, item in enumerate(items) if not _is_pair(item))
        raise InputTypeError(f"edge {position} is not a (tail, head) pair: {item!r:.80}")
    return list(chain.from_iterable(items))


_NOT_A_PAIR = (str, bytes, bytearray, Set, Mapping)


def _is_pair(item: Any) -> bool:
    try:
        return len(item) == 2 and not isinstance(item, _NOT_A_PAIR)
    except TypeError:
        return False


def from_ends(ends: list[Hashable], notes: list[str] | None = None) -> Labelled:
    """Return the graph whose edges `ends` lists: a tail, its head, the next tail, and so on.

    A pair with a missing value is no edge, and its other end is still a vertex. If there are such
    pairs, `notes` gets a note.
    """
    try:
        distinct = dict.fromkeys(ends)
    except TypeError as error:
        raise InputTypeError(f"the label of a vertex must be hashable: {error}") from None
    if missing := missing_among(distinct):
        for value in missing:
            del distinct[value]
        is_there = np.fromiter(map(distinct.__contains__, ends), np.bool_, len(ends))
        is_edge = is_there[0::2] & is_there[1::2]
        ends = list(compress(ends, np.repeat(is_edge, 2).tolist()))
        if notes is not None:
            pairs = counted(len(is_edge) - len(ends) // 2, "pair")
            notes.append(
                f"read no edge from {pairs} with a missing value such as {missing[0]!r}, "
                f"first pair {is_edge.argmin()}"
            )
    labels: Labels = ObjectLabels(distinct)
    if are_ids(distinct):
        labels, ids = IdLabels(len(labels)), np.fromiter(ends, np.int32, len(ends))
    else:
        ids = labels.find(ends)
    return _core.Graph.from_edges(len(labels), ids[0::2], ids[1::2]), labels


def order_of_edges(positions: Offsets) -> Offsets:
    """Sort a list of edges, given the position of each in `graph.heads`, and return its indices.

    The first edge for each position comes first, in the order of `graph.heads`. The edges that are
    parallel to those follow, in the order of the list.
    """
    first = np.unique(positions, return_index=True)[1]
    return np.concatenate([first, np.delete(np.arange(len(positions)), first)])


def edge_tails(graph: _core.Graph) -> Ids:
    """Return the tail of each edge, in the order of `graph.heads`."""
    return np.repeat(np.arange(graph.num_vertices, dtype=np.int32), np.diff(graph.offsets))


def is_acyclic(graph: _core.Graph) -> bool:
    """Tell whether the graph has no cycle."""
    try:
        _core.topological_order(graph)
    except CycleError:
        return False
    return True


def interleave(tails: NDArray[Any], heads: NDArray[Any]) -> Ids:
    """Return a tail, its head, the next tail, and so on."""
    return np.column_stack([tails, heads]).astype(np.int32, copy=False).ravel()


def positions_of(graph: _core.Graph, ends: Ids) -> Offsets:
    """Return the position of each pair in `graph.heads`, or -1 for one that is not an edge.

    `ends` holds a tail, its head, the next tail, and so on. The time is O(n + m), plus O(1) a pair.
    """
    pairs = _core.Paths(ends, np.arange(0, len(ends) + 1, 2, dtype=np.int64))
    return _core.edges_of_steps(graph, pairs, np.empty(0, np.int64))


def require_edges(graph: _core.Graph, labels: Labels, ends: Ids) -> Offsets:
    """Return what `positions_of` does, but refuse a pair that is not an edge."""
    positions = positions_of(graph, ends)
    if (strays := np.flatnonzero(positions < 0)).size:
        tail, head = labels.take(ends[2 * strays[0] :][:2])
        raise InputError(f"the graph has no edge from {tail!r} to {head!r}")
    return positions


def are_edges(graph: _core.Graph, tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[np.bool_]:
    """Tell for each pair of ids whether it is an edge. A pair with the id -1 is none."""
    is_edge = (tails >= 0) & (heads >= 0)
    is_edge[is_edge.copy()] = positions_of(graph, interleave(tails[is_edge], heads[is_edge])) >= 0
    return is_edge


def edge_ends(graph: _core.Graph, positions: Offsets) -> Ids:
    """Return the tail and then the head of each edge at `positions`, in one flat array."""
    return interleave(
        np.searchsorted(graph.offsets, positions, "right") - 1, graph.heads[positions]
    )


def edge_at(graph: _core.Graph, labels: Labels, position: int) -> tuple[Any, ...]:
    """Return the labels of the ends of the edge at a position of `graph.heads`."""
    return labels.take_pairs(edge_ends(graph, np.array([position])))[0]
