"""The reachability index."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from .._base.arguments import broadcast, integer, thread_count, vertex_ids
from .._base.errors import InputTypeError, ParseError
from .._base.labels import IdLabels, Labels, LabelView, NameLabels, ObjectLabels
from .._graph.graph import GraphLike, as_graph
from .._io.input import path_of_index
from .._io.output import BinaryWriter, open_binary_output


class ReachabilityIndex:
    """An index that answers whether one vertex reaches another, in any digraph.

    The index never changes once it is built, so threads can share it.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    max_table_bytes : int, optional
        The table is built if it takes at most this many bytes, and never with 0. By default the
        limit is 1 GiB or 256 bytes for each vertex, whichever is more, but at most a quarter of the
        memory, and a large table is left out if sample queries show that it would save little.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Notes
    -----
    For n vertices, m edges and width k, the index takes one of two forms. Both are exact.

    The *table* holds, for each vertex and each chain of a minimum chain cover, the first vertex of
    the chain that it reaches [1]_. It takes O(k n) space and answers in constant time. Filling it
    takes O(k (n + m)) time, beyond that of `minimum_chain_cover`.

    Without the table, the index takes O(n + m) space instead. It then answers most
    queries in constant time from sketches of each vertex's ancestors and descendants [2]_, and the
    rest by a search, in O(n + m) time at worst.

    References
    ----------
    .. [1] H. V. Jagadish, "A Compression Technique to Materialize Transitive Closure", ACM
       Transactions on Database Systems 15(4), 1990.
    .. [2] J. Su, Q. Zhu, H. Wei and J. X. Yu, "Reachability Querying: Can It Be Even Faster?", IEEE
       Transactions on Knowledge and Data Engineering 29(3), 2017.

    Examples
    --------
    >>> index = dw.ReachabilityIndex([("a", "b"), ("b", "c"), ("a", "d")])
    >>> index.reaches("a", "c")
    True
    >>> index.reaches("b", ["a", "b", "c", "d"]).tolist()
    [False, True, True, False]
    """

    def __init__(
        self, graph: GraphLike, *, max_table_bytes: int | None = None, threads: int | None = None
    ) -> None:
        if max_table_bytes is not None:
            max_table_bytes = integer("max_table_bytes", max_table_bytes, 0, 2**63 - 1)
        num_threads = thread_count(threads)
        digraph = as_graph(graph, num_threads)
        self._index = _core.ReachabilityIndex(digraph._csr, max_table_bytes, num_threads)
        self._labels = digraph._labels

    @classmethod
    def load(
        cls, path: str | os.PathLike[str], *, memory_map: bool | None = None
    ) -> ReachabilityIndex:
        """Open an index that `save` wrote.

        Parameters
        ----------
        path : str or path-like
            The file of the index.
        memory_map : bool, optional
            Whether to map the file into memory instead of reading it, so that processes share one
            copy. By default only a file of 1 GiB or more is mapped. While the index is in use,
            `save` may replace a mapped file by its path, but nothing may write into the file.

        Returns
        -------
        ReachabilityIndex
            The index, with the labels that were saved.

        Raises
        ------
        ParseError
            If the file is damaged, is not an index, or has the format of a later release.
        FileError
            If the file cannot be opened.

        Notes
        -----
        The whole file is checked, so the time is linear in its size.

        Examples
        --------
        >>> dw.ReachabilityIndex([("a", "b")]).save("graph.dwi")
        >>> dw.ReachabilityIndex.load("graph.dwi").reaches("a", "b")
        True
        """
        index = cls.__new__(cls)
        index._index, names, kind = _core.ReachabilityIndex.load(path_of_index(path), memory_map)
        index._labels = (
            IdLabels(index.num_vertices) if kind == _core.NameKind.none else NameLabels(names)
        )
        if kind == _core.NameKind.json:
            try:
                index._labels = ObjectLabels(_from_json(",".join(index._labels), len(names)))
            except (ValueError, TypeError, RecursionError):
                raise ParseError(
                    os.fspath(path), None, "the index is damaged: its labels cannot be read"
                ) from None
        return index

    def save(self, path: str | os.PathLike[str] | BinaryWriter) -> None:
        """Write the index and its labels in a format that every later release can `load`.

        Parameters
        ----------
        path : str, path-like or binary file object
            Where to write. The file at a path appears whole or not at all. Any other object needs a
            ``write`` method that accepts bytes, and is left open.

        Raises
        ------
        InputTypeError
            If a label is not a string, a number, None, or a tuple of these.
        FileError
            If the file at a path cannot be written.

        Examples
        --------
        >>> index = dw.ReachabilityIndex([("a", "b")])
        >>> index.save("graph.dwi")
        >>> with open("copy.dwi", "wb") as file:
        ...     index.save(file)
        """
        with open_binary_output(path) as stream:
            self._index.write(stream.write, *_stored_names(self._labels))

    def __getstate__(self) -> tuple[bytes, Labels]:
        """Store the index in the format of its file, which every later release reads."""
        blocks: list[bytes] = []
        self._index.write(blocks.append, _core.Names([]), _core.NameKind.none)
        return b"".join(blocks), self._labels

    def __setstate__(self, state: tuple[bytes, Labels]) -> None:
        import tempfile

        content, self._labels = state
        # The core loads only from a file. The mapping stays valid after the file is deleted.
        with tempfile.NamedTemporaryFile(suffix=".dwi") as file:
            file.write(content)
            file.flush()
            self._index, _, _ = _core.ReachabilityIndex.load(os.fsencode(file.name), True)

    @property
    def num_vertices(self) -> int:
        """The number of vertices of the graph."""
        return self._index.num_vertices

    @property
    def labels(self) -> Sequence[Any]:
        """The label of each vertex, as a read-only sequence indexed by vertex id."""
        return LabelView(self._labels)

    @property
    def has_table(self) -> bool:
        """Whether the index has the table, so that every answer takes constant time."""
        return self._index.has_table

    @property
    def nbytes(self) -> int:
        """The size of the index in bytes, without the labels."""
        return self._index.num_bytes

    def reaches(self, source: Any, target: Any, *, threads: int | None = None) -> Any:
        """Tell whether a path leads from one vertex to another. Every vertex reaches itself.

        Parameters
        ----------
        source, target : hashable, or list or array of hashable
            The labels of the vertices. Lists and arrays are broadcast together, as in NumPy. A
            tuple is taken for one label, unless the labels are the ids.
        threads : int, optional
            The most threads to use for a batch. The default is one for each core.

        Returns
        -------
        bool or ndarray of bool
            One answer for two single vertices, and otherwise an array of the broadcast shape.

        Raises
        ------
        InputError
            If a label is not a vertex, or if the shapes cannot be broadcast together.

        Notes
        -----
        Each answer takes constant time if `has_table` is true, and O(n + m) at worst otherwise.
        The queries of a batch then share their work: one pass over the graph serves all the queries
        from 512 sources, or to 512 targets. So a batch is much faster than a loop.

        Examples
        --------
        >>> index = dw.ReachabilityIndex([("a", "b"), ("b", "c")])
        >>> index.reaches("c", "a")
        False
        >>> index.reaches(["a", "c"], "b").tolist()
        [True, False]
        """
        sources, targets = self._ids(source), self._ids(target)
        if isinstance(sources, int) and isinstance(targets, int):
            return self._index.reaches(sources, targets)
        return self._reaches_each(sources, targets, threads)

    def reaches_by_id(
        self, sources: ArrayLike, targets: ArrayLike, *, threads: int | None = None
    ) -> NDArray[np.bool_]:
        """Answer `reaches` for arrays of vertex ids, without looking up any label.

        Parameters
        ----------
        sources, targets : array_like of int
            The ids of the vertices, which are their positions in `labels`. The two are broadcast
            together, as in NumPy.
        threads : int, optional
            The most threads to use. The default is one for each core.

        Returns
        -------
        ndarray of bool
            The answers, in the broadcast shape.

        Raises
        ------
        InputError
            If an id is out of range or not an integer, or if the shapes cannot be broadcast
            together.

        Examples
        --------
        >>> index = dw.ReachabilityIndex([("a", "b"), ("b", "c")])
        >>> index.reaches_by_id([0, 2], [2, 0]).tolist()
        [True, False]
        """
        return self._reaches_each(
            self._id_array("sources", sources), self._id_array("targets", targets), threads
        )

    def _reaches_each(
        self, sources: ArrayLike, targets: ArrayLike, threads: int | None
    ) -> NDArray[np.bool_]:
        first, second = broadcast(sources, targets)
        kind = np.result_type(first, second)
        flat = (np.ascontiguousarray(ids, kind).ravel() for ids in (first, second))
        answers = self._index.reaches_each(next(flat), next(flat), thread_count(threads))
        return answers.reshape(first.shape)

    def _ids(self, vertices: Any) -> int | NDArray[Any]:
        """Return the id of one label, or an array with the ids of many."""
        labels = self._labels
        if isinstance(labels, IdLabels):
            if isinstance(vertices, int | np.integer):
                return integer("a vertex", vertices, 0, len(labels) - 1)
            return self._id_array("vertices", vertices)
        if isinstance(vertices, np.ndarray):
            return labels.find(vertices.ravel().tolist()).reshape(vertices.shape)
        if (found := labels.id_of(vertices)) is not None:
            return found
        is_many = hasattr(vertices, "__iter__") and not isinstance(vertices, str | bytes | tuple)
        return labels.find(vertices if is_many else [vertices])

    def _id_array(self, name: str, ids: ArrayLike) -> NDArray[Any]:
        if isinstance(ids, np.ndarray) and ids.dtype in (np.int32, np.int64):
            return ids  # The core checks the range as it goes.
        return vertex_ids(name, ids, self.num_vertices)

    def __repr__(self) -> str:
        how = "a table" if self.has_table else "search"
        return (
            f"<ReachabilityIndex of {self.num_vertices} vertices, by {how}, in {self.nbytes} bytes>"
        )


def _stored_names(labels: Labels) -> tuple[_core.Names, _core.NameKind]:
    """Return the labels as the texts that the file holds, and how those are to be read."""
    if isinstance(labels, IdLabels):
        return _core.Names([]), _core.NameKind.none
    if isinstance(labels, NameLabels):
        return labels.as_names(), _core.NameKind.text
    texts = map(json.JSONEncoder(default=_json_scalar).encode, labels)
    return _core.Names(texts), _core.NameKind.json


def _json_scalar(label: object) -> object:
    """Convert a NumPy scalar for the JSON encoder, and refuse any other object it cannot write."""
    if isinstance(label, np.integer | np.floating | np.bool_):
        return label.item()
    raise InputTypeError(
        f"the label {label!r} cannot be saved",
        "labels can be strings, numbers, None, and tuples of these",
    )


def _from_json(values: str, count: int) -> list[Any]:
    """Parse `count` distinct labels from JSON values that are separated by commas."""
    labels = json.loads(f"[{values}]")
    if list in set(map(type, labels)):
        labels = list(map(_with_tuples, labels))
    if len(labels) != count or len(set(labels)) != count:
        raise ValueError
    return list(labels)


def _with_tuples(label: Any) -> Any:
    """Turn JSON's lists back into tuples. The JSON parser has already bounded their depth."""
    return tuple(map(_with_tuples, label)) if isinstance(label, list) else label
