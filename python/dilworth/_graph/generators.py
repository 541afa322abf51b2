"""The random DAGs of Cáceres et al. (2024)."""

from __future__ import annotations

from .. import _core
from .._base.arguments import integer, vertex_count
from .graph import Graph


def random_dag(num_vertices: int, num_edges: int, *, seed: int = 0, shuffle: bool = False) -> Graph:
    """Generate a DAG whose edges are chosen uniformly among those that respect a fixed order.

    Parameters
    ----------
    num_vertices : int
        The number of vertices, n.
    num_edges : int
        The number of distinct edges, m, which is at most n (n - 1) / 2.
    seed : int, default 0
        The seed of the random numbers. It gives the same graph on every platform.
    shuffle : bool, default False
        Whether to renumber the vertices at random. Otherwise every edge goes to a higher id.

    Returns
    -------
    Graph
        A DAG in which the label of each vertex is its id.

    Raises
    ------
    InputError
        If no DAG has these numbers of vertices and edges.
    CapacityError
        If the graph cannot fit in memory.

    Notes
    -----
    The model is that of Cáceres et al. [1]_. Drawing the edges takes expected O(n + m) time, and
    the successors of each vertex are then sorted.

    References
    ----------
    .. [1] M. Cáceres, B. Mumey, S. Toivonen and A. I. Tomescu, "Practical Minimum Path Cover", SEA
       2024.

    Examples
    --------
    >>> dw.random_dag(4, 6).edges()
    [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
    """
    return Graph._wrap(_core.random_dag(*_counts(num_vertices, num_edges), _seed(seed), shuffle))


def random_path_partition(
    num_vertices: int,
    num_edges: int,
    num_paths: int,
    *,
    seed: int = 0,
    shuffle: bool = False,
    uneven: bool = False,
) -> Graph:
    """Generate a random DAG whose width is at most a given number.

    The vertices of a `random_dag` are divided at random into parts, and edges are added that join
    each part into a path.

    Parameters
    ----------
    num_vertices : int
        The number of vertices.
    num_edges : int
        The number of random edges, before those of the paths are added.
    num_paths : int
        The number of parts, from 1 to `num_vertices`.
    seed : int, default 0
        The seed of the random numbers. It gives the same graph on every platform.
    shuffle : bool, default False
        Whether to renumber the vertices at random. Otherwise every edge goes to a higher id.
    uneven : bool, default False
        Whether to make the parts by cutting a shuffled list of the vertices at random places.
        Otherwise each vertex goes to a uniformly chosen part.

    Returns
    -------
    Graph
        A DAG in which the label of each vertex is its id.

    Raises
    ------
    InputError
        If one of the numbers is out of range.
    CapacityError
        If the graph cannot fit in memory.

    Notes
    -----
    The default follows the text of Cáceres et al. [1]_, whereas `uneven` gives the widths in their
    Table 2. The time is that of `random_dag`.

    References
    ----------
    .. [1] M. Cáceres, B. Mumey, S. Toivonen and A. I. Tomescu, "Practical Minimum Path Cover", SEA
       2024.

    Examples
    --------
    >>> dw.width(dw.random_path_partition(1000, 0, 7))
    7
    """
    num_paths = integer("the number of paths", num_paths, 1, _core.MAX_VERTICES)
    counts = _counts(num_vertices, num_edges)
    return Graph._wrap(
        _core.random_path_partition(*counts, num_paths, _seed(seed), shuffle, uneven)
    )


def random_closure(
    num_vertices: int, num_edges: int, *, seed: int = 0, shuffle: bool = False
) -> Graph:
    """Generate the transitive closure of a `random_dag`, which has the same width.

    Parameters
    ----------
    num_vertices : int
        The number of vertices, n.
    num_edges : int
        The number of edges, m, before the closure is taken.
    seed : int, default 0
        The seed of the random numbers. It gives the same graph on every platform.
    shuffle : bool, default False
        Whether to renumber the vertices at random. Otherwise every edge goes to a higher id.

    Returns
    -------
    Graph
        A DAG in which the label of each vertex is its id.

    Raises
    ------
    InputError
        If no DAG has these numbers of vertices and edges.
    CapacityError
        If the graph cannot fit in memory.

    Notes
    -----
    The model is that of Cáceres et al. [1]_. The result can have O(n^2) edges. Finding them takes
    O(n m) time at worst, and the successors of each vertex are then sorted.

    References
    ----------
    .. [1] M. Cáceres, B. Mumey, S. Toivonen and A. I. Tomescu, "Practical Minimum Path Cover", SEA
       2024.

    Examples
    --------
    >>> dw.width(dw.random_closure(100, 300)) == dw.width(dw.random_dag(100, 300))
    True
    """
    return Graph._wrap(
        _core.random_closure(*_counts(num_vertices, num_edges), _seed(seed), shuffle)
    )


def _counts(num_vertices: int, num_edges: int) -> tuple[int, int]:
    return vertex_count(num_vertices), integer("the number of edges", num_edges, 0, 2**63 - 1)


def _seed(seed: int) -> int:
    return integer("the seed", seed, 0, 2**64 - 1)
