"""Graphs for property tests, and answers that owe nothing to the package."""

from itertools import combinations, pairwise

import networkx as nx
import numpy as np
from hypothesis import strategies as st


@st.composite
def digraphs(draw, most_vertices=9, acyclic=False):
    count = draw(st.integers(0, most_vertices))
    labels = draw(st.permutations([f"v{i}" for i in range(count)]))
    graph = nx.DiGraph()
    graph.add_nodes_from(sorted(labels))
    if count:
        ids = st.integers(0, count - 1)
        for u, v in draw(st.lists(st.tuples(ids, ids), min_size=count // 2, max_size=3 * count)):
            if not acyclic:
                graph.add_edge(labels[u], labels[v])
            elif u != v:
                graph.add_edge(labels[min(u, v)], labels[max(u, v)])
    return graph


def dags(most_vertices=9):
    return digraphs(most_vertices, acyclic=True)


def all_paths(dag):
    paths = [[v] for v in dag]
    for path in paths:
        paths += [[*path, v] for v in dag[path[-1]]]
    return paths


def is_antichain(graph, vertices):
    members = set(vertices)
    return len(members) == len(vertices) and not any(
        nx.descendants(graph, v) & members for v in members
    )


def antichains(graph):
    below = {v: nx.descendants(graph, v) for v in graph}
    for size in range(len(graph) + 1):
        for subset in combinations(graph, size):
            if not any(below[v].intersection(subset) for v in subset):
                yield subset


def brute_force_width(graph):
    return max(map(len, antichains(graph)))


def assert_covers(graph, paths):
    assert {v for path in paths for v in path} == set(graph)
    assert all(path and all(graph.has_edge(*step) for step in pairwise(path)) for path in paths)


def ortools_width(count, tails, heads, weights=None):
    """The total weight less the most path ends that a maximum flow can join to path starts."""
    from ortools.graph.python import max_flow

    ids, source, sink = np.arange(count), 2 * count, 2 * count + 1
    weights = np.ones(count, int) if weights is None else weights
    total = int(weights.sum())
    solver = max_flow.SimpleMaxFlow()
    for arc_tails, arc_heads, capacity in [
        (np.full(count, source), ids, weights),
        (tails, heads + count, total),
        (ids + count, ids, total),
        (ids + count, np.full(count, sink), weights),
    ]:
        solver.add_arcs_with_capacity(arc_tails, arc_heads, np.full(len(arc_tails), capacity))
    assert solver.solve(source, sink) == solver.OPTIMAL
    return total - solver.optimal_flow()
