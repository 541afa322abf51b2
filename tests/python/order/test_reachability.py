import io
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.sparse.csgraph import breadth_first_order

import dilworth as dw
from oracles import dags, digraphs

BOTH_WAYS = pytest.mark.parametrize("max_table_bytes", [None, 0])
STORED = Path(__file__).with_name("stored")


def all_answers(index):
    labels = list(index.labels)
    return [[index.reaches(u, v) for v in labels] for u in labels]


@BOTH_WAYS
@given(digraphs(12) | dags(14))
def test_answers_agree_with_networkx(max_table_bytes, graph):
    index = dw.ReachabilityIndex(graph, max_table_bytes=max_table_bytes)
    expected = [[nx.has_path(graph, u, v) for v in graph] for u in graph]
    assert index.has_table == (max_table_bytes is None)
    assert all_answers(index) == expected
    names = np.array(list(graph))
    assert index.reaches(names[:, None], names).tolist() == expected
    ids = np.array([index.labels.index(v) for v in graph], np.int64)
    assert index.reaches_by_id(ids[:, None], ids.tolist()).tolist() == expected


@BOTH_WAYS
@pytest.mark.parametrize(
    ("count", "paths"), [(3000, 500), (255, 1), (256, 1), (3000, 5), (65_536, 1), (150_000, 2)]
)
def test_batches_with_every_size_of_entry(max_table_bytes, count, paths):
    matrix = dw.random_path_partition(count, count // 2, paths, shuffle=True).to_scipy()
    index = dw.ReachabilityIndex(matrix, max_table_bytes=max_table_bytes)
    order = dw.topological_order(matrix)
    targets = np.arange(count, dtype=np.int32)[:: 1 + count // 3000 * (not index.has_table)]
    for source in [*order[:: count // 4], order[-1]]:
        expected = np.isin(targets, breadth_first_order(matrix, source, return_predecessors=False))
        assert np.array_equal(index.reaches(source, targets), expected)


def test_a_wide_graph_gets_no_table():
    index = dw.ReachabilityIndex(dw.random_dag(200_000, 50_000))
    assert not index.has_table
    assert index.nbytes < 100 * 200_000


def test_a_table_that_would_save_nothing_is_built_only_on_request():
    children = np.arange(1, 12_000)
    tree = dw.Graph.from_edges((children - 1) // 2, children)
    assert not dw.ReachabilityIndex(tree).has_table
    assert dw.ReachabilityIndex(tree, max_table_bytes=12_000 * 6000).has_table
    assert not dw.ReachabilityIndex(tree, max_table_bytes=12_000 * 6000 - 1).has_table


def test_a_large_table_is_built_where_searches_are_long():
    index = dw.ReachabilityIndex(dw.random_dag(30_000, 240_000))
    assert index.has_table
    assert index.nbytes > 2 * 128 * (30_000 + 240_000)


def large_graph(kind):
    """Return a wide graph, with rows that short searches do not reduce."""
    random, size = np.random.default_rng(0), 60_000
    tails = np.repeat(np.arange(1, size), 6)
    if kind == "random":
        return dw.random_dag(size, 7 * size, shuffle=True)
    if kind == "citations":
        return dw.Graph.from_edges(tails, (tails * random.random(tails.size) ** 0.3).astype(int))
    if kind == "cycles":
        tails = tails[::2]
        return dw.Graph.from_edges(tails, (tails + random.integers(-20, 900, tails.size)).clip(0))
    tails = np.arange(size).repeat(4)  # A lattice with holes, and some long edges.
    steps = np.c_[np.tile([1, 40, 1600], (size, 1)), random.integers(1, size, size)].ravel()
    kept = (random.random(tails.size) < 0.7) & (tails + steps < size)
    return dw.Graph.from_edges(tails[kept], (tails + steps)[kept])


def reached_from(matrix, source):
    reached = np.zeros(matrix.shape[0], bool)
    reached[breadth_first_order(matrix, source, return_predecessors=False)] = True
    return reached


@pytest.mark.parametrize("kind", ["random", "citations", "lattice", "cycles"])
def test_large_batches_without_a_table(kind):
    matrix, random = large_graph(kind).to_scipy(), np.random.default_rng(1)
    index = dw.ReachabilityIndex(matrix, max_table_bytes=0)
    sources, targets = random.integers(matrix.shape[0], size=(2, 50_000))
    answers = index.reaches(sources, targets, threads=1)
    assert np.array_equal(answers, index.reaches(sources, targets, threads=3))
    for u, v, answer in zip(sources[:2000], targets, answers, strict=False):
        assert index.reaches(u, v) == answer
    everyone, backward = np.arange(matrix.shape[0]), matrix.T.tocsr()
    # These are more queries than the index takes at a time.
    few = sources[:20, None]
    assert np.array_equal(index.reaches(few, everyone), [reached_from(matrix, u) for (u,) in few])
    assert np.array_equal(index.reaches(everyone, few), [reached_from(backward, v) for (v,) in few])


@pytest.mark.parametrize("kind", ["random", "citations", "lattice"])
def test_the_reduction_of_large_graphs(kind):
    graph = large_graph(kind)
    matrix, reduced = graph.to_scipy(), dw.transitive_reduction(graph, threads=3).to_scipy()
    assert np.array_equal(
        reduced.indices, dw.transitive_reduction(graph, threads=1).to_scipy().indices
    )
    for u in range(0, graph.num_vertices, 1500):
        heads = matrix[[u]].indices
        ways = sum(reached_from(matrix, v)[heads].astype(int) for v in heads)
        assert sorted(reduced[[u]].indices) == sorted(heads[ways == 1].ravel())


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (0, 3),
        (-1, 0),
        (np.array([0, 2**32]), 0),
        (0, np.array([-1], np.int32)),
        ([0, 1], [0, 1, 2]),
        (0.5, 1),
        ("a", 1),
    ],
)
def test_bad_queries_are_refused(source, target):
    with pytest.raises(dw.InputError):
        dw.ReachabilityIndex(np.array([[0, 1], [1, 2]])).reaches(source, target)
    with pytest.raises(dw.InputError):
        dw.ReachabilityIndex([("a", "b"), ("b", "c")]).reaches_by_id(source, target)


def test_ids_are_not_taken_for_labels():
    index = dw.ReachabilityIndex([(1, 0), (0, 5)])
    assert index.reaches([0, 1], [1, 0]).tolist() == [False, True]
    assert index.reaches_by_id([0, 1], [1, 0], threads=2).tolist() == [True, False]


def test_a_tuple_is_a_label():
    index = dw.ReachabilityIndex([((0, 0), (0, 1))])
    assert index.reaches((0, 0), (0, 1)) is True
    assert index.reaches([(0, 1), (0, 0)], (0, 0)).tolist() == [False, True]
    with pytest.raises(dw.InputError, match=r"no vertex \(1, 1\)"):
        index.reaches((1, 1), (0, 0))


@BOTH_WAYS
@pytest.mark.parametrize(
    "graph",
    [
        [],
        np.array([[0, 2], [2, 0], [2, 3]]),
        [("é\n", 7), (7, (1, ("x", None))), (2.5, np.int64(8)), ("7", "\ud800")],
    ],
)
def test_saving_keeps_answers_and_labels(max_table_bytes, graph, tmp_path):
    index = dw.ReachabilityIndex(graph, max_table_bytes=max_table_bytes)
    index.save(tmp_path / "index.gz")
    loaded = dw.ReachabilityIndex.load(tmp_path / "index.gz")
    dw.ReachabilityIndex([]).save(tmp_path / "index.gz")
    assert (list(loaded.labels), loaded.has_table) == (list(index.labels), index.has_table)
    assert all_answers(loaded) == all_answers(index)


def test_an_open_file_gets_the_same_bytes_as_a_path(tmp_path):
    index = dw.ReachabilityIndex([("a", "b"), ("a", "c")])
    stream, blocks = io.BytesIO(), []
    for target in tmp_path / "index", stream, SimpleNamespace(write=blocks.append):
        index.save(target)
    assert stream.getvalue() == b"".join(blocks) == (tmp_path / "index").read_bytes()
    for target in io.StringIO(), 5:
        with pytest.raises(dw.InputTypeError, match="open for writing bytes"):
            index.save(target)


def test_a_label_that_cannot_be_saved_leaves_the_file_alone(file):
    path = file("old")
    with pytest.raises(dw.InputError, match="cannot be saved"):
        dw.ReachabilityIndex([(frozenset(), 1)]).save(path)
    assert [p.read_text() for p in path.parent.iterdir()] == ["old"]


@BOTH_WAYS
def test_any_damage_is_refused(max_table_bytes, file):
    path = file("")
    dw.ReachabilityIndex([("a", "b"), ("a", "c")], max_table_bytes=max_table_bytes).save(path)
    whole = path.read_bytes()
    for i in range(len(whole)):
        for damaged in whole[:i], whole[:i] + bytes([whole[i] ^ 4]) + whole[i + 1 :]:
            with pytest.raises(dw.ParseError, match=r"damaged|not a reachability index"):
                dw.ReachabilityIndex.load(file(damaged))
    with pytest.raises(dw.ParseError, match="version 2, which is newer"):
        dw.ReachabilityIndex.load(file(whole[:8] + b"\2" + whole[9:]))
    with pytest.raises(FileNotFoundError):
        dw.ReachabilityIndex.load(path.with_name("nowhere"))


def with_checksum(content):
    """Append the checksum that cpp/src/io/sections.hpp describes."""

    def mix(word):
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        word = (word ^ word >> 27) * 0x94D049BB133111EB % 2**64
        return word ^ word >> 31

    lanes, total = list(range(1, 9)), 0
    for i, word in enumerate(np.frombuffer(content, "<u8").tolist()):
        lanes[i % 8] = mix(lanes[i % 8] ^ word)
    for lane in lanes:
        total = mix(total ^ lane)
    return content + total.to_bytes(8, "little")


@pytest.mark.parametrize("heads", [[0, 2], [2, 1], [1, 3]])
def test_edges_out_of_order_are_refused_despite_a_good_checksum(heads, file):
    stream = io.BytesIO()
    dw.ReachabilityIndex(np.array([[0, 1], [0, 2]]), max_table_bytes=0).save(stream)
    content = stream.getvalue()[:-8]
    assert with_checksum(content) == stream.getvalue()
    assert content[192:200] == np.array([1, 2], "<i4").tobytes()
    damaged = content[:192] + np.array(heads, "<i4").tobytes() + content[200:]
    with pytest.raises(dw.ParseError, match="do not fit together"):
        dw.ReachabilityIndex.load(file(with_checksum(damaged)))


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("v1-table-text", ["a", "b", "c", "d"]),
        ("v1-search-json", ["a", 1, (2, 3), None]),
        ("v1-table-ids", [0, 1, 2, 3]),
    ],
)
def test_files_of_earlier_releases_still_open(name, labels):
    """Each is of the graph 0 -> 1, 1 -> 0, 1 -> 2, 3 -> 2. They are never to be rewritten."""
    index = dw.ReachabilityIndex.load(STORED / f"{name}.dwi")
    assert list(index.labels) == labels
    assert all_answers(index) == [[1, 1, 1, 0], [1, 1, 1, 0], [0, 0, 1, 0], [0, 0, 1, 1]]


@given(digraphs(12) | dags(14))
def test_the_closure_agrees_with_networkx(graph):
    assert nx.utils.graphs_equal(
        dw.transitive_closure(graph).to_networkx(), nx.transitive_closure(graph)
    )


@given(dags(14))
def test_the_reduction_agrees_with_networkx(graph):
    assert nx.utils.graphs_equal(
        dw.transitive_reduction(graph).to_networkx(), nx.transitive_reduction(graph)
    )


@given(digraphs())
def test_with_cycles_no_edge_of_the_reduction_is_spare(graph):
    reduced = dw.transitive_reduction(graph, condense=True).to_networkx()
    closure = set(nx.transitive_closure(graph).edges)
    assert set(nx.transitive_closure(reduced).edges) == closure
    in_cycles = sum((v, v) in closure for v in graph)
    assert len(reduced.edges) == in_cycles + len(
        nx.transitive_reduction(nx.condensation(graph)).edges
    )


@pytest.mark.parametrize("edges", [500, 2000, 6000])
def test_the_reduction_of_larger_graphs(edges):
    graph = dw.random_dag(400, edges, shuffle=True)
    expected = set(nx.transitive_reduction(graph.to_networkx()).edges)
    assert set(dw.transitive_reduction(graph).edges()) == expected
    assert set(dw.transitive_reduction(dw.transitive_closure(graph)).edges()) == expected


def test_the_reduction_of_many_long_paths_with_shortcuts():
    """The sample of sweeps shows that the table is cheaper, so it finishes the reduction."""
    paths, size = 60, 180_000
    tails = np.arange(size - paths)
    skips = 1 + np.random.default_rng(0).integers((size - 1 - tails) // paths)
    graph = dw.Graph.from_edges(np.r_[tails, tails], np.r_[tails + paths, tails + paths * skips])
    assert np.array_equal(
        dw.transitive_reduction(graph).to_scipy().nonzero(), [tails, tails + paths]
    )


def test_what_cannot_be_done_is_refused_at_once():
    with pytest.raises(dw.CycleError, match="condense=True"):
        dw.transitive_reduction([("a", "a")])
    with pytest.raises(dw.CapacityError, match="closure"):
        dw.transitive_closure(dw.random_path_partition(3 * 10**6, 0, 1))


def test_the_commands(cli, file, tmp_path):
    graph, index = file("a b\nb c\na c\nd c\n", "graph"), tmp_path / "index"
    cli("index", graph, "-o", index)
    queries = file("target,source\nc,a\na,c\nd,d\n")
    for source in graph, index:
        assert cli("reach", source, "a", "c").stdout == "yes\n"
        assert cli("reach", source, "--queries", queries).stdout == "yes\nno\nyes\n"
    assert "no vertex 'z'" in cli("reach", index, "a", "z", status=1).stderr
    assert "damaged" in cli("reach", file(index.read_bytes()[:-1]), "a", "c", status=1).stderr
    cli("reach", index, "a", status=2)
    assert cli("reduce", graph).stdout == "source\ttarget\na\tb\nb\tc\nd\tc\n"
    assert "a\tc\n" in cli("closure", "-", stdin="a b\nb c\n").stdout
    assert "width\t2\nlongest_path\t2\n" in cli("stats", graph).stdout


def test_written_edges_that_look_like_headings_are_read_back(cli):
    written = cli("closure", "-", stdin="source a\na target\n").stdout
    assert "edges\t3\n" in cli("stats", "-", stdin=written).stdout


def test_the_reduction_of_wide_graphs_with_a_long_spine():
    size = 200_000
    spine, others = np.arange(size), size + np.arange(size)
    comb = dw.Graph.from_edges(np.r_[spine[:-1], spine], np.r_[spine[1:], others])
    assert dw.transitive_reduction(comb).num_edges == comb.num_edges
    tails, heads = (
        np.r_[spine[:-1], others, others],
        np.r_[spine[1:], 0 * spine, 0 * spine + size - 1],
    )
    assert dw.transitive_reduction(dw.Graph.from_edges(tails, heads)).num_edges == 2 * size - 1
