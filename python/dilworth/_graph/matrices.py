"""The sparse matrices of SciPy, in which each stored entry is an edge."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base.arguments import Ids, vertex_count, vertex_ids
from .._base.edges import Labelled, are_edges, from_id_arrays, interleave
from .._base.errors import InputError, InputTypeError
from .._base.labels import IdLabels
from .adapters.base import is_a


def is_sparse(data: object) -> bool:
    """Return whether `data` is a SciPy sparse matrix or array."""
    return is_a(data, "scipy.sparse", "sparray", "spmatrix")


def is_plain_csr(data: Any) -> bool:
    """Return whether `data` is a matrix whose entries are in the order of its graph's edges."""
    return is_sparse(data) and data.format == "csr" and data.has_canonical_format


def from_matrix(matrix: Any, in_place: bool, threads: int) -> Labelled:
    """Return the graph of an adjacency matrix. With `in_place`, it may read the matrix's arrays."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    count = vertex_count(matrix.shape[0])
    if matrix.format != "csr":
        tails, heads, _ = matrix_entries(matrix)
        return from_id_arrays(tails, heads, count)
    offsets = np.asarray(matrix.indptr, np.int64)
    if len(offsets) != count + 1:
        raise InputError(f"a matrix of {count} rows cannot have {len(offsets)} row offsets")
    heads = matrix.indices[: offsets[-1]]
    if heads.dtype != np.int32:
        heads = vertex_ids("indices", heads, count)
    if in_place:
        return _core.Graph.view(offsets, heads, threads), IdLabels(count)
    return _core.Graph.from_csr(offsets, heads), IdLabels(count)


def matrix_entries(matrix: Any) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Return the row, the column and the value of each stored entry.

    BSR and DIA matrices fill their blocks and diagonals up with zeros, which are left out.
    """
    entries = matrix.tocoo()
    is_padded = matrix.format == "dia" or (matrix.format == "bsr" and matrix.blocksize != (1, 1))
    kept = entries.data != 0 if is_padded else slice(None)
    return entries.row[kept], entries.col[kept], entries.data[kept]


def ends_in_order(matrix: Any, num_edges: int, noun: str) -> Ids:
    """Return the row and the column of each entry, for the array of `noun`s that follows them."""
    if matrix.format not in ("csr", "csc", "coo"):
        raise InputTypeError(
            f"the entries of a {matrix.format.upper()} matrix have no order for {noun}s to follow",
            "convert it with tocsr(), and pass the data of that",
        )
    tails, heads, _ = matrix_entries(matrix)
    if len(tails) != num_edges:
        raise InputError(
            f"the matrix repeats an entry, whose {noun}s may be meant as a sum or as alternatives",
            "call matrix.sum_duplicates() for the sum, or pass an array of pairs for the best one",
        )
    return interleave(tails, heads)


def matrix_without(matrix: Any, removed: _core.Graph) -> Any:
    """Return a copy that lacks the edges of `removed`."""
    tails, heads, values = matrix_entries(matrix)
    stays = ~are_edges(removed, tails, heads)
    entries = (values[stays], (tails[stays], heads[stays]))
    return type(matrix.tocoo())(entries, shape=matrix.shape).asformat(matrix.format)
