"""Covers by chains, by disjoint paths, and under constraints. Each comes with its proof."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np

from .. import _core
from .._base.arguments import Ids, Offsets, thread_count
from .._base.errors import InputTypeError, cycle_hint
from .._base.paths import Paths
from .._base.words import counted
from .._draw.drawable import Drawable
from .._draw.scene import Scene
from .._graph.edges import edge_labels, find_edges
from .._graph.graph import Graph, GraphLike, as_graph
from .._graph.values import Values
from .._graph.weights import graph_and_costs
from .cheapest import CostProof, solve_with_costs
from .minimum import require_acyclic, suggesting_condense
from .results import Cover, PathCover
from .subpaths import SubpathCover, subpaths_to_core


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
        self._graph._checked_again()._run(_core.verify_chain_cover, self._chains, self._antichain)

    def _graph_to_draw(self) -> _core.Graph:
        return self._graph._checked_again()._csr

    def _scene(self) -> Scene:
        title = f"Minimum cover by {counted(self.width, 'chain')}"
        graph, labels = self._graph_to_draw(), self._graph._labels
        return Scene(graph, labels, self._chains, title, "chain", antichain=self._antichain)

    def __repr__(self) -> str:
        return f"<ChainCover of {self.width} chains on {self._graph.num_vertices} vertices>"


class DisjointCover(Cover):  # numpydoc ignore=PR01
    """The fewest paths that visit each vertex exactly once, with a vertex cover as the proof.

    `minimum_disjoint_cover` returns it. It is not meant to be constructed directly.

    Examples
    --------
    >>> cover = dw.minimum_disjoint_cover([("a", "x"), ("b", "x"), ("x", "c"), ("x", "d")])
    >>> cover.num_paths, cover.vertex_cover
    (3, (['x'], ['x']))
    """

    #: This default serves pickles from before there were costs.
    _cost_proof: CostProof | None = None

    def __init__(self, graph: Graph, paths: _core.Paths, tails: Ids, heads: Ids) -> None:
        super().__init__(graph, paths)
        self._tails = tails
        self._heads = heads

    @property
    def cost(self) -> int | float | None:
        """The sum of the costs of all the steps of the paths, or None if no costs were given.

        It is an exact int if the costs are integers, and otherwise a float.
        """
        return None if self._cost_proof is None else self._cost_proof.cost

    @cached_property
    def vertex_cover(self) -> tuple[list[Any], list[Any]]:
        """The proof of optimality, as two lists of labels, ``(tails, heads)``.

        Every edge starts in ``tails`` or ends in ``heads``. Disjoint paths take at most one step
        for each entry of these lists, so n vertices need at least ``n - len(tails) - len(heads)``
        paths.
        """
        return self._graph._labels.take(self._tails), self._graph._labels.take(self._heads)

    def _check(self, graph: Graph) -> None:
        proof = self._paths, self._tails, self._heads
        if self._cost_proof is None:
            graph._run(_core.verify_disjoint_cover, *proof)
        else:
            self._cost_proof.check(graph, _core.verify_cheapest_disjoint_cover, *proof)

    def _scene(self) -> Scene:
        title = f"Minimum cover by {counted(self.num_paths, 'disjoint path')}"
        return Scene(self._graph_to_draw(), self._graph._labels, self._paths, title, "path")


class EdgeCover(Cover):  # numpydoc ignore=PR01
    """The fewest paths that take every required edge, with an antichain of edges as the proof.

    `minimum_edge_cover` returns it. It is not meant to be constructed directly.

    Examples
    --------
    >>> cover = dw.minimum_edge_cover([("a", "b"), ("b", "c"), ("a", "c")])
    >>> cover.width, cover.antichain
    (2, [('a', 'b'), ('a', 'c')])
    """

    def __init__(self, graph: Graph, constraints: _core.Constraints) -> None:
        paths, self._antichain = graph._run(_core.minimum_edge_cover, constraints)
        super().__init__(graph, paths)
        self._constraints = constraints

    @property
    def width(self) -> int:
        """The number of paths."""
        return len(self._antichain)

    @cached_property
    def antichain(self) -> list[tuple[Any, Any]]:
        """A list of `width` edges, as pairs of labels, of which no walk takes two."""
        return edge_labels(self._graph, self._antichain)

    def _check(self, graph: Graph) -> None:
        graph._run(_core.verify_edge_cover, self._paths, self._antichain, self._constraints)

    def _scene(self) -> Scene:
        return self._titled_scene("Minimum cover of edges", edge_antichain=self._antichain)


class _ConstrainedCover(PathCover):
    """A `PathCover` that is verified against its constraints instead of against every vertex."""

    def __init__(self, graph: Graph, constraints: _core.Constraints) -> None:
        super().__init__(graph, *graph._run(_core.minimum_constrained_cover, constraints))
        self._constraints = constraints

    def _check(self, graph: Graph) -> None:
        graph._run(_core.verify_constrained_cover, self._paths, self._antichain, self._constraints)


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


def minimum_disjoint_cover(
    graph: GraphLike, *, costs: Values | None = None, threads: int | None = None
) -> DisjointCover:
    """Find the fewest paths that visit each vertex exactly once.

    This is the problem of serving trips with the fewest vehicles. It can take more paths than
    `minimum_path_cover`, whose paths may share vertices.

    Parameters
    ----------
    graph : graph-like
        An acyclic `Graph`, or anything that its constructor accepts.
    costs : mapping, array_like or str, optional
        The cost of each edge, to find the cheapest of the minimum covers. It is one of these:

        - A mapping from ``(tail, head)`` to cost, or a DataFrame with those three columns.
        - An array in the order of the edges of `graph`. For a sparse matrix that is the order of
          its ``data``. For a `Graph` it is that of `Graph.edges`, which groups the edges by tail,
          and not the order in which they were given to it.
        - The name of a column of `graph`, or of an attribute of its edges.

        Costs may be negative, and a repeated edge has the lowest of its costs. Integers of 64 bits
        are exact. With reals, the cover misses the optimum by at most 1e-9 of the sum of the
        absolute costs of its steps.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    DisjointCover
        The paths, and a vertex cover that proves them minimum. With `costs` it also has their
        ``cost``, and ``verify`` checks dual values that prove it least.

    Raises
    ------
    CycleError
        If the graph has a cycle, which makes the problem NP-hard.
    InputError
        If an edge has no finite cost, or if real costs differ too much in size for the precision
        above.

    Notes
    -----
    The steps of the paths are a maximum matching between the tails and the heads of the edges, so a
    vertex cover of the same size exists [1]_. Short searches for augmenting paths settle most
    sparse graphs. The others, and `costs`, have the bounds on time of `minimum_path_cover`.

    References
    ----------
    .. [1] D. Kőnig, "Gráfok és mátrixok", Matematikai és Fizikai Lapok 38, 1931.

    Examples
    --------
    >>> edges = [("a", "x"), ("b", "x"), ("x", "c"), ("x", "d")]
    >>> len(dw.minimum_disjoint_cover(edges).paths), dw.width(edges)
    (3, 2)
    >>> cover = dw.minimum_disjoint_cover(edges, costs=[4, 1, 3, 2])
    >>> cover.cost, sorted(cover.paths)
    (3, [['a'], ['b', 'x', 'd'], ['c']])
    """
    num_threads = thread_count(threads)
    with cycle_hint("with cycles, a cover by the fewest disjoint paths is NP-hard to find"):
        if costs is None:
            digraph = as_graph(graph, num_threads)
            return DisjointCover(digraph, *digraph._run(_core.minimum_disjoint_cover, num_threads))
        digraph, numbers = graph_and_costs(graph, costs, num_threads)
        parts, proof = solve_with_costs(
            digraph, _core.cheapest_disjoint_cover, numbers, num_threads
        )
    cover = DisjointCover(digraph, *parts)
    cover._cost_proof = proof
    return cover


@overload
def minimum_constrained_cover(
    graph: GraphLike,
    subset: Iterable[Hashable] | None = None,
    *,
    subpaths: None = None,
    sources: Iterable[Hashable] | None = None,
    sinks: Iterable[Hashable] | None = None,
    condense: bool = False,
    threads: int | None = None,
) -> PathCover: ...
@overload
def minimum_constrained_cover(
    graph: GraphLike,
    subset: Iterable[Hashable] | None = None,
    *,
    subpaths: Iterable[Iterable[Hashable]],
    sources: Iterable[Hashable] | None = None,
    sinks: Iterable[Hashable] | None = None,
    condense: bool = False,
    threads: int | None = None,
) -> SubpathCover: ...
def minimum_constrained_cover(
    graph: GraphLike,
    subset: Iterable[Hashable] | None = None,
    *,
    subpaths: Iterable[Iterable[Hashable]] | None = None,
    sources: Iterable[Hashable] | None = None,
    sinks: Iterable[Hashable] | None = None,
    condense: bool = False,
    threads: int | None = None,
) -> PathCover | SubpathCover:
    """Find the fewest paths from given sources to given sinks that hold vertices and subpaths.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    subset : iterable of hashable, optional
        The vertices that must be visited. The default is all of them.
    subpaths : iterable of paths, optional
        Lists of labels, each of which must lie, unbroken, inside some path of the cover. They may
        overlap and contain each other. To cover nothing else, pass an empty `subset`.
    sources : iterable of hashable, optional
        The vertices at which a path may start. By default it may start anywhere.
    sinks : iterable of hashable, optional
        The vertices at which a path may end. By default it may end anywhere.
    condense : bool, default False
        Whether to accept cycles. The cover then consists of walks, which may repeat vertices.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    PathCover or SubpathCover
        The paths, and an antichain within `subset` that proves them minimum. With `subpaths` it is
        a `SubpathCover`, whose antichain consists of subpaths.

    Raises
    ------
    InfeasibleError
        If a vertex of `subset` or a subpath is on no path from a source to a sink, or if a step of
        a subpath is not an edge.
    CycleError
        If the graph has a cycle and `condense` is false.

    Notes
    -----
    Sources and sinks never raise the number of paths, since each path can be extended to them if a
    cover exists at all. The bounds on the time are those of `minimum_path_cover`.

    Subpaths keep the problem a minimum path cover [1]_. Here they add at most their total length to
    the number of vertices, and twice that to the number of edges.

    References
    ----------
    .. [1] R. Rizzi, A. I. Tomescu and V. Mäkinen, "On the complexity of Minimum Path Cover with
       Subpath Constraints for multi-assembly", BMC Bioinformatics 15, S5, 2014.

    Examples
    --------
    >>> edges = [("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")]
    >>> dw.minimum_constrained_cover(edges, ["b"], sources=["s"], sinks=["t"]).paths
    [['s', 'b', 't']]
    >>> dw.minimum_constrained_cover(edges, [], subpaths=[["s", "a"], ["a", "t"]]).paths
    [['s', 'a', 't']]
    """
    digraph = as_graph(graph, thread_count(threads))
    ids = _optional_ids("subset", subset, digraph)
    wanted = None if ids is None else ids.astype(np.int64)
    constraints = _constraints(digraph, wanted, sources, sinks, condense, threads)
    with suggesting_condense():
        if subpaths is None:
            return _ConstrainedCover(digraph, constraints)
        return SubpathCover(digraph, subpaths_to_core(subpaths, digraph), constraints)


def minimum_edge_cover(
    graph: GraphLike,
    subset: Iterable[Iterable[Hashable]] | None = None,
    *,
    sources: Iterable[Hashable] | None = None,
    sinks: Iterable[Hashable] | None = None,
    condense: bool = False,
    threads: int | None = None,
) -> EdgeCover:
    """Find the fewest paths that take every edge, or every edge of a subset.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, or anything that its constructor accepts.
    subset : iterable of pairs, optional
        The edges that must be taken, as ``(tail, head)`` pairs of labels. The default is all of
        them.
    sources : iterable of hashable, optional
        The vertices at which a path may start. By default it may start anywhere.
    sinks : iterable of hashable, optional
        The vertices at which a path may end. By default it may end anywhere.
    condense : bool, default False
        Whether to accept cycles. The cover then consists of walks, which may repeat vertices.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    EdgeCover
        The paths, and an antichain of edges within `subset` that proves them minimum.

    Raises
    ------
    InfeasibleError
        If an edge of `subset` is on no path from a source to a sink.
    CycleError
        If the graph has a cycle and `condense` is false.
    InputError
        If a pair in `subset` is not an edge.

    Notes
    -----
    Each edge is subdivided by a new vertex, and `minimum_constrained_cover` covers those vertices.
    For n vertices and m edges, it thus runs on a graph of n + m vertices and 2 m edges.

    Examples
    --------
    >>> cover = dw.minimum_edge_cover([("a", "b"), ("b", "c"), ("a", "c")])
    >>> sorted(cover.paths), cover.antichain
    ([['a', 'b', 'c'], ['a', 'c']], [('a', 'b'), ('a', 'c')])
    """
    digraph = Graph(graph)
    wanted = None if subset is None else find_edges(digraph, subset)
    with suggesting_condense():
        return EdgeCover(digraph, _constraints(digraph, wanted, sources, sinks, condense, threads))


def _optional_ids(name: str, vertices: Iterable[Hashable] | None, graph: Graph) -> Ids | None:
    """Return the ids of the vertices in the argument called `name`, or None if it is None."""
    if isinstance(vertices, str):
        raise InputTypeError(f"{name} must be a list of vertices, such as [{vertices!r}]")
    return None if vertices is None else graph._labels.find(vertices)


def _constraints(
    graph: Graph,
    subset: Offsets | None,
    sources: Iterable[Hashable] | None,
    sinks: Iterable[Hashable] | None,
    condense: bool,
    threads: int | None,
) -> _core.Constraints:
    ends = _optional_ids("sources", sources, graph), _optional_ids("sinks", sinks, graph)
    return _core.Constraints(subset, *ends, bool(condense), thread_count(threads))
