"""A minimum path cover of a growing DAG."""

from __future__ import annotations

import threading
from collections.abc import Hashable, Iterable
from itertools import pairwise

import numpy as np

from .. import _core
from .._base.edges import edge_tails
from .._base.errors import InputError, InputTypeError
from .._base.labels import ObjectLabels
from .._graph.graph import Graph
from .results import PathCover


class IncrementalCover:
    """A minimum path cover that is kept up to date as vertices arrive in topological order.

    It starts empty. Threads may share it, since it serves one call at a time.

    Notes
    -----
    It uses the method ``k2`` [1]_, but does not thin out the edges while they are few. Adding n
    vertices with m edges takes O(k^2 n + m) time in all, where k is the final width.

    References
    ----------
    .. [1] M. Cáceres, M. Cairo, B. Mumey, R. Rizzi and A. I. Tomescu, "Minimum Path Cover in
       Parameterized Linear Time", arXiv:2211.09659, 2022.

    Examples
    --------
    >>> history = dw.IncrementalCover()
    >>> history.add("root")
    >>> history.add("left", ["root"])
    >>> history.add("right", ["root"])
    >>> history.width
    2
    >>> history.add("merge", ["left", "right"])
    >>> history.cover().antichain
    ['left', 'right']
    """

    def __init__(self) -> None:
        self._state = _core.IncrementalCover()
        self._id_of: dict[Hashable, int] = {}
        self._lock = threading.Lock()

    def add(self, vertex: Hashable, predecessors: Iterable[Hashable] = ()) -> None:
        """Add a new vertex, with an edge from each of its predecessors.

        Parameters
        ----------
        vertex : hashable
            The label of the new vertex.
        predecessors : iterable of hashable, optional
            The labels of vertices that have been added before. By default there are none.

        Raises
        ------
        InputError
            If `vertex` has been added already, or a predecessor has not. The cover is then
            unchanged.

        Notes
        -----
        The amortised time is O(k^2), plus O(1) for each predecessor.

        Examples
        --------
        >>> history = dw.IncrementalCover()
        >>> history.add("a")
        >>> history.add("b", ["a"])
        >>> history.num_vertices, history.width
        (2, 1)
        """
        if isinstance(predecessors, str):
            raise InputTypeError(f"predecessors must be a list, such as [{predecessors!r}]")
        try:
            tails = list(map(self._id_of.__getitem__, predecessors))
            hash(vertex)
        except KeyError as error:
            raise InputError(
                f"{error.args[0]!r}, a predecessor of {vertex!r}, has not been added"
            ) from None
        except TypeError as error:
            raise InputTypeError(f"expected the labels of vertices: {error}") from None
        with self._lock:
            if vertex in self._id_of:
                raise InputError(f"{vertex!r} has been added already")
            # Python raises KeyboardInterrupt only after a call, so in this order Ctrl-C cannot
            # separate the two updates.
            self._id_of[vertex] = len(self._id_of)
            self._state.add(tails)

    @property
    def num_vertices(self) -> int:
        """The number of vertices that have been added."""
        return len(self._id_of)

    @property
    def width(self) -> int:
        """The width of the graph so far. Reading it takes constant time."""
        return self._state.width()

    def cover(self) -> PathCover:
        """Return a minimum path cover of the graph so far.

        Returns
        -------
        PathCover
            A snapshot, which later additions leave unchanged.

        Notes
        -----
        The time is linear in the size of the graph and the total length of the paths.

        Examples
        --------
        >>> history = dw.IncrementalCover()
        >>> history.add("a")
        >>> history.add("b", ["a"])
        >>> history.cover().paths
        [['a', 'b']]
        """
        with self._lock:
            graph = Graph._wrap(self._state.graph(), ObjectLabels(self._id_of))
            return PathCover(graph, *self._state.cover())

    def __getstate__(self) -> tuple[list[Hashable], _core.Graph]:
        with self._lock:
            return list(self._id_of), self._state.graph()

    def __setstate__(self, state: tuple[list[Hashable], _core.Graph]) -> None:
        """Add the stored vertices again, in their original order."""
        vertices, graph = state
        self._state, self._id_of, self._lock = _core.IncrementalCover(), {}, threading.Lock()
        by_head = np.argsort(graph.heads, kind="stable")
        tails = edge_tails(graph)[by_head]
        ends = np.cumsum(np.bincount(graph.heads, minlength=len(vertices)))
        for vertex, (start, end) in zip(vertices, pairwise([0, *ends.tolist()]), strict=True):
            self._id_of[vertex] = self._state.add(tails[start:end].tolist())

    def __repr__(self) -> str:
        return f"<IncrementalCover of width {self.width} on {self.num_vertices} vertices>"
