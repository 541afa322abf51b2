"""The cheapest covers, against OR-Tools, NetworkX and brute force."""

import copy
import json
import pickle
import random
import warnings
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
from hypothesis import given, strategies as st
from ortools.graph.python import min_cost_flow
from scipy.sparse import coo_array, csr_array

import dilworth as dw

pytestmark = pytest.mark.filterwarnings("ignore:the costs. they were taken in the order")

COVERS = [dw.minimum_path_cover, dw.minimum_disjoint_cover]
each_cover = pytest.mark.parametrize("solve", COVERS)


def network(graph, costs, solve):
    """The arcs (tail, head, capacity, cost) and supplies of the covers with the fewest paths."""
    n, k = graph.num_vertices, solve(graph).num_paths
    source, sink = 2 * n, 2 * n + 1
    arcs = [(u, n + v, k, c) for (u, v), c in zip(graph.edges(), costs, strict=True)]
    arcs += [(source, n + v, k, 0) for v in range(n)] + [(v, sink, k, 0) for v in range(n)]
    if solve is dw.minimum_path_cover:
        arcs += [(n + v, v, k, 0) for v in range(n)]
    return arcs, [1] * n + [-1] * n + [k, -k]


def by_ortools(graph, costs, solve):
    arcs, supplies = network(graph, costs, solve)
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(*np.array(arcs).T)
    solver.set_nodes_supplies(np.arange(len(supplies)), supplies)
    assert solver.solve() == solver.OPTIMAL
    return solver.optimal_cost()


def by_networkx(graph, costs, solve):
    """This is slow, but its integers have any size."""
    arcs, supplies = network(graph, costs, solve)
    flow = nx.DiGraph((u, v, {"capacity": k, "weight": c}) for u, v, k, c in arcs)
    nx.set_node_attributes(flow, {v: -supply for v, supply in enumerate(supplies)}, "demand")
    return nx.min_cost_flow_cost(flow)


def paid(cover, graph, costs):
    by_edge = dict(zip(graph.edges(), costs, strict=True))
    return sum(by_edge[step] for path in cover.paths for step in pairwise(path))


@st.composite
def dags(draw, costs):
    n = draw(st.integers(1, 12))
    ids = draw(st.permutations(range(n)))
    pairs = draw(st.lists(st.tuples(st.integers(0, n - 1), st.integers(0, n - 1)), max_size=40))
    pairs = [sorted(pair) for pair in pairs if pair[0] != pair[1]]
    graph = dw.Graph.from_edges([ids[u] for u, _ in pairs], [ids[v] for _, v in pairs], n)
    return graph, draw(st.lists(costs, min_size=graph.num_edges, max_size=graph.num_edges))


@each_cover
@given(dags(st.integers(-3, 3)) | dags(st.integers(0, 10**6)))
def test_small_graphs_agree_with_ortools(solve, case):
    graph, costs = case
    cover = solve(graph, costs=costs)
    cover.verify()
    assert cover.num_paths == solve(graph).num_paths
    assert cover.cost == paid(cover, graph, costs) == by_ortools(graph, costs, solve)


@each_cover
@given(dags(st.integers(-(2**63), 2**63 - 1)) | dags(st.integers(10**15 - 3, 10**15)))
def test_large_integers_are_exact(solve, case):
    graph, costs = case
    cover = solve(graph, costs=costs)
    cover.verify()
    assert cover.cost == paid(cover, graph, costs) == by_networkx(graph, costs, solve)


@each_cover
@given(dags(st.floats(-1e300, 1e300)) | dags(st.floats(1e-3, 1e3)))
def test_reals_keep_their_promise_or_are_refused(solve, case):
    graph, costs = case
    try:
        cover = solve(graph, costs=costs)
    except dw.InputError as error:
        cover = error
    if isinstance(cover, Exception):
        assert "differ too much" in str(cover)
        assert max(map(abs, costs)) > 1e9 * min(abs(cost) for cost in costs if cost)
        return
    cover.verify()
    exact = [int(Fraction(cost) * 2**1074) for cost in costs]
    gap = paid(cover, graph, exact) - by_networkx(graph, exact, solve)
    assert 0 <= gap * 10**9 <= paid(cover, graph, list(map(abs, exact)))
    assert cover.cost == float(Fraction(paid(cover, graph, exact), 2**1074))


PATTERNS = {
    "random": lambda u, v, rng: rng.integers(0, 1000, len(u)),
    "ties": lambda u, v, rng: rng.integers(0, 2, len(u)),
    "zero": lambda u, v, rng: 0 * u,
    "signed": lambda u, v, rng: rng.integers(-50, 1000, len(u)),
    "negative": lambda u, v, rng: rng.integers(-1000, 0, len(u)),
    "heads": lambda u, v, rng: v * 7 % 101,
    "product": lambda u, v, rng: (u % 97) * (v % 89),
}


@each_cover
@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("shape", ["sparse", "dense", "layers"])
def test_long_searches_and_sampled_rows_agree_with_ortools(solve, pattern, shape):
    rng = np.random.default_rng(1)
    if shape == "layers":
        tails, heads = np.nonzero(np.arange(400)[:, None] // 80 + 1 == np.arange(400) // 80)
        graph = dw.Graph.from_edges(tails, heads)
    else:
        size = (2000, 10_000) if shape == "sparse" else (500, 30_000)
        graph = dw.random_dag(*size, seed=1, shuffle=True)
    costs = PATTERNS[pattern](graph.tails, graph.heads, rng).astype(np.int64)
    expected = by_ortools(graph, costs, solve)
    for factor in 1, 10**12:  # The second needs prices of 128 bits.
        cover = solve(graph, costs=costs * factor)
        cover.verify()
        assert cover.cost == expected * factor


def crowded(shape, rng):
    """Return the edges of a graph in which many path ends compete for the same starts."""
    if shape == "layers":
        side = rng.integers(60, 120, 3).cumsum()
        layer = np.searchsorted(side, np.arange(side[-1]), "right")
        return np.nonzero(layer[:, None] + 1 == layer)
    sources, sinks, count = *rng.integers(300, 600, 2), rng.integers(1, 6)
    hubs = sources + sinks + np.arange(count)
    tails = np.r_[np.arange(sources).repeat(2), rng.choice(hubs, 2 * sinks), hubs[:-1]]
    heads = np.r_[rng.choice(hubs, 2 * sources), sources + np.arange(sinks).repeat(2), hubs[1:]]
    return tails, heads


@each_cover
@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize("shape", ["hubs", "layers"])
def test_crowded_graphs_agree_with_ortools(solve, pattern, shape):
    for seed in range(4):
        rng = np.random.default_rng(seed)
        graph = dw.Graph.from_edges(*crowded(shape, rng))
        costs = PATTERNS[pattern](graph.tails, graph.heads, rng).astype(np.int64)
        expected = by_ortools(graph, costs, solve)
        for factor in 1, (2**63 - 1) // max(int(abs(costs).max()), 1):
            one, two = (solve(graph, costs=costs * factor, threads=t) for t in (1, 2))
            one.verify()
            assert (one.cost, one.paths) == (expected * factor, two.paths)


def nested_forks(n, chance):
    edges, parts, v = [], [(0, 1, n - 2)], 2
    while parts:
        tail, head, inside = parts.pop()
        if inside == 0:
            edges.append((tail, head))
        elif inside == 1 or chance.random() < 0.5:
            before = chance.randrange(inside)
            parts += [(tail, v, before), (v, head, inside - 1 - before)]
            v += 1
        else:
            left = chance.randrange(1, inside)
            parts += [(tail, head, left), (tail, head, inside - left)]
    return edges


def test_searches_resume_where_scaling_is_slow_too():
    """The hubs stall the searches, and the nested forks stall cost scaling."""
    n, ends = 30_000, 2000
    edges = nested_forks(n, random.Random(1))
    for i in range(ends):
        for hub in n + i % 3, n + (i + 1) % 3:
            edges += [(n + 3 + i, hub), (hub, n + 3 + ends + i)]
    graph = dw.Graph.from_edges(*np.unique(edges, axis=0).T)
    costs = np.random.default_rng(1).integers(0, 10**6, graph.num_edges)
    one, two = (dw.minimum_path_cover(graph, costs=costs, threads=t) for t in (1, 2))
    one.verify()
    assert one.paths == two.paths


def test_shortest_is_a_cost_of_one():
    graph = dw.random_dag(3000, 12_000, seed=2)
    cover = dw.minimum_path_cover(graph, costs=np.ones(graph.num_edges, int))
    assert cover.cost + cover.width == len(dw.minimum_path_cover(graph, shortest=True).vertices)


@each_cover
def test_threads_do_not_change_the_result(solve):
    graph = dw.random_dag(3000, 70_000, seed=1)
    costs = np.random.default_rng(1).random(graph.num_edges)
    assert solve(graph, costs=costs, threads=1).paths == solve(graph, costs=costs, threads=2).paths


@each_cover
def test_a_sum_may_pass_64_bits(solve):
    graph = dw.Graph.from_edges(range(20_000), range(1, 20_001))
    for cost in 10**15, -(10**15):
        cover = solve(graph, costs=np.full(20_000, cost))
        cover.verify()
        assert cover.cost == 20_000 * cost


# These edges are sorted neither by tail nor by head. The cheapest cover pays 1 + 2.
EDGES = [(1, 3), (0, 3), (1, 2), (0, 2)]
COSTS = [1, 40, 300, 2]
BY_EDGE = dict(zip(EDGES, COSTS, strict=True))
ROWS = [(u, v, cost) for (u, v), cost in BY_EDGE.items()]
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "km"])
GROUPED = FRAME.set_index(pd.MultiIndex.from_product([[0, 1], [2, 3]]))
BY_ENDS = FRAME.set_index(["source", "target"])
COO = coo_array((COSTS, tuple(zip(*EDGES, strict=True))), (4, 4))
UNSORTED = csr_array(([40, 2, 1, 300], [3, 2, 3, 2], [0, 2, 4, 4, 4]), (4, 4))
NETWORKX = nx.DiGraph((u, v, {"km": cost}) for u, v, cost in ROWS)
MULTI = nx.MultiDiGraph([(0, 2, {"km": 9}), *NETWORKX.edges(data=True), (1, 3, {"km": 9})])
IGRAPH = igraph.Graph(EDGES, directed=True, edge_attrs={"km": COSTS})
NAMED = igraph.Graph(EDGES, directed=True, vertex_attrs={"name": [3, 2, 1, 0]})
RUSTWORKX = rustworkx.PyDiGraph()
RUSTWORKX.extend_from_weighted_edge_list([(u, v, {"km": cost}) for u, v, cost in ROWS])
INPUTS = {
    "pairs": (EDGES, COSTS),
    "repeated pairs": ([(0, 2), *EDGES, (1, 3)], [9, *COSTS, 9]),
    "missing ends": ([(0, None), *EDGES], [np.nan, *COSTS]),
    "keys": (BY_EDGE.keys(), COSTS),
    "values": (BY_EDGE.keys(), BY_EDGE.values()),
    "mapping": (set(EDGES), BY_EDGE),
    "array": (np.array(EDGES), np.array(COSTS, np.uint16)),
    "array of names": (np.array(EDGES).astype(str), COSTS),
    "Graph": (dw.Graph(EDGES), [BY_EDGE[edge] for edge in dw.Graph(EDGES).edges()]),
    "coo": (COO, COO.data),
    "csr": (COO.tocsr(), COO.tocsr().data),
    "csc": (COO.tocsc(), COO.tocsc().data),
    "unsorted csr": (UNSORTED, UNSORTED.data),
    "csr and mapping": (COO.tocsr(), BY_EDGE),
    "column": (FRAME, "km"),
    "column of text": (FRAME.astype({"km": str}), "km"),
    "column, lone vertex": (pd.concat([FRAME, pd.DataFrame({"source": [2]})]), "km"),
    "series": (FRAME[::-1], FRAME[::-1].km),
    "series by edge": (EDGES[::-1], FRAME.set_index(["source", "target"]).km),
    "series, other index": (GROUPED, GROUPED.km),
    "series, ends in index": (BY_ENDS, BY_ENDS.km),
    "table": (EDGES[::-1], FRAME),
    "networkx": (NETWORKX, "km"),
    "networkx in order": (NETWORKX, [BY_EDGE[edge] for edge in NETWORKX.edges]),
    "networkx edges": (NETWORKX.edges, [BY_EDGE[edge] for edge in NETWORKX.edges]),
    "multigraph": (MULTI, "km"),
    "igraph": (IGRAPH, "km"),
    "igraph in order": (NAMED, COSTS),
    "rustworkx": (RUSTWORKX, "km"),
    "rustworkx in order": (RUSTWORKX, COSTS),
}


@each_cover
@pytest.mark.filterwarnings("ignore::dilworth.InputWarning")
@pytest.mark.parametrize("kind", INPUTS)
def test_each_kind_of_input_has_its_own_order(solve, kind):
    graph, costs = INPUTS[kind]
    cover = solve(graph, costs=costs)
    cover.verify()
    assert (cover.num_paths, cover.cost) == (2, 3)


@each_cover
def test_iterators_files_and_empty_graphs(solve, file):
    assert solve(iter(EDGES), costs=iter(COSTS)).cost == 3
    with pytest.warns(dw.InputWarning, match="missing"):
        assert solve([*EDGES, (0, None)], costs=iter([*COSTS, 0])).cost == 3
    path = file(FRAME.assign(minutes=[-1, -1, -5, -1]).to_csv(index=False))
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # The costs also name vertices, which is no fault.
        assert solve(path, costs="km").cost == solve(FRAME, costs="km").cost == 3
    with pytest.warns(dw.InputWarning, match="'km'"):
        assert solve(path, costs="minutes").cost == -6
    with pytest.raises(dw.InputTypeError, match="no order"):
        solve(file("a b\n"), costs=[1])
    with pytest.raises(dw.InputError, match="not a table"):
        solve(file("digraph { a -> b [km=1] }"), costs="km")
    assert solve([], costs={}).cost == 0
    assert solve(EDGES).cost is None


@each_cover
@pytest.mark.filterwarnings("ignore::dilworth.InputWarning")
@pytest.mark.parametrize(
    ("graph", "costs", "message"),
    [
        (EDGES, [1, 2, 3], "expected 4 costs"),
        (EDGES, 1, "expected 4 costs"),
        (EDGES, [1, np.nan, 3, 4], r"cost of \(0, 3\) is nan"),
        (EDGES, [1, 2, np.inf, 4], r"cost of \(1, 2\) is inf"),
        (EDGES, [1, 2, 3, 2**63], r"cost of \(0, 2\) overflows"),
        (EDGES, [1, 2, None, 4], "costs must be numbers"),
        (EDGES, np.array([1, 2, 3, "NaT"], "m8[s]"), "not durations"),
        (EDGES, [np.timedelta64(1, unit) for unit in ("h", "s", "s", "s")], "not durations"),
        (dw.Graph(EDGES), FRAME.km, "order of the table"),
        (EDGES, np.ma.masked_equal(COSTS, 1), "masked"),
        (EDGES, [1.7e308] * 4, "overflows"),
        (EDGES, [0.1, 0.3, 1e30, 0.2], "differ too much"),
        (EDGES, {(1, 3): 1}, "has no cost"),
        (EDGES, {**BY_EDGE, (0, 1): 1}, "no edge from 0 to 1"),
        (EDGES, "km", "no columns or attributes"),
        (EDGES, COO, "cannot be a matrix"),
        (set(EDGES), COSTS, "a set has no order"),
        (COO.tolil(), COSTS, "LIL matrix have no order"),
        (coo_array(([1, 2], ([0, 0], [1, 1])), (2, 2)), [1, 2], "repeats an entry"),
        (FRAME, "miles", "no column 'miles'"),
        (FRAME, "target", "cannot hold costs"),
        (FRAME, FRAME.km[::-1], "another index"),
        (FRAME.assign(km=[1, None, 2, 3]), "km", "from 0 to 3 has no attribute 'km'"),
        (NETWORKX, "miles", "no attribute 'miles'"),
        (IGRAPH, "miles", "no attribute 'miles'"),
        ([(0, 1), (1, 0)], [1, 1], "not acyclic"),
    ],
)
def test_bad_costs_are_refused(solve, graph, costs, message):
    with pytest.raises(dw.InputError, match=message):
        solve(graph, costs=costs)


@pytest.mark.parametrize(
    "option", [{"method": "k2"}, {"start": "greedy"}, {"sparsify": "dfs"}, {"shortest": True}]
)
def test_options_that_do_not_go_with_costs_are_named(option):
    with pytest.raises(dw.InputError, match=next(iter(option))):
        dw.minimum_path_cover(EDGES, costs=COSTS, **option)


def test_condense_is_accepted_until_there_is_a_cycle():
    assert dw.minimum_path_cover(EDGES, condense=True, costs=COSTS).cost == 3
    with pytest.raises(dw.CycleError, match="NP-hard"):
        dw.minimum_path_cover([(0, 1), (1, 0)], condense=True, costs=[1, 1])


@each_cover
def test_the_cover_keeps_its_own_costs(solve):
    matrix = COO.tocsr()
    cover = solve(matrix, costs=matrix.data)
    matrix.data[:] = 0
    cover.verify()
    again = pickle.loads(pickle.dumps(cover))
    again.verify()
    assert again.cost == 3


@each_cover
def test_verify_refuses_a_dearer_cover_and_a_wrong_cost(solve):
    cover = solve(EDGES, costs=COSTS)
    proof = cover._cost_proof
    forged = copy.copy(cover)
    forged._cost_proof = replace(proof, cost=2)
    with pytest.raises(dw.VerificationError, match="stated cost"):
        forged.verify()
    forged._paths = solve(EDGES, costs=[-cost for cost in COSTS])._paths
    forged._cost_proof = replace(proof, cost=340, sums=(np.array([0, 340]), *proof.sums[1:]))
    with pytest.raises(dw.VerificationError, match="do not prove"):
        forged.verify()


@pytest.mark.parametrize("command", ["cover", "disjoint"])
def test_the_commands(cli, file, command):
    text = "source,target,km,toll\nb,d,1,-1.5\na,d,40,0\nb,c,300,-9\na,c,2,0\nlone,,,\n"
    path = file(text, "edges.csv")
    assert '"cost": 3,' in cli(command, path, "--costs", "km", "--json").stdout
    assert "cost -9" in cli(command, "-", "--costs", "toll", stdin=text).stderr
    assert "cost 3" in cli(command, path, "--costs", path, "--weight-column", "km").stderr
    assert "cost 3" in cli(command, path, "--costs", "km", "--columns", "target,source").stderr
    table = file("a c 5\na d 1\nb c 1\nb d 5\n", "costs.txt")
    assert "a\td" in cli(command, path, "--costs", table).stdout.replace(" ", "\t")
    for rows, message in [
        ("a c 5\na d 1\nb c 1\n", "('b', 'd') has no cost"),
        ("source,target,cost\na,c,5\ntotal,,5\n", "line 3: the row has no target"),
        ("a c 5\na b 1\n", "line 2: the graph has no edge from 'a' to 'b'"),
        ("a c 5\na d 1\nb c nan\nb d 5\n", "a cost is a number, not 'nan'"),
    ]:
        assert message in cli(command, path, "--costs", file(rows, "bad.txt"), status=1).stderr
    assert "miles" in cli(command, path, "--costs", "miles", status=1).stderr
    assert "cannot read" in cli(command, path, "--costs", "absent.csv", status=1).stderr
    cli(command, path, "--weight-column", "km", status=2)
    cli("cover", path, "--costs", "km", "--shortest", status=2)


def test_an_array_beside_a_graph_of_unsorted_edges_gets_a_warning():
    tails, heads, costs = [1, 0, 1, 0], [3, 3, 2, 2], [1, 40, 300, 2]
    for graph in dw.Graph.from_edges(tails, heads), dw.Graph(list(zip(tails, heads, strict=True))):
        with pytest.warns(dw.InputWarning, match="order of graph.edges"):
            dw.minimum_disjoint_cover(graph, costs=costs)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        in_order = dw.Graph.from_edges([0, 0, 1, 1], [3, 2, 3, 2])
        assert dw.minimum_disjoint_cover(in_order, costs=[40, 2, 1, 300]).cost == 3


@pytest.mark.filterwarnings("ignore::dilworth.InputWarning")
def test_a_table_of_costs_is_read_by_its_cost(cli, file):
    table = file("source,target,weight,cost\na,b,1,9\na,c,9,1\n", "costs.csv")
    graph = file("a b\na c\n")
    assert json.loads(cli("disjoint", graph, "--costs", table, "--json").stdout)["cost"] == 1
    cover = dw.minimum_disjoint_cover(graph, costs=pd.read_csv(table))
    assert ["a", "c"] in cover.paths


@pytest.mark.parametrize("sign", ["-", "+", "\N{MINUS SIGN}"])
def test_a_signed_cost_that_the_delimiter_cuts_is_refused(cli, sign):
    text = f"source,target,cost\na,b,{sign}1,500\na,c,2\n"
    result = cli("disjoint", "-", "--costs", "cost", stdin=text, status=1)
    assert "could be one weight or two cells" in result.stderr
