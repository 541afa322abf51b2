"""The same table gives the same graph, the same notes or a refusal, as a file or a DataFrame."""

import io
import random
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import dilworth as dw
from dilworth._io.tables.companions import read_weights

PAIRS = [("source", "target"), ("From", "To"), ("parent_id", "child_id"), ("src", "dst")]
TEXT_TYPES = ["object", "string", "category", "string[pyarrow]"]
NUMBER_TYPES = [None, None, "Int64", "object", "category", "int64[pyarrow]"]
MISSING = [None, np.nan, pd.NA, pd.NaT]


def outcome(function, *arguments):
    """Return the result, or None for a refusal, and the notes without their places and advice."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = function(*arguments)
        except dw.InputError:
            return None, []
    notes = [str(w.message).split(": ", 1)[1] for w in caught if w.category is dw.InputWarning]
    notes = [re.sub(r"; --.*|(line|row) \d+", "", n) for n in notes if "as floats" not in n]
    return result, notes


def as_text(label):
    return str(label).removesuffix(".0")


def content(graph):
    edges = {(as_text(u), as_text(v)) for u, v in graph.edges()}
    return sorted(map(as_text, graph.labels)), edges


def column_of(values, rng):
    is_text = any(isinstance(value, str) for value in values)
    dtype = rng.choice(TEXT_TYPES if is_text else NUMBER_TYPES)
    if dtype == "object":
        values = [rng.choice(MISSING) if value is None else value for value in values]
    return pd.Series(values, dtype=dtype)


def random_table(rng, *, is_flow):
    """Return a table, its rows of ends, the weights that rank first, and whether it is faulty."""
    name = rng.choice([lambda v: v + 10, "v{}".format, 'step "{}", é'.format])
    pairs = [(u, v) for u in range(8) for v in range(u + 1, 8) if v == u + 1 or rng.random() < 0.3]
    rows = [(name(u), name(v)) for u, v in pairs]
    has_gaps = rng.random() < (0.15 if is_flow else 0.5)
    if has_gaps:
        rows += rng.sample([(name(20), None), (None, name(21)), (name(0), None)], rng.randint(1, 2))
    rng.shuffle(rows)
    source, target = rng.choice(PAIRS)
    columns = {source: column_of([u for u, _ in rows], rng)}
    columns[target] = column_of([v for _, v in rows], rng)
    ranked = [h for h in ("flow", "weight", "count", "length") if rng.random() < 0.5] or ["value"]
    for heading in ranked if is_flow or rng.random() < 0.5 else ():
        columns[heading] = [rng.randint(100, 999) / rng.choice([1, 4]) for _ in rows]
    if rng.random() < 0.3:
        columns["comment"] = [rng.choice(["ok", "two\nlines", None, "x, y"]) for _ in rows]
    is_undirected = rng.random() < 0.1
    if is_undirected or rng.random() < 0.2:
        columns["Type"] = ["Directed"] * (len(rows) - 1) + ["Undirected" if is_undirected else None]
    frame = pd.DataFrame(columns)[rng.sample(list(columns), len(columns))]
    return frame, rows, columns.get(ranked[0]), is_undirected or (is_flow and has_gaps)


def in_each_library(frame):
    cells = {h: [None if pd.isna(v) else v for v in frame[h].to_list()] for h in frame}
    return frame, pl.DataFrame(cells), pa.table(cells)


@pytest.mark.parametrize("seed", range(100))
def test_a_table_of_edges(seed, file):
    frame, rows, _, is_faulty = random_table(random.Random(seed), is_flow=False)
    graph, notes = outcome(dw.Graph, file(frame.to_csv(index=False)))
    vertices = sorted({str(end) for row in rows for end in row if end is not None})
    expected = vertices, {(str(u), str(v)) for u, v in rows if None not in (u, v)}
    assert graph is None if is_faulty else content(graph) == expected
    for table in in_each_library(frame):
        graph, frame_notes = outcome(dw.Graph, table)
        assert graph is None if is_faulty else content(graph) == expected
        assert frame_notes == notes


@pytest.mark.parametrize("seed", range(60))
def test_a_table_of_a_flow(seed, file):
    frame, rows, weights, is_faulty = random_table(random.Random(seed), is_flow=True)
    expected = {(str(u), str(v)): weight for (u, v), weight in zip(rows, weights, strict=True)}
    path = file(frame.to_csv(index=False))
    for table in path, *in_each_library(frame):
        flow, notes = outcome(dw.FlowGraph, table)
        assert (flow is None) == is_faulty
        if flow is not None:
            edges = [(str(u), str(v)) for u, v in flow.graph.edges()]
            assert dict(zip(edges, flow.weights, strict=True)) == expected
            assert notes == outcome(dw.FlowGraph, path)[1]


@pytest.mark.filterwarnings("ignore::dilworth.InputWarning")
@pytest.mark.parametrize("seed", range(20))
def test_tables_of_weights_and_subsets(seed, file):
    rng = random.Random(seed)
    frame, rows, _, is_faulty = random_table(rng, is_flow=True)
    if is_faulty:
        return
    text = frame.to_csv(index=False)
    graph = dw.read(file(text))
    weights, _ = read_weights(io.StringIO(text), graph.labels, None, of_edges=True)
    subset = [(str(u), str(v)) for u, v in rows[:2]]
    for table in in_each_library(frame):
        assert dw.maximum_edge_antichain(graph, table) == dw.maximum_edge_antichain(graph, weights)
    for table in in_each_library(frame[:2]):
        assert dw.safe_edge_sequences(graph, table) == dw.safe_edge_sequences(graph, subset)
        assert dw.FlowGraph(file(text), subsets=[table]).subsets == [subset]
    sizes = {label: rng.randint(100, 999) for label in graph.labels}
    table = pd.DataFrame({"count": 1, "weight": list(sizes.values()), "name": list(sizes)})
    assert dw.maximum_antichain(graph, table) == dw.maximum_antichain(graph, sizes)


def test_a_column_of_the_graph_can_be_its_weights():
    frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "cost": [1, 5], "weight": [5, 1]})
    assert dw.maximum_edge_antichain(frame, "cost") == [("b", "c")]
    with pytest.raises(dw.InputError, match="not a table"):
        dw.safe_sequences([(0, 1), (1, 2)], pd.DataFrame([[2, 2]]))


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("name", [lambda v: v + 1, "v{}".format])
def test_adjacency_lists_are_read_and_matrices_are_refused(seed, name, file):
    graph = nx.gnp_random_graph(4 + seed % 4, 0.6, seed, directed=True)
    graph.add_edges_from([(0, 1), (0, 2), (0, 3), (1, 2)])
    graph.remove_edges_from(list(graph.out_edges(3)))
    graph = nx.relabel_nodes(graph, name)
    expected = sorted(map(str, graph)), {(str(u), str(v)) for u, v in graph.edges}
    ragged = pd.DataFrame([dict(enumerate([v, *graph[v]])) for v in graph], dtype=object)
    for table in ragged, ragged.infer_objects(), file(ragged.to_csv(index=False, header=False)):
        assert content(outcome(dw.Graph, table)[0]) == expected
    square, edges = nx.to_pandas_adjacency(graph), nx.to_pandas_edgelist(graph)
    matrices = [square, square.astype(bool), square.iloc[::-1]]
    matrices += [pd.crosstab(edges.source, edges.target), pd.read_csv(io.StringIO(square.to_csv()))]
    for table in matrices:
        with pytest.raises(dw.InputError, match="matrix"):
            dw.Graph(table)
    assert outcome(dw.FlowGraph, square)[0] is None


def test_ragged_rows_are_an_adjacency_list():
    with pytest.warns(dw.InputWarning, match="adjacency list"):
        graph = dw.Graph(pd.DataFrame([[5, 6, 7], [6, 7, None], [7, None, None]]))
    assert graph.edges() == [(5, 6), (5, 7), (6, 7)]


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pd.DataFrame({"from": ["A", "B", "C"], "to": ["B,C", "D", "D"]}), "list of vertices"),
        (pd.DataFrame({"from": ["A", "B", "C"], "to": [("B", "C"), "D", "D"]}), "list of vertices"),
        (pd.DataFrame({"from": ["A"], "to": [["B", "C"]]}), "explode"),
        (pl.DataFrame({"from": ["A"], "to": [["B", "C"]]}), "explode"),
        (pl.DataFrame({"from": ["A", "B"], "to": ["B", "\\N"]}), "row 1: .* may be a missing"),
        (pl.LazyFrame({"from": ["A"], "to": ["B"]}), "LazyFrame"),
        (pd.DataFrame({"x": ["a", "b"], "how": "uses", "y": ["b", "a"]}), "other columns"),
        (pd.DataFrame({"from": [2**60 + 1, 5], "to": [None, 2**60 + 1]}), "last digits"),
        (
            pd.DataFrame.from_dict({"a": ["b", "c"], "b": ["c", None]}, orient="index"),
            "reset_index",
        ),
        (pd.read_csv(io.StringIO("My graph,\nto,from\nb,a\n")), "row 0 .* its headings"),
    ],
)
def test_tables_that_are_no_edge_lists(frame, message):
    with pytest.raises(dw.InputError, match=message):
        dw.Graph(frame)


def test_a_long_table_is_judged_to_its_end():
    names = [f"v{i}" for i in range(70_000)]
    frame = pd.DataFrame({"from": names, "to": [*names[1:], "v1;v2"], "weight": 0.5})
    with pytest.raises(dw.InputError, match="list of vertices"):
        dw.Graph(frame)
    assert dw.width(frame[:-1]) == 1


def test_ends_in_the_index_are_found():
    frame = pd.DataFrame({"source": ["s", "a"], "target": ["a", "t"], "flow": [3, 3], "x": "y"})
    for table in frame.set_index("source"), frame.groupby(["source", "target"]).sum():
        assert dw.decompose(table).walks == [["s", "a", "t"]]
        assert dw.minimum_path_cover(table).paths == [["s", "a", "t"]]


def test_an_edge_that_became_the_headings_is_noted():
    with pytest.warns(dw.InputWarning, match="header=None"):
        dw.Graph(pd.read_csv(io.StringIO("a,b\nb,c\n")))


@pytest.mark.parametrize(
    ("cells", "weights"), [(["1,200.5", "3"], [1200.5, 3]), (["1,500", "3"], None)]
)
def test_weights_that_are_text(cells, weights):
    flow, _ = outcome(dw.FlowGraph, pd.DataFrame({"from": "s", "to": ["a", "b"], "flow": cells}))
    assert (flow and flow.weights.tolist()) == weights


def test_names_that_only_look_like_floats_stay_apart():
    assert dw.read(io.StringIO("from,to\n1,1.0\n1.0,2\n")).num_vertices == 3
    text = "from,to\n1,2.0\n2,3.0\n"
    assert dw.read(io.StringIO(text)).edges() == [("1", "2"), ("2", "3")]
    assert dw.read(io.StringIO(text), "edges").num_vertices == 4
    assert next(dw.read_flows(io.StringIO("from,to,flow\n1,2.0,4\n2,3.0,4\n"))).graph.labels == [
        *"123"
    ]


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
def test_text_that_spells_a_missing_value_is_a_vertex(make):
    with pytest.warns(dw.InputWarning, match="'NA' was read as a vertex"):
        graph = dw.Graph(make({"from": ["Canada", "Cuba"], "to": ["NA", "NA"]}))
    assert graph.edges() == [("Canada", "NA"), ("Cuba", "NA")]


def test_a_repeated_edge_without_headings_is_no_matrix():
    assert dw.Graph(pd.DataFrame([[0, 1], [0, 1]])).edges() == [(0, 1)]
