"""Conversion between edges as pairs of vertices and edges as positions in `Graph.heads`."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from numpy.typing import NDArray

from .. import _core
from .._base.arguments import Ids, Offsets
from .._base.edges import edge_ends, flatten_pairs, interleave, positions_of, require_edges
from .._io.tables.frame_cells import is_frame
from .._io.tables.frames import read_companion_frame
from .graph import Graph


def locate_edges(graph: Graph, tails: NDArray[Any], heads: NDArray[Any]) -> Offsets:
    """Return the position of each pair of ids, or -1 for a pair that is not an edge."""
    return positions_of(graph._csr, interleave(tails, heads))


def find_ends(graph: Graph, pairs: Iterable[Iterable[Hashable]]) -> Ids:
    """Return the ids of the first pair of labels, then those of the next, and so on."""
    if is_frame(pairs):
        pairs = zip(*read_companion_frame(pairs, _core.TableKind.pairs, graph._labels), strict=True)
    return graph._labels.find(flatten_pairs(pairs))


def find_edges(graph: Graph, pairs: Iterable[Iterable[Hashable]]) -> Offsets:
    """Return the position of each pair of labels. Raise `InputError` if one is not an edge."""
    return require_edges(graph._csr, graph._labels, find_ends(graph, pairs))


def edge_labels(graph: Graph, positions: Offsets) -> list[tuple[Any, Any]]:
    """Return the edge at each position, as a pair of labels."""
    return graph._labels.take_pairs(edge_ends(graph._csr, positions))
