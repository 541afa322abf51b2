"""A matrix from `scipy.sparse.save_npz`, or NumPy arrays of edges. Nothing is unpickled."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ... import _core
from ..._base.arguments import integers, vertex_count, vertex_ids
from ..._base.edges import Labelled, from_ends, from_id_arrays
from ..._base.errors import CapacityError, InputError, ParseError
from ..foreign import refuse_foreign
from ..format import Sample
from ..options import ReadOptions
from ..parsed import Parsed

Array: TypeAlias = NDArray[Any]

_COUNT_NAMES = ("num_vertices", "num_nodes", "n")
_PAIRS_OF_NAMES = [("tails", "heads"), ("sources", "targets"), ("row", "col"), ("rows", "cols")]


def is_numpy(file: Sample) -> bool:
    """Return whether this is a .npy file, or a zip archive whose first member is one."""
    start, length = file.start, int.from_bytes(file.start[26:28], "little")
    is_archive = start.startswith(b"PK\x03\x04") and start[30 : 30 + length].endswith(b".npy")
    return is_archive or start.startswith(npy.MAGIC_PREFIX)


def read_npz(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read a NumPy file. The columns may name the array of edges, or those of the two ends."""
    columns = options.columns
    data = b"".join(chunks)  # The directory of a zip file is at its end.
    if not is_numpy(Sample(data, path)):
        refuse_foreign(data, path)
        raise ParseError(path, None, "this is not a .npz or .npy file")
    notes: list[str] = []
    try:
        arrays = _Arrays(data)
        is_matrix = "format" in arrays and "shape" in arrays and not columns
        graph, labels = _from_matrix(arrays) if is_matrix else _from_edges(arrays, columns, notes)
    except (InputError, CapacityError) as error:
        raise ParseError(path, None, error.message, error.hint) from None
    return Parsed(graph, labels.as_names(), notes)


class _Arrays:
    """Loads an array when it is asked for, and only if it fits in memory."""

    def __init__(self, data: bytes) -> None:
        with _refusing_damage("the file"):
            loaded = np.load(io.BytesIO(data), allow_pickle=False)
        self._loaded = {"edges": loaded} if isinstance(loaded, np.ndarray) else loaded
        members = [] if isinstance(loaded, np.ndarray) else loaded.zip.infolist()
        self._sizes = {member.filename: member.file_size for member in members}
        self.names = [name for name in self._loaded if not members or f"{name}.npy" in self._sizes]

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def __getitem__(self, name: str) -> Array:
        if name not in self:
            raise InputError(f"there is no array {name!r}", f"it has {', '.join(self.names):.200}")
        _core.require_memory(self._sizes.get(f"{name}.npy", 0), 1, f"bytes of array {name!r}")
        with _refusing_damage(f"array {name!r}"):
            return np.asarray(self._loaded[name])


@contextmanager
def _refusing_damage(what: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # The errors of zipfile, zlib and NumPy share no narrower base.
        if "allow_pickle" in str(error):
            reason = f"{what} holds pickled objects, which are not safe to load"
            raise InputError(reason, "save it with a dtype of integers or strings") from None
        raise InputError(f"{what} is truncated or damaged: {error}") from None


def _from_matrix(arrays: _Arrays) -> Labelled:
    """SciPy is not needed, and `load_npz` would not check the indices."""
    shape = integers("shape", arrays["shape"]).ravel().tolist()
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {tuple(shape[:9])}")
    count = vertex_count(shape[0])
    kind = next(iter(arrays["format"].ravel()[:1].tolist()), "")
    kind = kind.decode(errors="replace") if isinstance(kind, bytes) else str(kind)
    if kind == "coo":
        if "coords" not in arrays:
            return from_id_arrays(arrays["row"], arrays["col"], count)
        if (coordinates := arrays["coords"]).shape[:-1] != (2,):
            raise InputError("the coordinates of a matrix have two rows")
        return from_id_arrays(coordinates[0], coordinates[1], count)
    if kind not in ("csr", "csc"):
        raise InputError(f"a matrix in {kind!r:.40} format cannot be read", "save matrix.tocsr()")
    offsets = integers("indptr", arrays["indptr"])
    indices = vertex_ids("indices", arrays["indices"], count).ravel()
    if (
        offsets.shape != (count + 1,)
        or offsets[0] != 0
        or offsets[-1] > len(indices)
        or (offsets[1:] < offsets[:-1]).any()
    ):
        raise InputError("the matrix is damaged: indptr does not fit its shape and indices")
    ends = np.repeat(np.arange(count, dtype=np.int32), np.diff(offsets)), indices[: offsets[-1]]
    tails, heads = ends if kind == "csr" else ends[::-1]
    return from_id_arrays(tails, heads, count)


def _from_edges(arrays: _Arrays, columns: list[str], notes: list[str]) -> Labelled:
    names = columns or _edge_arrays(arrays, notes)
    if len(names) > 2:
        raise InputError(f"expected the names of one or two arrays, not {len(names)}")
    ends = [arrays[name] for name in names]
    if len(ends) == 1:
        (edges,) = ends
        if edges.ndim != 2 or 2 not in edges.shape:
            raise InputError(
                f"an array of edges has shape (m, 2) or (2, m), not {edges.shape}",
                "save an adjacency matrix with scipy.sparse.save_npz",
            )
        # PyTorch Geometric's edge_index has an edge in each column.
        has_rows = edges.shape[1] == 2 and (len(edges) != 2 or names != ["edge_index"])
        ends = list(edges.T if has_rows else edges)
    tails, heads = ends
    if tails.ndim != 1 or tails.shape != heads.shape:
        raise InputError(f"arrays of shapes {tails.shape} and {heads.shape} are not edges")
    if {tails.dtype.kind, heads.dtype.kind} <= set("US"):
        try:
            pairs = np.stack([tails.astype(str), heads.astype(str)], axis=1)
            is_text = "\0" not in "".join(pairs.ravel().tolist()).encode().decode()
        except (UnicodeError, SystemError):
            # NumPy raises SystemError for a character code that is too large for Unicode.
            is_text = False
        if not is_text:
            raise InputError("the names are not text", "save them with the dtype str")
        return from_ends(pairs.ravel().tolist())
    count = next((arrays[name] for name in _COUNT_NAMES if name in arrays), None)
    return from_id_arrays(tails, heads, count)  # type: ignore[arg-type]


def _edge_arrays(arrays: _Arrays, notes: list[str]) -> list[str]:
    names = [name for name in arrays.names if name not in _COUNT_NAMES]
    for known in [("edges",), ("edge_index",), *_PAIRS_OF_NAMES]:
        if all(name in arrays for name in known):
            return list(known)
    if positions := _core.find_edge_columns(names):
        return [names[i] for i in positions]
    if len(names) == 2:
        notes.append(f"edges lead from array {names[0]!r} to {names[1]!r}; --columns names others")
    elif len(names) != 1:
        raise InputError(
            f"no name says which arrays have the edges: {', '.join(arrays.names):.200}",
            "--columns names the array of edges, or those of the sources and the targets",
        )
    return names
