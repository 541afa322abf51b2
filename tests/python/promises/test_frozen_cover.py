"""Coordinates keep their numbers on the kinds of graph that the solver is tuned for."""

import io
import random
import zlib
from functools import partial
from itertools import combinations

import pytest

import dilworth as dw


def lattice(draw, side=130):
    """Over 2^14 vertices, where the default cover is split into paths in another way."""
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    down = [(v, v + side) for v in range(side * (side - 1))]
    return [edge for edge in across + down if draw() > 0.1]


def hubs(draw, n=4000):
    """Both ends have vertices of high degree."""
    ends = [(int(n * draw() ** 3), int(n * (1 - draw() ** 3)) % n) for _ in range(5 * n)]
    return [(min(pair), max(pair)) for pair in ends if pair[0] != pair[1]]


def long_way(draw, n=3000):
    """The deficits are far from the excess, and so go farthest first."""
    detours = [(i // 2, n + 50 + i, i // 2 + 1 + int(49 * draw())) for i in range(2 * n)]
    return [edge for u, middle, v in detours for edge in [(u, middle), (middle, v)]]


def distinct_edges(count, draw_pair):
    edges = set()
    while len(edges) < count:
        u, v = draw_pair()
        if u < v:
            edges.add((u, v))
    return sorted(edges)


def uniform(draw, n, count):
    return distinct_edges(count, lambda: (int(n * draw()), int(n * draw())))


def busy_hubs(draw, n=4000):
    """The sweep solves `hubs` by itself. Here push-relabel meets hubs, and resumes their scans."""
    return distinct_edges(
        12 * n, lambda: (int(n * draw() * draw()), int(n * (1 - draw() * draw())) % n)
    )


def very_dense(draw, n=2400):
    """One edge more than 128 a vertex, with rows so long that threads share the sampling."""
    return distinct_edges(128 * n + 1, lambda: (int(n * draw() * draw() * draw()), int(n * draw())))


def trips(draw, n):
    """A trip can follow one that ends early and near enough. The first samples miss the cover."""
    starts = sorted((draw(), draw()) for _ in range(n))
    return [
        (u, v)
        for (u, (time, place)), (v, (later, there)) in combinations(enumerate(starts), 2)
        if time + 0.3 * place + abs(place - there) < later
    ]


# The checksums are those of the first release, and never change. Python keeps the numbers of
# `Random.random` the same in every version.
GRAPHS = {
    "lattice": (lattice, 1979988034),
    "hubs": (hubs, 870709484),
    "long way": (long_way, 647048074),
    "busy hubs": (busy_hubs, 3631553585),
    "the densest that is used whole": (partial(uniform, n=1500, count=16 * 1500), 2370176672),
    "the sparsest that is sampled": (partial(uniform, n=1500, count=16 * 1500 + 1), 1502465314),
    "128 edges a vertex": (partial(uniform, n=1200, count=128 * 1200), 2625920261),
    "over 128 edges a vertex": (very_dense, 1694036392),
    # The ordering, the index of edges and push-relabel all start threads here.
    "over 2^18 edges": (partial(uniform, n=40_000, count=270_000), 1710608941),
    "eight rounds": (partial(trips, n=1032), 3491186338),
    "a second whole sample": (partial(trips, n=1000), 3386433382),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_each_segment_keeps_its_path(name):
    make, checksum = GRAPHS[name]
    links = make(random.Random(1).random)
    segments = [str(v) for v in sorted({v for link in links for v in link})]
    lines = [f"S\t{v}\tA" for v in segments] + [f"L\t{u}\t+\t{v}\t+\t0M" for u, v in links]
    for threads in 1, 2:
        system = dw.Coordinates(io.StringIO("\n".join(lines)), threads=threads)
        paths, _ = system.coordinate_of(segments, 0)
        assert zlib.crc32(str([int(path) for path in paths]).encode()) == checksum
