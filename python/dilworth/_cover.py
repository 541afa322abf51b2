"""Minimum path covers, and the antichains that prove them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core
from ._arguments import Ids, Offsets, choice, thread_count
from ._errors import CycleError, VerificationError
from ._graph import Graph, GraphLike, as_graph
from ._paths import Paths, paths_to_core


@dataclass(frozen=True)
class CoverStats:
    """How a cover was found. The phases and counters depend on the method, and may change."""

    method: str
    seconds: dict[str, float]
    counters: dict[str, int]


class PathCover:
    """A minimum path cover, with an antichain of the same size as its proof."""

    def __init__(
        self, graph: Graph, paths: _core.Paths, antichain: Ids, stats: _core.CoverStats
    ) -> None:
        self._graph = graph
        self._paths = paths
        self._antichain = antichain
        self._stats = stats

    @property
    def width(self) -> int:
        """The number of paths."""
        return len(self._antichain)

    @cached_property
    def paths(self) -> Sequence[list[Any]]:
        """The paths, each a list of labels. They may share vertices."""
        return Paths(self._paths, self._graph._labels)

    @property
    def antichain(self) -> list[Any]:
        """`width` vertices, none of which reaches another: no cover has fewer paths."""
        return self._graph._labels.take(self._antichain)

    @property
    def vertices(self) -> Ids:
        """Read-only ids: path i is ``vertices[offsets[i]:offsets[i + 1]]``."""
        return self._paths.vertices

    @property
    def offsets(self) -> Offsets:
        """Where each path starts in `vertices`, and where the last one ends. Read-only."""
        return self._paths.offsets

    @cached_property
    def stats(self) -> CoverStats:
        """The method used, the seconds in each phase, and counters."""
        return CoverStats(self._stats.method, dict(self._stats.seconds), dict(self._stats.counters))

    def verify(self) -> None:
        """Check the paths and the antichain against the graph, in linear time.

        Raises
        ------
        VerificationError
        """
        _verify(self._graph._checked_again(), self._paths, self._antichain)

    def __repr__(self) -> str:
        return f"<PathCover of width {self.width} on {self._graph.num_vertices} vertices>"


def minimum_path_cover(
    graph: GraphLike, method: str = "auto", *, condense: bool = False, threads: int | None = None
) -> PathCover:
    """The fewest paths that together visit every vertex. The paths may share vertices.

    Parameters
    ----------
    graph
        A `Graph`, or anything that it accepts.
    method : str
    condense : bool
        Accept cycles, and cover the graph with the fewest walks, which may repeat vertices.
    threads : int, optional
        The most threads to use; by default one for each core. It never changes the result.

    Raises
    ------
    CycleError
        If the graph has a cycle and `condense` is false.

    Examples
    --------
    >>> cover = dw.minimum_path_cover([("a", "x"), ("b", "x"), ("x", "c"), ("x", "d")])
    >>> cover.width, cover.antichain
    (2, ['c', 'd'])
    >>> cover.paths
    [['b', 'x', 'd'], ['a', 'x', 'c']]
    >>> cover.verify()
    """
    options = _options(method, condense, threads)
    graph = as_graph(graph, options.threads)
    with suggesting_condense():
        return PathCover(graph, *graph._run(_core.minimum_path_cover, options))


def width(graph: GraphLike, *, condense: bool = False, threads: int | None = None) -> int:
    """The size of a minimum path cover, found without writing out the paths.

    The parameters are those of `minimum_path_cover`.

    Examples
    --------
    >>> dw.width([("a", "b"), ("a", "c")])
    2
    """
    return len(antichain_ids(graph, _options("auto", condense, threads))[1])


def maximum_antichain(
    graph: GraphLike, *, condense: bool = False, threads: int | None = None
) -> list[Any]:
    """A largest set of vertices none of which reaches another.

    The parameters are those of `minimum_path_cover`.

    Examples
    --------
    >>> dw.maximum_antichain([("a", "b"), ("a", "c")])
    ['b', 'c']
    """
    graph, ids = antichain_ids(graph, _options("auto", condense, threads))
    labels: list[Any] = graph._labels.take(ids)
    return labels


def verify_cover(
    graph: GraphLike,
    paths: Iterable[Iterable[Hashable]],
    antichain: Iterable[Hashable] | None = None,
) -> None:
    """Check that `paths` cover the graph and, given an `antichain`, that they are minimum.

    Raises
    ------
    VerificationError

    Examples
    --------
    >>> dw.verify_cover([("a", "b"), ("a", "c")], [["a", "b"]])
    Traceback (most recent call last):
    dilworth.VerificationError: vertex 'c' is on no path
    """
    graph = as_graph(graph)
    ids = None if antichain is None else graph._labels.find(antichain)
    _verify(graph, paths_to_core(paths, graph._labels), ids)


def antichain_ids(graph: GraphLike, options: _core.CoverOptions) -> tuple[Graph, Ids]:
    graph = as_graph(graph, options.threads)
    with suggesting_condense():
        return graph, graph._run(_core.maximum_antichain, options)


@contextmanager
def suggesting_condense() -> Iterator[None]:
    try:
        yield
    except CycleError as error:
        error.hint = "pass condense=True to cover it with walks"
        raise


def _options(method: str, condense: bool, threads: int | None) -> _core.CoverOptions:
    choice("method", method, ["auto"])
    options = _core.CoverOptions()
    options.condense = bool(condense)
    options.threads = thread_count(threads)
    return options


def _verify(graph: Graph, paths: _core.Paths, antichain: Ids | None) -> None:
    graph._run(_core.verify_path_cover, paths)
    if antichain is None:
        return
    graph._run(_core.verify_antichain, antichain)
    if (count := len(paths.offsets) - 1) != len(antichain):
        raise VerificationError(
            f"there are {count} paths, but the antichain has {len(antichain)} vertices"
        )
