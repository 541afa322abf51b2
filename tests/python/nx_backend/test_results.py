"""The backend's results are NetworkX's own, in every way that a program can see."""

import inspect
import random
from collections.abc import Iterator

import networkx as nx
import numpy as np
import pytest

from dilworth import _core
from dilworth._networkx.interface import backend as dilworth_backend
from dilworth._networkx.numbered import NumberedGraph
from dilworth._networkx.reduction import _WitnessSearch
from dilworth._networkx.versions import is_known_version
from networkx_calls import AVAILABLE as NAMES

LABELS = {
    "integers": lambda i: i,
    "colliding": lambda i: 32 * i - 64,
    "strings": lambda i: f"node {i}",
    "mixed": lambda i: [i, str(i), (i, i + 1), frozenset([i]), i + 0.5][i % 5],
}


class Workflow(nx.DiGraph):
    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)
        self.owner = "nobody"

    def describe(self):
        return self.owner


def some_nodes(graph, rng, share):
    return [node for node in graph if rng.random() < share]


VIEWS = {
    "graph": lambda g, rng: g,
    "frozen": lambda g, rng: nx.freeze(g),
    "reversed": lambda g, rng: g.reverse(copy=False),
    "subgraph": lambda g, rng: g.subgraph(some_nodes(g, rng, rng.choice([0.3, 0.9]))),
    "edge subgraph": lambda g, rng: g.edge_subgraph([e for e in g.edges if rng.random() < 0.7]),
    "nested": lambda g, rng: (
        nx.restricted_view(g, some_nodes(g, rng, 0.1), [])
        .reverse(copy=False)
        .subgraph(some_nodes(g, rng, 0.5))
    ),
}


def seen(value):
    """Everything that can be seen of a value, with the types and the order of its parts."""
    if isinstance(value, nx.Graph):
        assert all(data is value._pred[v][u] for u in value for v, data in value._succ[u].items())
        state = {k: v for k, v in vars(value).items() if not hasattr(v, "_adjdict")}
        parts = [value.graph, value._node, value._succ, value._pred, value.__networkx_cache__]
        assert len({id(data) for *_, data in value.edges(data=True)}) == value.number_of_edges()
        return type(value), nx.is_frozen(value), state.get("owner"), seen(parts)
    if not is_known_version():
        # NetworkX 3.7 fills the set of the last strong component in another order.
        if isinstance(value, set):
            return set, {seen(item) for item in value}
        if isinstance(value, dict) and "mapping" in value:
            return dict, {key: dict(item) for key, item in value.items()}
    if isinstance(value, dict):
        return dict, [(seen(k), seen(v)) for k, v in value.items()]
    if isinstance(value, list | set):
        return type(value), [seen(item) for item in value]
    return type(value), value


def outcome(name, backend, *args, **kwargs):
    try:
        result = (getattr(nx, name, None) or getattr(nx.dag, name))(
            *args, **kwargs, backend=backend
        )
        if isinstance(result, Iterator):
            return inspect.isgenerator(result), seen(list(result))
    except (nx.NetworkXException, TypeError) as error:
        return type(error), str(error)
    return seen(result)


def check(name, *args, **kwargs):
    assert outcome(name, "dilworth", *args, **kwargs) == outcome(name, "networkx", *args, **kwargs)


def check_all(graph, rng, names=NAMES):
    for name in names:
        if name == "immediate_dominators":
            for start in rng.sample(list(graph), min(len(graph), 2)):
                check(name, graph, start)
        elif name == "transitive_closure":
            check(name, graph, rng.choice([False, True, None]))
        else:
            check(name, graph)


def random_graph(rng, kind=nx.DiGraph, label=LABELS["integers"], most=24, is_acyclic=None):
    count = rng.randint(0, most)
    nodes = [label(i) for i in rng.sample(range(2 * most), count)]
    is_acyclic = rng.random() < 0.5 if is_acyclic is None else is_acyclic
    graph = kind(name="sample")
    graph.add_nodes_from((node, {"size": 1}) for node in rng.sample(nodes, count))
    for weight in range(int(count * rng.choice([0.5, 1, 2, 4, 12]))):
        ends = rng.choices(range(count), k=2)
        if not is_acyclic or ends[0] != ends[1]:
            u, v = sorted(ends) if is_acyclic else ends
            graph.add_edge(nodes[u], nodes[v], weight=weight)
    return graph


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, Workflow])
def test_every_kind_of_graph(kind, view):
    rng = random.Random(f"{kind.__name__} {view}")
    for label in 3 * list(LABELS.values()):
        graph = VIEWS[view](random_graph(rng, kind, label), rng)
        before = seen([dict(graph.nodes), list(graph.edges(data=True))])
        check_all(graph, rng)
        assert seen([dict(graph.nodes), list(graph.edges(data=True))]) == before


@pytest.mark.parametrize(
    "edges", [[], [(0, 0)], [(0, 1)], [(0, 1), (1, 0)], [(0, 0), (0, 1), (1, 1)]], ids=str
)
@pytest.mark.parametrize("isolated", [[], [0], [7]], ids=str)
def test_tiny_graphs(edges, isolated):
    graph = nx.DiGraph(edges)
    graph.add_nodes_from(isolated)
    check_all(graph, random.Random(0))
    for reflexive in False, True, None:
        check("transitive_closure", graph, reflexive=reflexive)


@pytest.mark.parametrize("label", LABELS)
def test_the_order_of_large_sets(label):
    rng = random.Random(label)
    for _ in range(15):
        dag = random_graph(rng, label=LABELS[label], most=120, is_acyclic=True)
        check("transitive_reduction", dag)
        graph = random_graph(rng, label=LABELS[label], most=120, is_acyclic=False)
        check_all(graph, rng, [name for name in NAMES if "closure" not in name])


@pytest.mark.parametrize("depth", [0, 3000])
def test_the_reduction_of_long_rows(depth):
    """Without a deep part their witnesses come from a search, and with one from queries."""
    rng = random.Random(depth)
    nodes = rng.sample(range(10**6), 300)
    graph = nx.DiGraph(zip(rng.choices(nodes[:60], k=240), nodes[60:], strict=True))
    graph.add_edges_from((nodes[-1], f"leaf {i}") for i in range(depth))
    for hub in range(-20, 0):
        graph.add_edges_from((hub, node) for node in rng.sample(nodes, rng.randint(200, 300)))
    check("transitive_reduction", graph)

    # A wrong witness changes the order only now and then, so each is also checked directly.
    numbered, edges = NumberedGraph(graph), list(graph.edges)
    search = _WitnessSearch(numbered, _core.transitive_reduction(numbered.core, False, 1))
    for redundant, witness in zip(*search.run(), strict=True):
        hub, head = edges[redundant]
        assert edges[witness] == (hub, next(v for v in graph[hub] if graph.has_edge(v, head)))


def test_the_width_is_the_size_of_the_largest_antichain():
    """The backend is called directly, since NetworkX has the function only from 3.7 on."""
    rng = random.Random(0)
    for kind in 100 * [nx.DiGraph, nx.MultiDiGraph]:
        graph = random_graph(rng, kind, LABELS["mixed"], most=10)
        if nx.is_directed_acyclic_graph(graph):
            assert dilworth_backend.antichain_width(graph) == max(map(len, nx.antichains(graph)))
        else:
            with pytest.raises(nx.NetworkXUnfeasible, match="contains a cycle"):
                dilworth_backend.antichain_width(graph)


def test_a_cycle_is_found_wherever_it_is():
    for tail in range(0, 400, 7):
        graph = nx.DiGraph((v, w) for v in range(400) for w in (v + 2, v + 1))
        assert not nx.dag.has_cycle(graph, backend="dilworth")
        graph.add_edge(tail + 2, tail)
        assert nx.dag.has_cycle(graph, backend="dilworth")


def test_a_deep_graph():
    graph = nx.cycle_graph(5000, nx.DiGraph)
    check_all(graph, random.Random(0), [name for name in NAMES if "closure" not in name])


def test_strong_connectivity_without_sinks():
    graph = nx.disjoint_union_all([nx.cycle_graph(size, nx.DiGraph) for size in (3, 40, 40)])
    for edge in (0, 3), (3, 43), (43, 0):
        assert not nx.is_strongly_connected(graph, backend="dilworth")
        graph.add_edge(*edge)
    assert nx.is_strongly_connected(graph, backend="dilworth")
    assert not nx.is_strongly_connected(
        nx.DiGraph([(0, -1), (-1, -1), *graph.edges]), backend="dilworth"
    )


@pytest.mark.parametrize("name", ["transitive_closure", "transitive_closure_dag"])
def test_a_closure_copies_the_attributes_but_not_their_values(name):
    value = []
    graph = nx.DiGraph([(0, 1, {"x": value}), (1, 2)], x=value)
    graph.nodes[0]["x"] = value
    closure = getattr(nx, name)(graph, backend="dilworth")
    for part in lambda g: g.graph, lambda g: g.nodes[0], lambda g: g[0][1]:
        assert part(closure) is not part(graph)
        assert part(closure)["x"] is value


@pytest.mark.parametrize("reflexive", ["yes", 0, 1, np.True_, []], ids=repr)
def test_odd_values_of_reflexive(reflexive):
    check("transitive_closure", nx.path_graph(4, nx.DiGraph), reflexive)


def test_given_orders_whether_or_not_they_are_topological():
    rng = random.Random(0)
    for _ in range(20):
        graph = random_graph(rng, is_acyclic=True)
        order = list(nx.lexicographical_topological_sort(graph))
        wrong = [order[::-1], order[1:], [*order[1:], "absent"], [*order[1:], []], set(order)]
        for given in order, tuple(order), order[:1] + order[:-1], *wrong:
            check("transitive_closure_dag", graph, topo_order=given)


@pytest.mark.parametrize("start", ["absent", None, [0], {}], ids=repr)
def test_a_start_that_is_no_node(start):
    check("immediate_dominators", G=nx.path_graph(3, nx.DiGraph), start=start)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "transitive_closure"])
def test_undirected_graphs(name):
    check(name, nx.path_graph(3), *[0] * (name == "immediate_dominators"))


def test_a_node_that_is_not_equal_to_itself():
    nan = float("nan")
    graph = nx.DiGraph([(0, nan), (nan, 1), (0, 1)])
    names = [name for name in NAMES if name != "immediate_dominators"]  # NetworkX's never ends.
    check_all(graph, random.Random(0), names)


@pytest.mark.parametrize("name", NAMES)
def test_nodes_that_are_named_by_two_types(name):
    graph = nx.empty_graph(5, nx.DiGraph)
    graph.add_edges_from(np.array([(0, 1), (1, 2), (0, 2), (2, 3), (0, 4)]))
    if name in ("condensation", "immediate_dominators"):
        with pytest.raises(NotImplementedError):
            check(name, graph, *[0] * (name == "immediate_dominators"))
    else:
        check_all(graph, random.Random(0), [name])


@pytest.mark.parametrize("backend", ["networkx", "dilworth"])
class TestGenerators:
    @pytest.mark.parametrize("name", ["strongly_connected_components", "attracting_components"])
    def test_the_graph_is_read_when_the_first_item_is_asked_for(self, backend, name):
        graph = nx.DiGraph([(0, 1)])
        components = getattr(nx, name)(graph, backend=backend)
        graph.add_edge(1, 0)
        assert list(components) == [{0, 1}]

    @pytest.mark.parametrize("size", [1, 3])
    def test_removing_nodes_meanwhile_is_an_error(self, backend, size):
        graph = nx.empty_graph(size, nx.DiGraph)
        components = nx.strongly_connected_components(graph, backend=backend)
        graph.remove_nodes_from(next(components))
        with pytest.raises(RuntimeError, match="dictionary changed size during iteration"):
            list(components)

    def test_the_edges_of_a_finished_component_may_be_removed(self, backend):
        graph = nx.DiGraph([(0, 1), (1, 0), (1, 2), (2, 3), (3, 2)])
        found = []
        for component in nx.strongly_connected_components(graph, backend=backend):
            graph.remove_edges_from(list(graph.subgraph(component).edges))
            found.append(component)
        assert found == [{2, 3}, {0, 1}]
