"""Weighted antichains and covers of subsets, against a maximum flow by OR-Tools."""

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import dilworth as dw
from oracles import ortools_width


def chains(n, rng):
    ids = np.arange(n - int(rng.integers(1, 9)))
    return ids, ids + n - ids.size


def band(n, rng, width=6):
    ids, tails = np.arange(n - width), rng.integers(0, n - 4 * width, n // 2)
    return np.r_[ids, tails], np.r_[ids + width, tails + rng.integers(1, 4 * width, tails.size)]


def intervals(n, rng):
    starts = np.sort(rng.random(n)) * n
    tails = np.repeat(np.arange(n), 3)
    heads = np.searchsorted(starts, starts + rng.exponential(20, n))[tails] + np.tile(range(3), n)
    return tails[heads < n], heads[heads < n]


def series_parallel(n, rng):
    edges = [(0, 1)]
    for v in range(2, n):
        i = rng.integers(len(edges))
        tail, head = edges.pop(i) if rng.random() < 0.6 else edges[i]
        edges += [(tail, v), (v, head)]
    edges = np.array(edges)
    order = dw.topological_order(edges)
    return np.argsort(order)[edges].T


def scattered(n, rng, degree=2):
    ends = rng.integers(0, n, (2, int(degree * n)))
    return ends.min(0), ends.max(0)


def hubs(n, rng, centres, share):
    """Edges between each centre and a share of the other vertices."""
    others = [np.flatnonzero(rng.random(n) < share) for _ in centres]
    ends = np.array([np.repeat(centres, list(map(len, others))), np.concatenate(others)])
    return ends.min(0), ends.max(0)


# Each gives edges that go to a higher id, or are loops.
SHAPES = {
    "chains": chains,
    "band": band,
    "wide band": lambda n, rng: band(n, rng, 70),
    "intervals": intervals,
    "series-parallel": series_parallel,
    "scattered": scattered,
    "dense": lambda n, rng: scattered(n, rng, 30),
}
EXTRAS = {
    "alone": lambda n, rng: scattered(n, rng, 0),
    "source and sink": lambda n, rng: hubs(n, rng, [0, n - 1], 1),
    "hubs": lambda n, rng: hubs(n, rng, rng.integers(0, n, 3), 0.3),
    "long edges": lambda n, rng: scattered(n, rng, rng.choice([0.02, 1])),
}


def weights_of_each_kind(n, rng):
    yield rng.integers(1, 10**6, n)
    yield rng.integers(0, 3, n)
    yield np.full(n, (2**63 - 1) // n)
    lopsided = rng.integers(0, 2**40, n)
    heavy = rng.choice(n, 3, replace=False)
    lopsided[heavy] += (2**63 - 1 - int(lopsided.sum())) // 3
    yield lopsided


@pytest.fixture(params=[(shape, extra) for shape in SHAPES for extra in EXTRAS], ids=", ".join)
def cases(request):
    def make(seed):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(400, 3000))
        shape, extra = request.param
        tails, heads = np.c_[np.array(SHAPES[shape](n, rng)), np.array(EXTRAS[extra](n, rng))]
        name = rng.permutation(n)
        return n, name[tails[tails != heads]], name[heads[tails != heads]], rng

    return map(make, range(3))


def test_heaviest_antichains_agree_with_ortools(cases):
    for n, tails, heads, rng in cases:
        matrix = csr_array((np.ones(tails.size), (tails, heads)), shape=(n, n))
        for weights in weights_of_each_kind(n, rng):
            chosen = dw.maximum_antichain(matrix, weights, threads=1)
            assert chosen == dw.maximum_antichain(matrix, weights, threads=2)
            assert weights[chosen].sum() == ortools_width(n, tails, heads, weights)
            below = dijkstra(matrix, indices=np.unique(matrix[chosen].indices), min_only=True)
            assert np.isinf(below[chosen]).all()


def test_covers_of_subsets_agree_with_ortools(cases):
    for n, tails, heads, rng in cases:
        graph = dw.Graph.from_edges(tails, heads, num_vertices=n)
        for share in 0.003, 0.1, 0.5, 0.99:
            is_wanted = rng.random(n) < share
            one, two = (
                dw.minimum_constrained_cover(graph, np.flatnonzero(is_wanted), threads=threads)
                for threads in (1, 2)
            )
            one.verify()
            assert one.width == ortools_width(n, tails, heads, is_wanted.astype(int))
            assert list(one.paths) == list(two.paths)
