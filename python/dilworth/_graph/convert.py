"""Any object that stands for a graph, as a core graph and its labels."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np

from .._base.edges import Labelled, flatten_pairs, from_ends, from_id_arrays
from .._base.errors import InputError, InputTypeError
from .._io.notes import warn_of
from .adapters import adapter_of
from .adapters.networkx import are_undirected_edges
from .matrices import from_matrix, is_sparse


def convert(data: Any, *, in_place: bool, threads: int = 0) -> Labelled:
    """Return the graph that `data` stands for.

    With `in_place`, the result may read the arrays of `data`, and may have repeated edges.
    """
    if is_sparse(data):
        return from_matrix(data, in_place, threads)
    if isinstance(data, np.ndarray):
        return _from_array(data if hasattr(data, "mask") else np.asarray(data))
    if (adapter := adapter_of(data)) is not None:
        return adapter.convert()
    # NetworkX's G.edges is a Mapping but also a Set of pairs, so it is let through.
    if isinstance(data, Mapping) and not isinstance(data, Set):
        raise InputTypeError(
            "a mapping does not say which way its edges point",
            "pass pairs: [(u, v) for u in mapping for v in mapping[u]]",
        )
    if isinstance(data, Iterable) and not isinstance(data, bytes):
        if are_undirected_edges(data):
            warn_of(["they are undirected, and each was read in one direction only"], "the edges")
        return _from_labels(flatten_pairs(data))
    raise InputTypeError(
        f"cannot make a graph from {type(data).__name__}",
        "pass a Graph, a path, a sparse matrix, a directed graph, a table of edges, or pairs",
    )


def _from_labels(ends: list[Any]) -> Labelled:
    notes: list[str] = []
    result = from_ends(ends, notes)
    warn_of(notes, "the edges")
    return result


def _from_array(edges: np.ndarray[Any, Any]) -> Labelled:
    if edges.size == 0 and len(edges) == 0:
        return from_id_arrays([], [], 0)
    if edges.ndim != 2 or edges.shape[1] != 2:
        raise InputError(
            f"an array of edges has shape (m, 2), not {edges.shape}",
            "pass an adjacency matrix as scipy.sparse.csr_array(matrix)",
        )
    if edges.dtype.kind in "OUST":
        return _from_labels(edges.ravel().tolist())
    result = from_id_arrays(edges[:, 0], edges[:, 1], None)
    if len(edges) == 2 and _may_be_matrix(np.asarray(edges)):
        note = "its rows were read as two edges, and not as an adjacency matrix"
        warn_of([f"{note}; pass a matrix as scipy.sparse.csr_array(matrix)"], "the 2 by 2 array")
    return result


def _may_be_matrix(square: np.ndarray[Any, Any]) -> bool:
    """Return whether a 2 by 2 array may be an adjacency matrix and not a list of two edges.

    It may be if one of those edges would be a loop, and either no entry is more than 1 or the
    diagonal is zero.
    """
    has_loop = (square[:, 0] == square[:, 1]).any()
    return bool(has_loop and (square.max() <= 1 or not square.diagonal().any()))
