"""Minimum covers by chains."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from .. import _core
from .._base.arguments import Ids, Offsets, thread_count
from .._base.paths import Paths
from .._base.words import counted
from .._draw.drawable import Drawable
from .._draw.scene import Scene
from .._graph.graph import Graph, GraphLike, as_graph
from .minimum import require_acyclic


class ChainCover(Drawable):  # numpydoc ignore=PR01
    """The fewest chains that hold each vertex once, with an antichain as the proof.

    `minimum_chain_cover` returns it. It is not meant to be constructed directly.

    Examples
    --------
    >>> cover = dw.minimum_chain_cover([("a", "x"), ("b", "x"), ("x", "c"), ("x", "d")])
    >>> cover.width, cover.chains
    (2, [['a', 'c'], ['b', 'x', 'd']])
    """

    def __init__(self, graph: Graph, chains: _core.Paths, antichain: Ids) -> None:
        self._graph = graph
        self._chains = chains
        self._antichain = antichain

    @property
    def width(self) -> int:
        """The number of chains."""
        return len(self._antichain)

    @cached_property
    def chains(self) -> Sequence[list[Any]]:
        """The chains, as a read-only sequence of lists of labels. Each vertex reaches the next."""
        return Paths(self._chains, self._graph._labels)

    @cached_property
    def antichain(self) -> list[Any]:
        """The labels of `width` vertices, of which none reaches another."""
        return self._graph._labels.take(self._antichain)

    @property
    def vertices(self) -> Ids:
        """The vertex ids of all the chains, one chain after another, as a read-only array.

        Chain i is ``vertices[offsets[i]:offsets[i + 1]]``.
        """
        return self._chains.vertices

    @property
    def offsets(self) -> Offsets:
        """A read-only array of where each chain starts in `vertices`, and where the last ends."""
        return self._chains.offsets

    def verify(self) -> None:
        """Check the chains and the antichain against the graph.

        Raises
        ------
        VerificationError
            For the first fault that is found.

        Notes
        -----
        Each step of a chain is a query to a `ReachabilityIndex` without a table. Most queries take
        constant time, but the worst case is O(n (n + m)) in all.

        Examples
        --------
        >>> dw.minimum_chain_cover([("a", "b"), ("a", "c")]).verify()
        """
        cover = self._chains, self._antichain
        self._graph._checked_again()._run(_core.verify_chain_cover, cover)

    def _graph_to_draw(self) -> _core.Graph:
        return self._graph._checked_again()._csr

    def _scene(self) -> Scene:
        title = f"Minimum cover by {counted(self.width, 'chain')}"
        graph, labels = self._graph_to_draw(), self._graph._labels
        return Scene(graph, labels, self._chains, title, "chain", antichain=self._antichain)

    def __repr__(self) -> str:
        return f"<ChainCover of {self.width} chains on {self._graph.num_vertices} vertices>"


def minimum_chain_cover(
    graph: GraphLike, *, condense: bool = True, threads: int | None = None
) -> ChainCover:
    """Partition the vertices into the fewest chains.

    In a chain, each vertex reaches the next by any number of edges. There are as many chains as
    there are paths in a minimum path cover. But the chains list each vertex once, whereas the paths
    can be far larger than the graph.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    condense : bool, default True
        Whether to accept cycles.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    ChainCover
        The chains, and an antichain of the same size that proves them minimum.

    Raises
    ------
    CycleError
        If the graph has a cycle and `condense` is false.

    Notes
    -----
    The chains are read off the minimum flow of `minimum_path_cover` [1]_. For n vertices, m edges
    and width k, that takes expected O((n + m) log k) time beyond finding the flow.

    References
    ----------
    .. [1] M. Cáceres, "Minimum Chain Cover in Almost Linear Time", ICALP 2023.

    Examples
    --------
    >>> dw.minimum_chain_cover([("a", "x"), ("b", "x"), ("x", "c"), ("x", "d")]).chains
    [['a', 'c'], ['b', 'x', 'd']]
    """
    num_threads = thread_count(threads)
    digraph = as_graph(graph, num_threads)
    require_acyclic(digraph, unless=condense)
    return ChainCover(digraph, *digraph._run(_core.minimum_chain_cover, num_threads))
