"""The drawings of graphs, read back from what Graphviz makes of them."""

import dataclasses
import json
import pickle
import subprocess
from collections import Counter
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pytest

import dilworth as dw

NAMES = [
    *["back\\slash", "end\\", r"\N", r"\G\n", r"\"", '"', "<b>x</b>", "&amp;", "&#65;", "&"],
    *["a:b:n", "node", "digraph", "->", "{|}", "]]>"],
    *["$x^$", "</svg><script>", "a b", "é→世", "#1", "//c", "%s"],
]
LOOP = [("s", "a", 5), ("a", "a", 6), ("a", "t", 3), ("a", "u", 2)]


def texts(svg, kind):
    """The texts in each group of one class."""
    groups = ElementTree.fromstring(svg).iterfind(f".//{{*}}g[@class='{kind}']")
    return [[text.text for text in group.findall("{*}text")] for group in groups]


def legend(subject):
    return [text.strip() for text in texts(subject.draw().data, "graph")[0]]


class Drawing:
    def __init__(self, subject):
        source = subject.draw(format="dot").data
        run = subprocess.run(["dot", "-Tjson0"], input=source, capture_output=True, check=True)
        assert not run.stderr
        layout = json.loads(run.stdout)
        objects = layout.get("objects", [])
        self.nodes = {o["label"]: o for o in objects if "pos" in o}
        self.edges = {
            (objects[e["tail"]]["label"], objects[e["head"]]["label"]): e
            for e in layout.get("edges", [])
        }
        clusters = [o for o in objects if o["name"] == "cluster_antichain"]
        self.antichain = {objects[i]["label"] for o in clusters for i in o["nodes"]}
        self.colours = [part[:7] for part in layout["label"].split('bgcolor="')[1:]]

    def edges_in(self, colour):
        return {pair for pair, edge in self.edges.items() if colour in edge["color"].split(":")}

    def edges_with(self, style):
        return {pair for pair, edge in self.edges.items() if edge.get("style") == style}


def random_edges(seed, *, cyclic):
    pairs = np.random.default_rng(seed).integers(0, 10, (13, 2)).tolist()
    pairs = pairs if cyclic else [sorted(pair) for pair in pairs if pair[0] != pair[1]]
    return [(f"v{tail}", f"v{head}") for tail, head in pairs]


COVERS = {
    "paths": (dw.minimum_path_cover, False),
    "walks": (lambda edges: dw.minimum_path_cover(edges, condense=True), True),
    "chains": (dw.minimum_chain_cover, True),
    "disjoint": (dw.minimum_disjoint_cover, False),
    "edges": (lambda edges: dw.minimum_edge_cover(edges, condense=True), True),
    "subset": (lambda edges: dw.minimum_constrained_cover(edges, edges[0]), False),
    "heuristic": (dw.heuristic_cover, False),
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", COVERS)
def test_each_path_has_its_colour_and_the_antichain_is_marked(kind, seed):
    solve, cyclic = COVERS[kind]
    edges = random_edges(seed, cyclic=cyclic)
    cover = solve(edges)
    paths = list(cover.chains if kind == "chains" else cover.paths)
    drawing = Drawing(cover)

    assert set(drawing.nodes) == {vertex for edge in edges for vertex in edge}
    assert set(drawing.edges) - drawing.edges_with("dotted") == set(edges)
    assert len(set(drawing.colours)) == len(paths)
    visitors = Counter(vertex for path in paths for vertex in set(path))
    for path, colour in zip(paths, drawing.colours, strict=True):
        assert drawing.edges_in(colour) == set(pairwise(path))
        coloured = {name for name, node in drawing.nodes.items() if node["color"] == colour}
        assert coloured == {vertex for vertex in path if visitors[vertex] == 1}
    marked = drawing.edges_with("dashed") | drawing.antichain
    assert marked == set(getattr(cover, "antichain", ()))
    assert len({drawing.nodes[v]["pos"].split(",")[0] for v in drawing.antichain}) <= 1


def test_a_graph_is_drawn_with_a_minimum_cover_even_if_it_has_cycles():
    graph = dw.Graph([("a", "b"), ("b", "a"), ("b", "c"), ("b", "d")])
    assert Drawing(graph).antichain == {"c", "d"}
    assert "Minimum cover by 2 walks" in legend(graph)


def test_many_paths_on_one_edge_are_counted_and_the_legend_stays_short():
    edges = [("x", "y"), *((f"s{i}", "x") for i in range(40)), *(("y", i) for i in range(40))]
    cover = dw.minimum_path_cover(edges)
    assert Drawing(cover).edges["x", "y"]["label"] == "[40 paths]"
    assert "and 10 more" in legend(cover)


def test_names_stay_text():
    svg = dw.minimum_path_cover(list(pairwise(NAMES))).draw().data
    assert sorted(texts(svg, "node")) == sorted([name] for name in NAMES)


def test_the_name_of_a_flow_stays_text():
    name = " ".join(NAMES)[:100]
    assert name in legend(dw.FlowGraph(LOOP, name=name))


def test_names_that_cannot_be_shown_or_look_alike_are_still_vertices():
    names = ["a\nb", "\x00\x1b", "\udc80", 1, "1", ("t", 2), "<" + "x" * 20_000 + ">"]
    svg = dw.minimum_path_cover(list(pairwise(names))).draw().data
    shown = [r"a\nb", r"\x00\x1b", r"\udc80", "1", "1", "('t', 2)", f"<{'x' * 29}…{'x' * 28}>"]
    assert sorted(texts(svg, "node")) == sorted([name] for name in shown)


def test_a_decomposition_shows_weights_and_repeats():
    result = dw.decompose(LOOP)
    drawing = Drawing(result)
    for walk, colour in zip(result.walks, drawing.colours, strict=True):
        assert drawing.edges_in(colour) == set(pairwise(walk))
    assert [drawing.edges[tail, head]["label"][0] for tail, head, _ in LOOP] == list("5632")
    assert "walk 1: weight 3" in legend(result)
    assert ["6 ", "\N{MULTIPLICATION SIGN}2"] in texts(result.draw().data, "edge")


def test_errors_slacks_and_ignored_edges_show():
    result = dw.decompose([("s", "a", 10), ("a", "t", 6), ("s", "t", 1)], "mpe", ignore_below=2)
    labels = {pair: edge["label"] for pair, edge in Drawing(result).edges.items()}
    assert (labels["s", "a"], labels["a", "t"]) == ("10 (8)", "6 (8)")
    assert "<i>1</i>" in labels["s", "t"]
    assert "walk 1: weight 8, slack 2" in legend(result)


def test_a_custom_model_and_an_infeasible_flow_keep_their_graph():
    model = dw.WalkModel([("s", "a", 4), ("a", "t", 4)])
    result = model.minimize(model.walk_weights().sum())
    assert Drawing(result).edges["s", "a"]["label"] == "4 (0)"
    infeasible = dw.decompose(LOOP, k=1)
    assert len(Drawing(infeasible).edges) == len(LOOP)
    assert "mfd, infeasible" in legend(infeasible)


def test_a_decomposition_is_still_a_plain_value():
    result = dw.decompose(LOOP)
    rebuilt = dw.Decomposition(**json.loads(json.dumps(dataclasses.asdict(result))))
    copy = pickle.loads(pickle.dumps(result))
    assert rebuilt == result == copy
    assert copy.draw(format="dot") == result.draw(format="dot")
    assert set(Drawing(rebuilt).edges) == {edge[:2] for edge in LOOP}


def test_results_from_workers_can_be_drawn():
    for _, result in dw.decompose_all([LOOP, LOOP], workers=2):
        assert Drawing(result).edges["s", "a"]["label"] == "5"
