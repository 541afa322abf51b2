"""How NetworkX finds the backend, and which calls the backend takes."""

import gc
import logging
import pickle
import warnings
import weakref

import networkx as nx
import pytest

from _dilworth_networkx import get_info
from dilworth._networkx import components, versions
from dilworth._networkx.interface import backend
from dilworth._networkx.offers import OFFERS
from networkx_calls import AVAILABLE


def function(name):
    return getattr(nx, name, None) or getattr(nx.dag, name)


def call(name, graph, **options):
    result = function(name)(graph, *[0] * (name == "immediate_dominators"), **options)
    return list(result) if name.endswith("components") and "number" not in name else result


def tree(count, kind=nx.DiGraph):
    return kind(((v - 1) // 8, v) for v in range(1, count))


@pytest.fixture
def taken(caplog, monkeypatch):
    """Puts the backend on the priority lists, and tells whether NetworkX has given it a call."""
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["dilworth"])
    monkeypatch.setattr(nx.config.backend_priority, "generators", ["dilworth"])
    caplog.set_level(logging.DEBUG, "networkx")
    return lambda name: any(
        record.msg.startswith("Using backend") and record.args[:2] == ("dilworth", name)
        for record in caplog.records
    )


@pytest.fixture
def release(monkeypatch):
    """Makes NetworkX claim to be another release."""

    def forget():
        versions.installed_version.cache_clear()
        versions._agrees.cache_clear()

    def claim(version):
        monkeypatch.setattr(nx, "__version__", version)
        forget()

    yield claim
    forget()


def test_networkx_knows_what_is_offered():
    assert set(get_info()["functions"]) == set(OFFERS)
    for name in AVAILABLE:
        assert "dilworth" in function(name).backends
    assert "dilworth" not in nx.topological_sort.backends


def test_nothing_slow_is_imported_until_a_call_is_taken(python, monkeypatch):
    monkeypatch.setenv("NETWORKX_BACKEND_PRIORITY", "dilworth")
    monkeypatch.setenv("NETWORKX_BACKEND_PRIORITY_GENERATORS", "dilworth")
    script = """
import sys
import networkx as nx
print([name for name in sys.modules if "dilworth" in name or name == "numpy"])
for size in 10, 1000:
    nx.transitive_reduction(nx.path_graph(size, nx.DiGraph))
    print("numpy" in sys.modules, "dilworth._networkx.reduction" in sys.modules)
"""
    assert python(script).splitlines() == ["['_dilworth_networkx']", "False False", "True True"]


@pytest.mark.parametrize("name", AVAILABLE)
def test_only_large_graphs_are_taken(name, taken):
    call(name, tree(OFFERS[name].least_nodes - 1))
    assert not taken(name)
    call(name, tree(OFFERS[name].least_nodes))
    assert taken(name)


def test_dominators_are_declined_if_the_start_reaches_little(taken):
    assert nx.immediate_dominators(tree(1000), 124)[993] == 124
    with pytest.raises(nx.NetworkXError, match="start is not in G"):
        nx.immediate_dominators(tree(1000), [])
    assert not taken("immediate_dominators")


@pytest.mark.parametrize("name", [name for name in OFFERS if OFFERS[name].most_degree])
def test_a_dense_graph_is_taken_only_if_a_cycle_is_soon_found(name, taken, release):
    release("3.6")
    graph = nx.DiGraph((u, u + step) for u in range(1000) for step in range(1, 12))
    call(name, graph)
    assert not taken(name)
    call(name, nx.DiGraph([(0, 1), (1, 0), *graph.edges]))
    assert taken(name)


@pytest.mark.parametrize("name", [name for name in OFFERS if OFFERS[name].most_cyclic_degree])
def test_a_dense_strong_component_is_left_to_a_release_that_stops_early(name, release):
    def is_taken(graph):
        return backend.should_run(name, (graph,), {}) is True

    def ring(steps):
        return nx.DiGraph((u, (u + step) % 1000) for u in range(1000) for step in steps)

    degree = OFFERS[name].most_cyclic_degree
    dense = ring(range(degree + 1))
    release("3.6")
    assert is_taken(dense)
    release("3.7")
    assert not is_taken(dense)
    assert not is_taken(dense.subgraph(dense))
    assert not is_taken(ring(range(1, degree + 2)))  # Its first cycle is a long one.
    assert is_taken(ring(range(degree)))


class Loopless(nx.DiGraph):
    def neighbors(self, node):
        return (other for other in super().neighbors(node) if other != node)


class Thin(nx.DiGraph):
    def edge_attr_dict_factory(self):
        return {"weight": 1}


class ThinOnceMade(nx.DiGraph):
    def __init__(self, edges=None):
        self.edge_attr_dict_factory = lambda: {"weight": 1}
        super().__init__(edges)


@pytest.mark.parametrize("kind", [Loopless, type("Heir", (Thin,), {}), ThinOnceMade, nx.Graph])
def test_a_graph_that_may_behave_otherwise_is_left_to_networkx(kind, taken):
    graph = tree(60, kind)
    assert type(nx.transitive_closure(graph)) is kind
    assert not taken("transitive_closure")
    with pytest.raises(NotImplementedError, match="for the given arguments"):
        nx.transitive_closure(graph, backend="dilworth")


def test_given_components_are_left_to_networkx(taken):
    assert len(nx.condensation(tree(1000), [set(range(1000))])) == 1
    assert not taken("condensation")


def test_wrong_calls_get_the_errors_of_networkx(taken):
    with pytest.raises(TypeError, match="unexpected keyword argument 'threads'"):
        nx.transitive_closure(tree(1000), threads=2)
    with pytest.raises(TypeError, match="missing 1 required positional argument"):
        nx.immediate_dominators(tree(1000))
    with pytest.raises(AttributeError, match="is_directed"):
        nx.is_directed_acyclic_graph([(0, 1)])


@pytest.mark.parametrize("name", AVAILABLE)
def test_a_call_leaves_no_trace(name):
    graph = tree(20)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        call(name, graph, backend="dilworth")
        call(name, graph, backend="dilworth")
    assert graph.__networkx_cache__ == {}
    assert b"dilworth" not in pickle.dumps(graph)


def test_the_graph_is_freed_without_the_garbage_collector():
    graph = nx.DiGraph()
    graph.add_edge(0, 1)
    reference = weakref.ref(graph)
    gc.disable()
    try:
        nx.number_strongly_connected_components(graph, backend="dilworth")
        del graph
        assert reference() is None
    finally:
        gc.enable()


def test_the_cache_of_others_is_kept_and_may_be_turned_off():
    graph = tree(5)
    for cache in {"backends": {"other": {1: 2}}}, None:
        graph.__networkx_cache__ = cache and {"backends": dict(cache["backends"])}
        assert nx.is_directed_acyclic_graph(graph, backend="dilworth")
        assert graph.__networkx_cache__ == cache


def test_a_view_follows_its_graph():
    graph = tree(5)
    view = graph.subgraph([0, 1])
    assert nx.is_directed_acyclic_graph(view, backend="dilworth")
    graph.add_edge(1, 0)
    assert not nx.is_directed_acyclic_graph(view, backend="dilworth")


def test_an_old_release_is_declined(release):
    release("3.3")
    assert "3.4 or later" in backend.can_run("condensation", (tree(5),), {})


@pytest.mark.parametrize("name", AVAILABLE)
def test_a_later_release_is_served_if_it_agrees(name, monkeypatch):
    monkeypatch.setattr(versions, "NEWEST", (0, 0))
    call(name, tree(5), backend="dilworth")


def test_a_later_release_is_declined_if_it_differs(release, monkeypatch, taken):
    ours = components.strongly_connected_components
    monkeypatch.setattr(
        components, "strongly_connected_components", lambda G: reversed(list(ours(G)))
    )
    release("3.10rc0.dev0")
    with pytest.raises(NotImplementedError):
        nx.strongly_connected_components(tree(5), backend="dilworth")
    assert list(nx.strongly_connected_components(tree(1000)))[-1] == {0}
