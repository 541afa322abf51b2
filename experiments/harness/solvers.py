"""The solvers that the experiments compare: ours by name, and their peers.

A peer solves the same maximum-flow problem as the folklore reduction from the naive cover. Its time
includes building its network from the arrays of edges. It gives the width, and no paths.
Pseudoflow is among the peers only if thinhpf is installed, whose licence is not free.
To add a solver, give it a name in `PEERS`, as experiments/README.md describes.
"""

from __future__ import annotations

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse
import scipy.sparse.csgraph
from numpy.typing import NDArray
from ortools.graph.python import max_flow

import dilworth as dw

LEMON = [method.name for method in dw.methods() if method.name.startswith("lemon")]


def solve(name: str, graph: dw.Graph) -> dw.PathCover | int:
    """Run a solver, and return our cover or a peer's width.

    `name` is a peer, or a method and its options, as in ``dinitz start=greedy sparsify=dfs``.
    """
    if name in PEERS:
        return PEERS[name](graph)
    method, *words = name.split()
    options: dict[str, Any] = dict(word.split("=") for word in words)
    if "threads" in options:
        options["threads"] = int(options["threads"])
    return dw.minimum_path_cover(graph, method, **options)


def label_of(name: str) -> str:
    """Return the name of a solver as tables and figures show it."""
    return {"ortools": "OR-Tools", "scipy": "SciPy", "networkx": "NetworkX"}.get(name, name)


def is_right(answer: dw.PathCover | int, certified_width: int) -> bool:
    if not isinstance(answer, dw.PathCover):
        return answer == certified_width
    try:
        answer.verify()
    except dw.VerificationError:
        return False
    return answer.width == certified_width


def _network(graph: dw.Graph) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int32]]:
    """Return the tails, heads and capacities of the peers' maximum-flow network.

    Node v is out(v), node n + v is in(v), node 2n is the source and node 2n + 1 is the sink.
    """
    n = graph.num_vertices
    ids = np.arange(n, dtype=np.int32)
    tails = np.concatenate([graph.tails, ids + n, np.full_like(ids, 2 * n), ids + n])
    heads = np.concatenate([graph.heads + n, ids, ids, np.full_like(ids, 2 * n + 1)])
    return tails, heads, np.repeat(np.array([n, 1], np.int32), [graph.num_edges + n, 2 * n])


def _ortools(graph: dw.Graph) -> int:
    n = graph.num_vertices
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(*_network(graph))
    solver.solve(2 * n, 2 * n + 1)
    return n - int(solver.optimal_flow())


def _scipy(graph: dw.Graph) -> int:
    n = graph.num_vertices
    tails, heads, capacities = _network(graph)
    matrix = scipy.sparse.csr_array((capacities, (tails, heads)), shape=(2 * n + 2, 2 * n + 2))
    return n - int(scipy.sparse.csgraph.maximum_flow(matrix, 2 * n, 2 * n + 1).flow_value)


def _networkx(graph: dw.Graph) -> int:
    n = graph.num_vertices
    network = nx.DiGraph()
    network.add_weighted_edges_from(
        zip(*(a.tolist() for a in _network(graph)), strict=True), "capacity"
    )
    return n - int(nx.maximum_flow_value(network, 2 * n, 2 * n + 1))


def prepare_pseudoflow(graph: dw.Graph, label_order: str) -> Callable[[], int]:
    """Build the network for thinhpf, and return a function that finds the width, once.

    `label_order` is "lf" for the lowest label first, or "hf" for the highest. The two nodes of a
    vertex are neighbours, and the vertices are in topological order, which suits it best.
    """
    import thinhpf

    n = graph.num_vertices
    rank = np.empty(n, np.uint32)
    rank[np.asarray(dw.topological_order(graph.to_scipy()))] = np.arange(n)
    source, sink = np.zeros(n, np.uint32), np.ones(n, np.uint32)
    in_nodes = 2 * np.arange(1, n + 1, dtype=np.uint32)
    edge_tails, edge_heads = in_nodes[rank[graph.tails]] + 1, in_nodes[rank[graph.heads]]
    by_tail = np.lexsort((edge_heads, edge_tails))
    solver = thinhpf.hpf(
        2 * n + 2, 3 * n + by_tail.size, label_order=label_order, root_order="fifo"
    )
    solver.add_node(2 * n + 2)
    solver.set_source(0)
    solver.set_sink(1)
    solver.add_edges(
        np.concatenate([source, in_nodes, in_nodes, edge_tails[by_tail]]),
        np.concatenate([in_nodes + 1, sink, in_nodes + 1, edge_heads[by_tail]]),
        np.repeat(np.array([1, n], np.int32), [2 * n, n + by_tail.size]),
    )

    def find_width() -> int:
        solver.mincut()
        return n - int(solver.compute_maxflow())

    return find_width


HAS_PSEUDOFLOW = find_spec("thinhpf") is not None

#: The function of each peer, by the name that `--solver` and runs.csv use.
PEERS: dict[str, Callable[[dw.Graph], int]] = {
    "ortools": _ortools,
    "scipy": _scipy,
    "networkx": _networkx,
}
if HAS_PSEUDOFLOW:
    PEERS["pseudoflow"] = lambda graph: prepare_pseudoflow(graph, "lf")()
