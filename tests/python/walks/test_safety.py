"""Dominators and safe sequences, against NetworkX and against the definition."""

import json
from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
import pytest

import dilworth as dw


def random_graph(seed, most=6):
    """Vertex 0 is a source and the last a sink. There may be others, loops, and dead ends."""
    random = np.random.default_rng(seed)
    n = int(random.integers(3, most + 1))
    graph = nx.DiGraph()
    graph.add_edges_from((int(random.integers(v)), v) for v in range(1, n))
    for _ in range(random.integers(n + 1)):
        graph.add_edge(int(random.integers(n - 1)), int(random.integers(1, n)))
    return graph, random


def shortest_ways_through(graph, starts, ends, member, of_edges):
    """Every walk through a member holds, in order, a simple path to it and one from it."""
    first, last = member if of_edges else (member, member)

    def paths(tails, heads):
        for tail, head in product(tails, heads):
            yield from [[tail]] if tail == head else nx.all_simple_paths(graph, tail, head)

    for before, after in product(paths(starts, [first]), paths([last], ends)):
        yield list(pairwise(before + after)) if of_edges else before + after[1:]


def is_subsequence(short, long):
    remaining = iter(long)
    return all(member in remaining for member in short)


def brute_force(graph, starts, ends, subset, of_edges):
    """A sequence is safe unless each member of the subset has a walk that avoids it."""
    safe = set()
    for member in subset:
        walks = sorted(shortest_ways_through(graph, starts, ends, member, of_edges), key=len)
        if not walks:
            return None
        for size in range(1, len(walks[0]) + 1):
            for sequence in combinations(walks[0], size):
                if all(is_subsequence(sequence, walk) for walk in walks):
                    safe.add(sequence)
    return {s for s in safe if not any(s != other and is_subsequence(s, other) for other in safe)}


def cases(of_edges):
    for seed in range(400):
        graph, random = random_graph(seed)

        def some(items, share, random=random):
            return [item for item in items if random.random() < share]

        extras = {"extra_starts": some(graph, 0.1), "extra_ends": some(graph, 0.1)}
        starts = {v for v in graph if not graph.pred[v]} | set(extras["extra_starts"])
        ends = {v for v in graph if not graph.succ[v]} | set(extras["extra_ends"])
        members = list(graph.edges if of_edges else graph)
        subset = None if seed % 2 else some(members, 0.5)
        wanted = members if subset is None else subset
        yield graph, subset, extras, brute_force(graph, starts, ends, wanted, of_edges)


@pytest.mark.parametrize("of_edges", [False, True])
def test_maximal_sequences_equal_brute_force(of_edges):
    find = dw.safe_edge_sequences if of_edges else dw.safe_sequences
    with_repeats = 0
    for graph, subset, extras, expected in cases(of_edges):
        if expected is None:
            with pytest.raises(dw.InfeasibleError, match="is on no walk"):
                find(graph, subset, **extras)
            continue
        found = find(graph, subset, **extras)
        assert sorted(map(tuple, found)) == sorted(expected), (graph.edges, subset, extras)
        with_repeats += any(len(set(sequence)) < len(sequence) for sequence in found)
    assert with_repeats > 0


@pytest.mark.parametrize("of_edges", [False, True])
def test_incompatible_sequences_are_the_heaviest_antichain(of_edges):
    find = dw.safe_edge_sequences if of_edges else dw.safe_sequences
    for graph, subset, extras, maximal in cases(of_edges):
        if maximal is None:
            continue

        def reaches(a, b, graph=graph):
            return nx.has_path(graph, *((a[1], b[0]) if of_edges else (a, b)))

        def is_antichain(members):
            return not any(
                a == b or reaches(a, b) or reaches(b, a) for a, b in combinations(members, 2)
            )

        longest = {member: len(s) for s in sorted(maximal, key=len) for member in s}
        heaviest = max(
            sum(map(longest.get, members))
            for size in range(len(maximal) + 1)
            for members in combinations(longest, size)
            if is_antichain(members)
        )
        found = find(graph, subset, incompatible=True, **extras)
        assert set(map(tuple, found)) <= maximal
        assert sum(map(len, found)) == heaviest
        assert any(map(is_antichain, product(*found)))


def test_dominators_equal_those_of_networkx():
    for seed in range(300):
        graph, random = random_graph(seed, most=40)
        root = int(random.integers(3))
        expected = nx.immediate_dominators(graph, root)
        expected.pop(root, None)
        assert dw.immediate_dominators(graph, root) == expected


def test_a_long_cycle_needs_no_stack():
    n = 300_000
    graph = dw.Graph.from_edges(np.r_[0 : n - 1, n - 2], np.r_[1:n, 1])
    assert dw.safe_sequences(graph) == [list(range(n))]
    assert len(dw.safe_edge_sequences(graph)[0]) == 2 * n - 3


def test_errors_name_the_vertex():
    with pytest.raises(dw.InfeasibleError, match="from vertex 'a' to vertex 'b' is on no walk"):
        dw.safe_edge_sequences([("a", "b"), ("b", "a")])
    with pytest.raises(dw.InputError, match="no vertex 'x'"):
        dw.immediate_dominators([("a", "b")], "x")


def test_command(cli, file):
    graph = file("s a\na b\nb a\na t\ns t\n")
    assert cli("safe", graph).stdout == "s a b a t\n"
    assert cli("safe", graph, "--edges").stdout == "s t\ns a\ta b\tb a\ta t\n"
    assert cli("safe", graph, "--subset", file("t\n", "list")).stdout == "s t\n"
    assert cli("safe", graph, "--start", "b", "--end", "b").stdout == "s\na\nb\nt\n"
    assert "is on no walk" in cli("safe", "-", stdin="a b\nb a\n", status=1).stderr


def test_command_on_a_file_of_many_graphs(cli, file):
    graphs = file("# one\n2\ns t 1\n# two\n3\ns a 1\ns b 2\n")
    assert cli("safe", graphs).stdout == "# one\ns t\n# two\ns a\ns b\n"
    lines = cli("safe", graphs, "--edges", "--incompatible", "--json").stdout.splitlines()
    assert json.loads(lines[1]) == {"name": "two", "sequences": [[["s", "a"]], [["s", "b"]]]}
