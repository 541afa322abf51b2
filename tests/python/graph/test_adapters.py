"""An attribute of any library's graph serves wherever numbers are taken."""

import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx
import scipy.sparse as sp

import dilworth as dw

pytestmark = pytest.mark.filterwarnings("ignore::dilworth.InputWarning")

#: The value of an attribute that is not set at all.
ABSENT = object()
# The edges are sorted neither by tail nor by head, and two pairs are repeated.
EDGES = [(1, 3), (0, 1), (2, 3), (0, 2), (0, 1), (1, 3), (0, 1), (0, 3)]
VALUES = [6, 3, 8, 1, 7, 5, 4, 20]
SIZES = [1, 4, 5, 8]


def record(value):
    return {"other": 99} | ({} if value is ABSENT else {"w": value})


def cells(values):
    return [None if value is ABSENT else value for value in values]


def of_networkx(values, sizes):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(enumerate(map(record, sizes)))
    graph.add_edges_from((*edge, record(v)) for edge, v in zip(EDGES, values, strict=True))
    return graph


def of_rustworkx(values, sizes, first=0):
    graph = rustworkx.PyDiGraph()
    graph.add_nodes_from([None] * first + list(map(record, sizes)))
    graph.remove_nodes_from(range(first))
    for (u, v), value in zip(EDGES, values, strict=True):
        graph.add_edge(u + first, v + first, record(value))
    return graph


def of_igraph(values, sizes, **names):
    vertices = {"w": cells(sizes), **names}
    return igraph.Graph(
        EDGES, directed=True, edge_attrs={"w": cells(values)}, vertex_attrs=vertices
    )


def columns(values):
    tails, heads = map(list, zip(*EDGES, strict=True))
    return {"w": cells(values), "target": heads, "source": tails}


#: How to make each kind of object, and its labels for the vertices 0 to 3.
GRAPHS = {
    "networkx": (of_networkx, range(4)),
    "networkx, names": (lambda *a: nx.relabel_nodes(of_networkx(*a), "dcba".__getitem__), "dcba"),
    "rustworkx": (of_rustworkx, range(4)),
    "rustworkx, gaps": (lambda *a: of_rustworkx(*a, first=2), range(2, 6)),
    "igraph": (of_igraph, range(4)),
    "igraph, names": (lambda *a: of_igraph(*a, name=[3, 2, 1, 0]), [3, 2, 1, 0]),
}
KINDS = GRAPHS | {
    "pandas": (lambda values, _: pd.DataFrame(columns(values)), range(4)),
    "pandas, text": (
        lambda values, _: pd.DataFrame(columns(values)).astype({"w": "string"}),
        range(4),
    ),
    "polars": (lambda values, _: pl.DataFrame(columns(values), strict=False), range(4)),
    "arrow": (lambda values, _: pa.table(columns(values)), range(4)),
}
each_kind = pytest.mark.parametrize(("make", "labels"), KINDS.values(), ids=KINDS)
each_graph = pytest.mark.parametrize(("make", "labels"), GRAPHS.values(), ids=GRAPHS)
each_gap = pytest.mark.parametrize("gap", [ABSENT, None, np.nan], ids=["absent", "None", "NaN"])


def numbered(edges, labels):
    return sorted((labels.index(edge[0]), labels.index(edge[1])) for edge in edges)


def rows_of(flow, labels):
    rows = zip(flow.edges(), np.nan_to_num(flow.weights, nan=-1), strict=True)
    return sorted((labels.index(edge[0]), labels.index(edge[1]), weight) for edge, weight in rows)


def rows_with(values):
    return sorted((*edge, value) for edge, value in zip(EDGES, values, strict=True))


@each_kind
def test_an_attribute_of_the_edges(make, labels):
    data = make(VALUES, SIZES)
    # The cheapest paths are 0 2 and 1 3, whether or not they may share vertices.
    assert dw.minimum_path_cover(data, costs="w").cost == 1 + 5
    assert dw.minimum_disjoint_cover(data, costs="w").cost == 1 + 5
    assert numbered(dw.maximum_edge_antichain(data, "w"), labels) == [(0, 1), (0, 3), (2, 3)]
    other = make([9, 3, 1, 8, 7, 2, 4, 0], SIZES)
    assert numbered(dw.maximum_edge_antichain(other, "w"), labels) == [(0, 2), (1, 3)]
    assert rows_of(dw.FlowGraph(data, "w"), labels) == rows_with(VALUES)


@each_kind
def test_every_function_of_a_flow_takes_the_attribute(make, labels):
    data = make([7, 3, 8, 8, 7, 7, 4, 20], SIZES)
    assert sorted(dw.decompose(data, weight="w").weights) == [3, 4, 7, 8, 20]
    assert len(next(dw.decompose_all([data], weight="w", workers=1))[1].walks) == 5
    assert dw.correct_flow(data, weight="w").correction == 0
    assert sorted(dw.WalkModel(data, weight="w").flow) == [3, 4, 7, 7, 7, 8, 8, 20]
    assert [labels[0], labels[2], labels[3]] in dw.safe_paths(data, weight="w")


@each_kind
@each_gap
def test_an_edge_without_a_value(make, labels, gap):
    data = make([*VALUES[:-1], gap], SIZES)
    assert numbered(dw.maximum_edge_antichain(data, "w"), labels) == [(0, 1), (2, 3)]
    for solve in dw.minimum_path_cover, dw.minimum_disjoint_cover:
        with pytest.raises(dw.InputError, match=f"from {labels[0]!r} to {labels[3]!r} has no"):
            solve(data, costs="w")
    with pytest.raises(dw.InputError, match=r"has no (value in row 7|attribute 'w')"):
        dw.FlowGraph(data, "w")
    flow = dw.FlowGraph(data, "w", vertex_weights={labels[0]: 1})
    assert rows_of(flow, labels) == rows_with([*VALUES[:-1], -1])


@each_graph
@each_gap
def test_an_attribute_of_the_vertices(make, labels, gap):
    for sizes, heaviest in (SIZES, [1, 2]), ([1, gap, 5, 8], [3]):
        data = make(VALUES, sizes)
        assert sorted(map(labels.index, dw.maximum_antichain(data, "w"))) == heaviest
        flow = dw.FlowGraph(data, vertex_weights="w")
        found = [flow.vertex_weights[flow.graph.labels.index(label)] for label in labels]
        np.testing.assert_array_equal(found, np.array(cells(sizes), float))


@each_kind
@pytest.mark.parametrize(
    "call",
    [
        lambda data: dw.minimum_path_cover(data, costs="x"),
        lambda data: dw.maximum_edge_antichain(data, "x"),
        lambda data: dw.maximum_antichain(data, "x"),
        lambda data: dw.FlowGraph(data, "x"),
        lambda data: dw.FlowGraph(data, "x", vertex_weights={}),
        lambda data: dw.FlowGraph(data, "w", vertex_weights="x"),
    ],
)
def test_an_unknown_name_is_refused(make, labels, call):
    with pytest.raises(dw.InputError, match=r"'x'|can be a name only"):
        call(make(VALUES, SIZES))


@each_kind
def test_a_reduction_keeps_the_attribute_and_parallel_edges(make, labels):
    reduced = dw.transitive_reduction(make(VALUES, SIZES), keep_attributes=True)
    expected = [row for row in rows_with(VALUES) if row[:2] != (0, 3)]
    assert rows_of(dw.FlowGraph(reduced, "w"), labels) == expected


def test_weights_are_given_in_the_same_ways_as_costs(file):
    pairs, values = [(1, 2), (0, 1), (0, 2)], [5, 1, 2]
    frame = pd.DataFrame(pairs, columns=["source", "target"]).assign(w=values)
    matrix = sp.coo_array((values, tuple(zip(*pairs, strict=True))), (3, 3))
    for data, weights in [
        (iter(pairs), iter(values)),
        (np.array(pairs), values),
        (frame, frame.w),
        (pairs, frame.set_index(["source", "target"]).w),
        (igraph.Graph(pairs, directed=True), values),
        (nx.DiGraph(pairs), values),
        *((m, m.data) for m in (matrix, matrix.tocsr(), matrix.tocsc())),
        (file(frame.to_csv(index=False)), "w"),
    ]:
        found = dw.maximum_edge_antichain(data, weights)
        assert sorted((int(u), int(v)) for u, v in found) == [(0, 2), (1, 2)]
    with pytest.warns(dw.InputWarning, match="order of graph.edges"):
        dw.maximum_edge_antichain(dw.Graph(pairs), values)


def test_no_library_is_imported_for_an_array():
    program = (
        "import sys, numpy, dilworth as dw;"
        "dw.maximum_edge_antichain(numpy.array([[0, 1]]), [1]);"
        "print(*{name.partition('.')[0] for name in sys.modules})"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "dilworth" in loaded
    assert not {"networkx", "rustworkx", "igraph", "pandas", "polars", "pyarrow", "scipy"} & {
        *loaded
    }
