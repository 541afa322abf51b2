import json
from collections import Counter
from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import dilworth as dw
from oracles import all_paths, assert_covers, brute_force_width, dags, digraphs, ortools_width

METHODS = [method.name for method in dw.methods()]
STARTS = ["naive", "greedy", "greedy-sparse", "level", "level-extended"]
SETTINGS = [
    (method.name, start, sparsify)
    for method in dw.methods()
    for start in [None, *STARTS * method.takes_start]
    for sparsify in [None, "dfs", "greedy"]
]
DIAMOND = [("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")]


def layers(sizes, has_edge=lambda i, j: True):
    graph = nx.DiGraph()
    graph.add_nodes_from((depth, i) for depth, size in enumerate(sizes) for i in range(size))
    for depth, (upper, lower) in enumerate(pairwise(sizes)):
        pairs = product(range(upper), range(lower))
        graph.add_edges_from(((depth, i), (depth + 1, j)) for i, j in pairs if has_edge(i, j))
    return graph


def seeded_graph(seed):
    count, breadth, options = 2 + seed % 29, 1 + seed // 6 % 7, {"seed": seed, "shuffle": True}
    edges = min(count * (count - 1) // 2, count * (seed // 6 % 11) // 2)
    if seed % 6 == 0:
        return dw.random_closure(count, edges, **options)
    if seed % 6 == 1:
        return dw.random_path_partition(count, edges, min(breadth, count), **options)
    if seed % 6 == 2:  # A funnel.
        return dw.Graph(layers([breadth, *[1] * (count // 2), 1 + seed % 5]))
    if seed % 6 == 3:  # A ladder.
        return dw.Graph(layers([breadth] * (count // 3), lambda i, j: 0 <= j - i <= 1))
    graph = dw.random_dag(count, edges, **options)
    if seed % 6 == 4:  # Disconnected.
        return dw.Graph(nx.disjoint_union(graph.to_networkx(), layers([breadth, 1, 2])))
    return graph


@pytest.fixture(scope="module")
def graphs():
    return [(graph, dw.width(graph)) for graph in map(seeded_graph, range(2100))]


@pytest.mark.parametrize(("method", "start", "sparsify"), SETTINGS)
def test_every_setting_gives_a_verified_cover_of_the_same_width(graphs, method, start, sparsify):
    for seed, (graph, width) in enumerate(graphs):
        cover = dw.minimum_path_cover(graph, method, start, sparsify)
        cover.verify()
        assert cover.width == width, seed
    assert cover.stats.method == method


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=30)
@given(digraphs())
def test_every_method_covers_cycles_with_walks(method, graph):
    cover = dw.minimum_path_cover(graph, method, condense=True)
    assert_covers(graph, cover.paths)
    assert len(cover.paths) == brute_force_width(graph) == dw.width(graph, method, condense=True)


@pytest.mark.parametrize("method", [m.name for m in dw.methods() if m.takes_start])
@settings(max_examples=40)
@given(digraphs(), st.sampled_from([None, "dfs"]))
def test_the_callers_own_cover_is_shrunk(method, graph, sparsify):
    start = [list(edge) for edge in graph.edges] + [[v] for v in graph]
    cover = dw.minimum_path_cover(graph, method, start, sparsify, condense=True)
    cover.verify()
    assert cover.stats.counters["start_paths"] == len(start)


def least_total_length(graph):
    covers = combinations(all_paths(graph), brute_force_width(graph))
    return min(sum(map(len, cover)) for cover in covers if len(set().union(*cover)) == len(graph))


@pytest.mark.parametrize("method", [m.name for m in dw.methods() if m.takes_shortest])
@settings(max_examples=60)
@given(dags(7))
def test_the_shortest_cover_agrees_with_brute_force(method, graph):
    cover = dw.minimum_path_cover(graph, method, shortest=True)
    cover.verify()
    assert len(cover.vertices) == least_total_length(graph)


def test_the_shortest_cover_takes_the_short_cut():
    edges = [*pairwise("apqrsy"), *pairwise("bp"), *pairwise("sz"), ("p", "s")]
    assert sorted(map(len, dw.minimum_path_cover(edges, shortest=True).paths)) == [4, 6]


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"method": "k2", "start": "greedy"}, "takes no start"),
        ({"method": "divide", "start": ["abd", "c"]}, "takes no start"),
        ({"method": "dinitz", "shortest": True}, "length"),
        ({"shortest": True, "sparsify": "dfs"}, "transitive"),
        ({"shortest": True, "start": "level"}, "from scratch"),
        ({"start": "lazy"}, "unknown start"),
        ({"sparsify": True}, "unknown sparsifier"),
        ({"start": ["abd"]}, "not a path cover: vertex 'c' is on no path"),
        ({"start": ["abd", "x"]}, "no vertex 'x'"),
    ],
)
def test_senseless_options_are_refused_with_the_reason(options, reason):
    with pytest.raises(dw.InputError, match=reason):
        dw.minimum_path_cover(DIAMOND, **options)


def test_the_shortest_walks_are_refused():
    with pytest.raises(dw.InputError, match="NP-hard"):
        dw.minimum_path_cover([("a", "a")], condense=True, shortest=True)


@given(dags(12), st.sampled_from(["dfs", "greedy"]))
def test_sparsifiers_keep_reachability(graph, method):
    sparse = dw.sparsify(graph, method).to_networkx()
    assert set(sparse.edges) <= set(graph.edges)
    assert nx.utils.graphs_equal(nx.transitive_closure(sparse), nx.transitive_closure(graph))


@given(dags(12), st.sampled_from(["greedy", "greedy-sparse"]))
def test_each_greedy_path_has_the_most_uncovered_vertices(graph, method):
    cover, closure = dw.heuristic_cover(graph, method), nx.transitive_closure(graph)
    cover.verify()
    for path in cover.paths:
        assert sum(v in closure for v in path) == len(nx.dag_longest_path(closure))
        closure.remove_nodes_from(path)


def test_the_level_cover_reuses_idle_paths():
    graph = layers([1, 3, 1, 1, 2, 1, 3])
    paths = dw.heuristic_cover(graph, "level").paths
    assert [(path[0][0], path[-1][0]) for path in paths] == [(0, 6), (1, 6), (1, 6)]


@given(dags(12).filter(len))
def test_rewiring_keeps_the_ends_on_fewer_than_2n_edges(graph):
    paths = [list(edge) for edge in graph.edges] + [[v] for v in graph]
    rewired = dw.rewire_cover(graph, paths).paths
    assert_covers(graph, rewired)
    assert len({step for path in rewired for step in pairwise(path)}) < 2 * len(graph)
    for end in 0, -1:
        assert Counter(p[end] for p in rewired) == Counter(p[end] for p in paths)
    small = dw.width_preserving_subgraph(graph)
    assert small.num_edges < 2 * len(graph)
    assert brute_force_width(small.to_networkx()) == brute_force_width(graph)


def test_splicing_needs_edges_that_are_in_use():
    with pytest.raises(dw.InputError, match="step 2"):
        dw.splice_cover(DIAMOND, ["abd", "ac"], "acd")


@given(dags())
def test_the_incremental_cover_is_minimum_at_every_step(graph):
    growing, added, covers = dw.IncrementalCover(), [], []
    for vertex in nx.topological_sort(graph):
        growing.add(vertex, graph.predecessors(vertex))
        added.append(vertex)
        covers.append(growing.cover())
        assert growing.width == brute_force_width(graph.subgraph(added))
    for count, cover in enumerate(covers, 1):
        cover.verify()
        assert_covers(graph.subgraph(added[:count]), cover.paths)


@pytest.mark.parametrize("seed", range(5))
def test_the_incremental_cover_follows_a_graph_that_is_dense_and_sparse_by_turns(seed):
    rng = np.random.default_rng(seed)
    growing, tails, heads = dw.IncrementalCover(), [], []
    for count, reach, share in [(40, 40, 0.8), (60, 4, 0.3), (700, 700, 0.7), (600, 5, 0.3)]:
        for v in range(growing.num_vertices, growing.num_vertices + count):
            near = np.arange(max(v - reach, 0), v)
            predecessors = near[rng.random(near.size) < share].tolist()
            growing.add(v, predecessors)
            tails += predecessors
            heads += [v] * len(predecessors)
        growing.cover().verify()
        assert growing.width == ortools_width(v + 1, np.array(tails), np.array(heads))


@pytest.mark.parametrize(
    ("vertex", "predecessors"), [("a", []), ("b", ["x"]), ("b", "a"), ([], [])]
)
def test_a_refused_vertex_changes_nothing(vertex, predecessors):
    growing = dw.IncrementalCover()
    growing.add("a")
    with pytest.raises(dw.InputError):
        growing.add(vertex, predecessors)
    assert (growing.num_vertices, growing.cover().paths) == (1, [["a"]])


@pytest.mark.parametrize("method", METHODS)
def test_a_long_path_needs_no_deep_stack(method):
    graph = dw.random_path_partition(300_000, 0, 1, shuffle=True)
    start = "greedy" if next(m for m in dw.methods() if m.name == method).takes_start else None
    if method.startswith("lemon") and method != "lemon-preflow":
        graph = dw.random_path_partition(3000, 0, 1)  # These take quadratic time on a path.
    assert dw.minimum_path_cover(graph, method, start, "dfs").width == 1


def test_the_command_lists_the_methods(cli):
    assert [line.split()[0] for line in cli("methods").stdout.splitlines()[1:13]] == METHODS
    listing = json.loads(cli("methods", "--json").stdout)
    assert listing["starts"] == STARTS
    assert all(method["available"] for method in listing["methods"])


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_the_command_shrinks_a_cover_from_a_file(cli, file, flags):
    graph = file('from,to\na,"b 1"\n"b 1",c\n', "graph")
    start = file(cli("heuristic", graph, "--method", "naive", *flags).stdout, "start")
    assert cli("cover", graph, "--method", "dfs", "--start-file", start).stdout == 'a "b 1" c\n'


def test_a_counted_cover_can_be_a_start(cli, file):
    start = file(cli("cover", "-", "--output-format", "counted", stdin="a b\n").stdout)
    assert cli("cover", "-", "--start-file", start, stdin="a b\n").stdout == "a b\n"


def test_the_command_refuses_a_combination_before_reading(cli):
    assert (
        "takes no start" in cli("cover", "nowhere", "--method=k2", "--start=level", status=2).stderr
    )


@pytest.mark.parametrize("method", ["dfs", "greedy", "width"])
def test_the_command_sparsifies(cli, method):
    result = cli("sparsify", "-", "--method", method, stdin="a b\nb c\na c\nd\n")
    assert result.stdout == "source\ttarget\na\tb\nb\tc\nd\t\n"
