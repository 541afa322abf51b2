"""Subsequences and co-linear chains on a DAG, along the paths of a minimum cover."""

from __future__ import annotations

import heapq
import operator
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._base.arguments import Ids, Offsets, choice, integers, thread_count, vertex_ids
from .._base.errors import InputError, InputTypeError
from .._base.labels import in_blocks, interruptible, places_in
from .._base.paths import paths_to_core
from .._graph.graph import Graph, GraphLike

Symbols: TypeAlias = Mapping[Any, Hashable] | Iterable[Hashable]


@dataclass(frozen=True)
class Subsequence:
    """A subsequence of the symbols along a path of a DAG.

    Attributes
    ----------
    symbols : list
        The subsequence.
    vertices : list
        The labels of the vertices that spell it.
    path : list
        A path that starts at the first of `vertices`, visits them all, and ends at the last.
    positions : list of int
        For a common subsequence, the position of each symbol in the other sequence. For an
        increasing subsequence, it is empty.
    """

    symbols: list[Any]
    vertices: list[Any]
    path: list[Any]
    positions: list[int]


@dataclass(frozen=True)
class AnchorChain:
    """A chain of anchors that covers as much of a read as possible.

    Attributes
    ----------
    anchors : list of int
        The index of each chosen anchor in the input, in the order of the chain.
    coverage : int
        The number of positions of the read that are in at least one of these anchors.
    """

    anchors: list[int]
    coverage: int


class PathIndex:
    """A DAG prepared for dynamic programming along the paths of a minimum path cover.

    The index never changes once it is built, so threads can share it.

    Parameters
    ----------
    graph : graph-like
        An acyclic `Graph`, or anything that its constructor accepts.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Raises
    ------
    CycleError
        If the graph has a cycle.

    Notes
    -----
    The vertices that reach a given vertex form a prefix of each path of the cover. The index
    records these prefixes, so that an algorithm for sequences runs on a DAG of width k at k times
    its cost [1]_. For n vertices and m edges, building it takes O(k (n + m)) time beyond that of
    `minimum_path_cover`, and O(k n) memory.

    References
    ----------
    .. [1] A. Kuosmanen, T. Paavilainen, T. Gagie, R. Chikhi, A. I. Tomescu and V. Mäkinen, "Using
       Minimum Path Cover to Boost Dynamic Programming on DAGs: Co-Linear Chaining Extended", RECOMB
       2018.

    Examples
    --------
    >>> index = dw.PathIndex([("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")])
    >>> index.width
    2
    >>> index.longest_common_subsequence("GACT", "GCT").path
    ['a', 'c', 'd']
    """

    def __init__(self, graph: GraphLike, *, threads: int | None = None) -> None:
        self._graph = Graph(graph)
        self._index = self._graph._run(_core.PathIndex, thread_count(threads))

    @property
    def width(self) -> int:
        """The number of paths of the cover, which is the width of the graph."""
        return self._index.width

    def longest_increasing_subsequence(self, symbols: Symbols) -> Subsequence:
        """Find the longest strictly increasing subsequence of the symbols along any path.

        Parameters
        ----------
        symbols : mapping or iterable
            The symbol of each vertex: a mapping from labels, or a sequence in the order of the
            vertex ids, such as a string. The symbols must be hashable and totally ordered.

        Returns
        -------
        Subsequence
            The subsequence, its vertices, and a path through them.

        Raises
        ------
        InputError
            If there is not one symbol for each vertex, or if the symbols cannot be ordered.

        Notes
        -----
        The time is O(k n log n) for n vertices and width k.

        Examples
        --------
        >>> index = dw.PathIndex([("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")])
        >>> found = index.longest_increasing_subsequence({"a": 1, "b": 9, "c": 2, "d": 3})
        >>> found.symbols, found.path
        ([1, 2, 3], ['a', 'c', 'd'])
        """
        values = self._symbols_by_id(symbols)
        try:
            # Ctrl-C cannot stop one long sort, so blocks are sorted and then merged.
            blocks: Iterable[list[Any]] = in_blocks(set(interruptible(values)))
            ordered = list(heapq.merge(*map(sorted, blocks)))
        except TypeError as error:
            raise InputTypeError(f"the symbols must have an order: {error}") from None
        if not all(map(operator.lt, interruptible(ordered), ordered[1:])):
            raise InputError("the symbols must have an order, which NaN and sets do not")
        codes = places_in(ordered, values).astype(np.int64)
        return self._subsequence(values, *self._index.longest_increasing_subsequence(codes))

    def longest_common_subsequence(
        self, symbols: Symbols, sequence: Iterable[Hashable]
    ) -> Subsequence:
        """Find the longest subsequence that a sequence has in common with any path.

        Parameters
        ----------
        symbols : mapping or iterable
            The symbol of each vertex: a mapping from labels, or a sequence in the order of the
            vertex ids, such as a string.
        sequence : iterable of hashable
            The sequence to compare with the paths.

        Returns
        -------
        Subsequence
            The subsequence, its vertices, a path through them, and its positions in `sequence`.

        Raises
        ------
        InputError
            If there is not one symbol for each vertex, or if a symbol is not hashable.

        Notes
        -----
        Let the graph have n vertices and width k, let the sequence have length s, and let r pairs
        of a vertex and a position have the same symbol. The time is
        O((n + s) log s + k (n log n + r log s)), and the memory is O(r + k s).

        Examples
        --------
        >>> index = dw.PathIndex([(0, 1), (0, 2), (1, 3), (2, 3)])
        >>> found = index.longest_common_subsequence({0: "G", 1: "A", 2: "C", 3: "T"}, "GGCT")
        >>> "".join(found.symbols), found.vertices
        ('GCT', [0, 2, 3])
        """
        values = self._symbols_by_id(symbols)
        try:
            alphabet = list(dict.fromkeys(interruptible(values)))
            codes = [places_in(alphabet, text).astype(np.int64) for text in (values, sequence)]
        except TypeError as error:
            raise InputTypeError(f"the symbols must be hashable: {error}") from None
        return self._subsequence(values, *self._index.longest_common_subsequence(*codes))

    def chain(
        self,
        paths: Iterable[Iterable[Hashable]],
        in_read: ArrayLike,
        *,
        offsets: ArrayLike | None = None,
        allow_overlaps: bool = False,
        method: str = "cover",
    ) -> AnchorChain:
        """Find the co-linear chain of anchors that covers the most of a read.

        An *anchor* matches an interval of the read with a path of the graph. In a chain, the ends
        of the anchors rise strictly in the read, and the end of each anchor's path reaches the
        start of the next one's.

        Parameters
        ----------
        paths : iterable of paths
            The path of each of the N anchors, as an iterable of labels.
        in_read : array_like of int, shape (N, 2)
            The interval of the read that each anchor matches, as its beginning and its exclusive
            end.
        offsets : array_like of int, shape (N, 2), optional
            For vertices that hold many characters, where each anchor begins in its first vertex and
            where it ends, exclusive, in its last. Several anchors can then follow each other within
            one vertex.
        allow_overlaps : bool, default False
            Whether an anchor may also follow one whose path ends with a proper prefix of its own.
            This cannot be combined with `offsets`.
        method : {"cover", "naive"}, default "cover"
            The algorithm. ``"naive"`` searches the graph for each anchor, and is there to be
            compared.

        Returns
        -------
        AnchorChain
            The anchors of the best chain, and how much of the read they cover.

        Raises
        ------
        InputError
            If an anchor is malformed, or if the options cannot be combined.

        Notes
        -----
        For width k, the method ``"cover"`` takes O(k N log N) time beyond reading the paths,
        whatever the size of the graph. `allow_overlaps` adds O(1) for each pair of anchors that
        overlap. The method ``"naive"`` takes O((n + m + N) N) time.

        Examples
        --------
        >>> index = dw.PathIndex([("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")])
        >>> index.chain([["a"], ["b"], ["c", "d"]], [(0, 2), (2, 4), (3, 8)])
        AnchorChain(anchors=[0, 2], coverage=7)
        """
        flat = paths_to_core(paths, self._graph._labels)
        return self.chain_arrays(
            flat.vertices,
            flat.offsets,
            in_read,
            offsets=offsets,
            allow_overlaps=allow_overlaps,
            method=method,
        )

    def chain_arrays(
        self,
        vertices: ArrayLike,
        path_offsets: ArrayLike,
        in_read: ArrayLike,
        *,
        offsets: ArrayLike | None = None,
        allow_overlaps: bool = False,
        method: str = "cover",
    ) -> AnchorChain:
        """Do what `chain` does, for paths that are given as flat arrays of vertex ids.

        Parameters
        ----------
        vertices : array_like of int
            The vertex ids of the paths of all N anchors, one path after another.
        path_offsets : array_like of int, shape (N + 1,)
            The bounds of the paths. Path i is ``vertices[path_offsets[i]:path_offsets[i + 1]]``.
        in_read : array_like of int, shape (N, 2)
            As in `chain`.
        offsets : array_like of int, shape (N, 2), optional
            As in `chain`.
        allow_overlaps : bool, default False
            As in `chain`.
        method : {"cover", "naive"}, default "cover"
            As in `chain`.

        Returns
        -------
        AnchorChain
            The anchors of the best chain, and how much of the read they cover.

        Raises
        ------
        InputError
            If an anchor is malformed, or if the options cannot be combined.

        Examples
        --------
        >>> index = dw.PathIndex([(0, 1), (0, 2), (1, 3), (2, 3)])
        >>> index.chain_arrays([0, 1, 2, 3], [0, 1, 2, 4], [(0, 2), (2, 4), (3, 8)])
        AnchorChain(anchors=[0, 2], coverage=7)
        """
        paths = _core.Paths(
            vertex_ids("vertices", vertices), integers("path_offsets", path_offsets)
        )
        is_naive = choice("method", method, ["cover", "naive"]) == "naive"
        anchors, coverage = self._index.chain(
            paths,
            _intervals("in_read", in_read),
            _intervals("offsets", [] if offsets is None else offsets),
            bool(allow_overlaps),
            is_naive,
        )
        return AnchorChain(anchors.tolist(), coverage)

    def _symbols_by_id(self, symbols: Symbols) -> list[Any]:
        """Return the symbol of each vertex, indexed by vertex id."""
        if not isinstance(symbols, Mapping):
            return symbols.tolist() if isinstance(symbols, np.ndarray) else list(symbols)
        try:
            return list(map(symbols.__getitem__, interruptible(self._graph.labels)))
        except KeyError as error:
            raise InputError(f"vertex {error.args[0]!r} has no symbol") from None

    def _subsequence(
        self, values: list[Any], vertices: Ids, positions: Offsets, path: Ids
    ) -> Subsequence:
        take = self._graph._labels.take
        symbols = list(map(values.__getitem__, vertices.tolist()))
        return Subsequence(symbols, take(vertices), take(path), positions.tolist())

    def __reduce__(self) -> tuple[Any, ...]:
        """Store the graph without the index, which can be k times larger for width k."""
        return type(self), (self._graph,)

    def __repr__(self) -> str:
        return f"<PathIndex of width {self.width} on {self._graph.num_vertices} vertices>"


def chain_on_sequence(in_text: ArrayLike, in_read: ArrayLike) -> AnchorChain:
    """Find the co-linear chain of anchors between two sequences that covers the most of a read.

    An *anchor* matches an interval of the read with an interval of the text. In a chain, the ends
    of the anchors rise strictly in both.

    Parameters
    ----------
    in_text : array_like of int, shape (N, 2)
        The interval of the text that each anchor matches, as its beginning and its exclusive end.
    in_read : array_like of int, shape (N, 2)
        The interval of the read that each anchor matches, in the same form.

    Returns
    -------
    AnchorChain
        The anchors of the best chain, and how much of the read they cover.

    Raises
    ------
    InputError
        If an interval is malformed, or if the two arrays differ in length.

    See Also
    --------
    PathIndex.chain : The same problem between a read and a DAG.

    Notes
    -----
    This is Problem 1 of Kuosmanen et al. [1]_. The time is O(N log N) for N anchors.

    References
    ----------
    .. [1] A. Kuosmanen, T. Paavilainen, T. Gagie, R. Chikhi, A. I. Tomescu and V. Mäkinen, "Using
       Minimum Path Cover to Boost Dynamic Programming on DAGs: Co-Linear Chaining Extended", RECOMB
       2018.

    Examples
    --------
    >>> dw.chain_on_sequence([(0, 3), (10, 14), (5, 8)], [(0, 3), (4, 8), (9, 12)])
    AnchorChain(anchors=[0, 1], coverage=7)
    """
    anchors, coverage = _core.chain_on_sequence(
        _intervals("in_text", in_text), _intervals("in_read", in_read)
    )
    return AnchorChain(anchors.tolist(), coverage)


def _intervals(name: str, rows: ArrayLike) -> Offsets:
    """Check that the argument called `name` has two integers in each row, and convert it."""
    array = integers(name, rows)
    if array.size and (array.ndim != 2 or array.shape[1] != 2):
        raise InputError(f"{name} must have shape (N, 2), not {array.shape}")
    return array
