"""Covers under subpath constraints, against brute force."""

import copy
import json
import random
from itertools import combinations

import numpy as np
import pytest

import dilworth as dw
from dilworth._base.paths import paths_to_core


def holds(path, subpath):
    return any(list(path[i : i + len(subpath)]) == list(subpath) for i in range(len(path)))


def fewest_walks(edges, wanted, sources, sinks):
    """Find every set of the wanted subpaths that one walk holds, and then the fewest such sets."""
    longest = max(map(len, wanted), default=1)

    def state(walk, held):
        ending = {i for i, subpath in enumerate(wanted) if walk[-len(subpath) :] == tuple(subpath)}
        return walk[-longest:], held | ending

    seen = {state((v,), frozenset()) for v in sources}
    pending = list(seen)
    while pending:
        walk, held = pending.pop()
        fresh = {state((*walk, v), held) for u, v in edges if u == walk[-1]} - seen
        seen |= fresh
        pending += fresh
    sets = {held for walk, held in seen if walk[-1] in sinks}
    sets = [held for held in sets if not any(held < other for other in sets)]
    if len(set().union(*sets)) < len(wanted):
        return None
    return next(
        k
        for k in range(len(wanted) + 1)
        if any(len(set().union(*chosen)) == len(wanted) for chosen in combinations(sets, k))
    )


def random_walk(rng, n, edges, length):
    walk = [rng.randrange(n)]
    while len(walk) < length and (heads := [v for u, v in edges if u == walk[-1]]):
        walk.append(rng.choice(heads))
    return walk


@pytest.mark.parametrize("has_cycles", [False, True])
def test_small_graphs_agree_with_brute_force(has_cycles):
    for seed in range(400):
        rng = random.Random(seed)
        n = rng.randint(1, 6 if has_cycles else 9)
        ids = rng.sample(range(n), n)
        edges = [
            (ids[u], ids[v])
            for u, v in combinations(range(n), 2)
            if rng.random() < 1 / (v - u + 0.2)
        ]
        edges += [(rng.randrange(n), rng.randrange(n))] * has_cycles
        count = rng.randint(0, 4 if has_cycles else 8)
        subpaths = [random_walk(rng, n, edges, rng.randint(1, 5)) for _ in range(count)]
        subset, sources, sinks = (
            rng.sample(range(n), rng.randint(0, n)) if rng.random() < 0.3 else range(n)
            for _ in range(3)
        )
        wanted = subpaths + [[v] for v in subset]
        expected = fewest_walks(edges, wanted, sources, sinks)
        graph = dw.Graph.from_edges([u for u, _ in edges], [v for _, v in edges], n)
        options = {"subpaths": subpaths, "sources": sources, "sinks": sinks, "condense": has_cycles}
        if expected is None:
            with pytest.raises(dw.InfeasibleError):
                dw.minimum_constrained_cover(graph, subset, **options)
            continue
        cover = dw.minimum_constrained_cover(graph, subset, **options)
        cover.verify()
        assert cover.width == expected, seed
        assert all(any(holds(path, subpath) for path in cover.paths) for subpath in wanted), seed
        assert all(member in wanted for member in cover.antichain), seed


def test_many_reads_of_a_few_haplotypes():
    rng = np.random.default_rng(1)
    haplotypes = 2 * np.arange(5000) + rng.integers(0, 2, (6, 5000))
    graph = dw.Graph.from_edges(haplotypes[:, :-1].ravel(), haplotypes[:, 1:].ravel())
    reads = [
        haplotypes[h, start : start + length].tolist()
        for h, start, length in rng.integers((0, 0, 2), (6, 5000, 30), (20_000, 3))
    ]
    cover = dw.minimum_constrained_cover(graph, [], subpaths=reads)
    cover.verify()
    assert cover.width == 6


EDGES = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]


@pytest.mark.parametrize(
    ("subpaths", "options", "message"),
    [
        ([["a", "b"], ["b", "d"]], {}, "index 1 steps from vertex 'b' to vertex 'd'"),
        ([["a", "b"], []], {}, "index 1 is empty"),
        ([["a", "z"]], {}, "no vertex 'z'"),
        (["a", "b"], {}, "a list of vertices, not a str"),
        ([{"a", "b"}], {}, "not a set"),
        (3, {}, "a list of paths"),
        ([["a", "b", "c"]], {"sources": ["b"]}, "'a' is not reached"),
        ([["a", "b", "c"]], {"sinks": ["b"]}, "'c' does not reach"),
    ],
)
def test_bad_subpaths_are_refused(subpaths, options, message):
    with pytest.raises(dw.InputError, match=message):
        dw.minimum_constrained_cover(EDGES, [], subpaths=subpaths, **options)


def test_a_cycle_is_named_by_the_callers_vertices():
    with pytest.raises(dw.CycleError) as caught:
        dw.minimum_constrained_cover([("a", "b"), ("b", "a")], subpaths=[["a", "b"]])
    assert sorted(caught.value.cycle) == ["a", "b"]


def test_a_periodic_subpath_may_overlap_itself():
    edges = [("x", "a"), ("a", "b"), ("b", "a"), ("a", "y"), ("a", "z")]
    subpaths = [list("x" + "ab" * 500 + "ay"), list("ab" * 501 + "az")]
    cover = dw.minimum_constrained_cover(edges, subpaths=subpaths, condense=True)
    cover.verify()
    assert cover.width == 2


@pytest.mark.parametrize(
    ("antichain", "message"),
    [
        (["abc", "bcd"], "overlap"),
        (["abcd", "bc"], "overlap"),
        (["abc", "abcd"], "overlap"),
        (["abc", "abc"], "overlap"),
        (["ab", "de"], "reaches another"),
        (["ab", "cd"], "not within"),
        (["ab"], "antichain has 1"),
    ],
)
def test_verify_refuses_a_false_proof(antichain, message):
    subpaths = list(map(list, ["abc", "bcd", "abcd", "bc", "ab", "de"]))
    cover = dw.minimum_constrained_cover(EDGES, subpaths=subpaths)
    cover._paths = paths_to_core(["abcde", "a"], cover._graph._labels)
    cover._antichain = paths_to_core(antichain, cover._graph._labels)
    with pytest.raises(dw.VerificationError, match=message):
        cover.verify()


def test_verify_refuses_a_subpath_that_is_split_or_misplaced():
    cover = dw.minimum_constrained_cover(EDGES, subpaths=[["b", "c"]])
    split = copy.copy(cover)
    split._paths = paths_to_core(["ab", "cde"], cover._graph._labels)
    cover._places = np.array([-1])
    for forged in split, cover:
        with pytest.raises(dw.VerificationError, match="not at its place"):
            forged.verify()


def test_the_command(cli, file):
    graph, reads = file("a x\nb x\nx c\nx d\n"), file("a x c\na x d\nx d\n", "reads.txt")
    report = json.loads(cli("constrained", graph, "--subpaths", reads, "--json").stdout)
    assert sorted(report["antichain"]) == [["a", "x", "c"], ["a", "x", "d"], ["b"]]
    assert "--edges" in cli("constrained", graph, "--subpaths", reads, "--edges", status=2).stderr
    assert (
        "not an edge"
        in cli("constrained", graph, "--subpaths", "-", stdin="a c\n", status=1).stderr
    )
