"""Shares of subsets, scales of errors, given weights and the least gain, against brute force."""

import json
import math
import random
from collections import Counter
from itertools import combinations, pairwise, product

import flowpaths
import networkx as nx
import numpy as np
import pytest

import dilworth as dw
from dilworth._walks.search.annealing import Annealing
from dilworth._walks.search.exact_flow import ExactFlow
from walk_oracles import all_walks, random_case

SEEDS = range(60)
MOST_REPEATS = 2


@pytest.fixture(params=["with heuristics", "solver alone"], autouse=True)
def heuristics(request, monkeypatch):
    if request.param == "solver alone":
        monkeypatch.setattr(Annealing, "run", lambda *_, **__: None)
        for name in ("decompose_greedily", "thread"):
            monkeypatch.setattr(ExactFlow, name, lambda *_: None)
        monkeypatch.setattr(ExactFlow, "recombine", lambda *_: [])


def small_dag(seed, *, noise):
    """The sum of three paths from 0 to 5, whose vertices in between may be left out."""
    rng, flow, weights = random.Random(seed), Counter(), []
    for _ in range(3):
        weights.append(rng.randint(1, 4))
        path = [0, *(v for v in range(1, 5) if rng.random() < 0.5), 5]
        flow.update(dict.fromkeys(pairwise(path), weights[-1]))
    return rng, {e: max(1, w + rng.randint(-noise, noise)) for e, w in flow.items()}, weights


def paths_of(flow):
    graph = nx.DiGraph(list(flow))
    return [set(path) for path in nx.all_simple_edge_paths(graph, 0, 5)]


def objective_of(model, flow, paths, weights, scales):
    """The least objective of weighted paths, with every choice of whole slacks for mpe."""
    counts = np.array([[edge in path for edge in flow] for path in paths]).reshape(-1, len(flow))
    factors = np.array([scales.get(edge, 1) for edge in flow])
    errors = abs(np.array(weights) @ counts - list(flow.values())) * factors
    if model == "lae":
        return errors.sum()
    if model == "mfd":
        return math.inf if errors.any() else len(paths)
    if not (counts.any(axis=0) | (factors == 0)).all():
        return math.inf
    slacks = np.array(list(product(range(math.ceil(errors.max()) + 1), repeat=len(paths))))
    return slacks[(slacks @ counts >= errors - 1e-9).all(axis=1)].sum(axis=1).min()


def meets(paths, subsets, share):
    return all(any(len(p & set(s)) >= share * len(s) for p in paths) for s in subsets)


def assert_agrees(result, expected, context):
    assert result.status == ("infeasible" if expected == math.inf else "optimal"), context
    if expected < math.inf:
        assert result.objective == pytest.approx(expected, abs=1e-4), context


@pytest.mark.parametrize("model", ["lae", "mpe"])
def test_scales_and_shares_equal_brute_force(model):
    solved = 0
    for seed in SEEDS:
        rng, flow, _ = small_dag(seed, noise=2)
        scales = {e: rng.choice([0, 0.1, 0.5, 0.75]) for e in flow if rng.random() < 0.5}
        subsets = [rng.sample(list(flow), min(4, len(flow))) for _ in range(seed % 3)]
        expected = min(
            (
                objective_of(model, flow, paths, weights, scales)
                for paths in combinations(paths_of(flow) * 2, 2)
                if meets(paths, subsets, 0.5)
                for weights in product(range(max(flow.values()) + 1), repeat=2)
            )
            if len(paths_of(flow)) <= 3
            else [None],
            default=math.inf,
        )
        if expected is not None:
            options = {"error_scales": scales, "subsets": subsets, "subset_share": 0.5}
            assert_agrees(dw.decompose(flow, model, k=2, **options), expected, (flow, options))
            solved += expected < math.inf
    assert solved > 10


@pytest.mark.parametrize("model", ["mfd", "lae", "mpe"])
def test_given_weights_equal_brute_force(model):
    solved = 0
    for seed in SEEDS:
        rng, flow, given = small_dag(seed, noise=0 if model == "mfd" else 1)
        given[0] += seed % 5 == 0
        given += [rng.randint(1, 6)] * (model == "mfd" and seed % 2)
        subsets = [rng.sample(list(flow), min(3, len(flow))) for _ in range(seed % 2)]
        k, candidates = len(given) - (seed % 4 == 0), paths_of(flow)
        if len(candidates) > 5:
            continue
        expected = min(
            (
                objective_of(model, flow, paths, weights, {})
                for size in range(k + 1)
                for weights in combinations(given, size)
                for paths in product(candidates, repeat=size)
                if meets(paths, subsets, 0.6)
            ),
            default=math.inf,
        )
        options = {"walk_weights": given, "k": k, "subsets": subsets, "subset_share": 0.6}
        result = dw.decompose(flow, model, **options)
        assert_agrees(result, expected, (flow, options))
        assert not Counter(result.weights) - Counter(given)
        solved += expected < math.inf
    assert solved > 20


def test_given_weights_on_cycles_do_no_worse_than_brute_force():
    for seed in SEEDS:
        case = random_case(3 * seed, conserved=False)
        walks = np.array(all_walks(case, [MOST_REPEATS] * len(case.flow)))
        walks = np.vstack([walks, np.zeros(len(case.flow))])
        errors = abs(3 * walks[:, None] + 2 * walks[None] - list(case.flow.values())).sum(axis=2)
        result = dw.decompose(case.flow, "lae", walk_weights=[2, 3])
        assert result.status == "optimal"
        assert result.objective <= errors.min(), case


def test_a_share_of_a_subset_can_be_met_in_either_part():
    flow = {("s", "a"): 2, ("a", "t"): 2, ("s", "b"): 5, ("b", "t"): 5}
    subsets = [list(flow)]
    assert dw.decompose(flow, subsets=subsets, subset_share=0.5).weights == [5, 2]
    assert dw.decompose(flow, "lae", k=1, subsets=subsets, subset_share=0.5).weights == [5]
    for model in ("mfd", "lae", "mpe"):
        assert dw.decompose(flow, model, subsets=subsets, subset_share=0.6).status == "infeasible"


@pytest.mark.parametrize("model", ["lae", "mpe"])
def test_walks_are_added_while_they_gain(model):
    counts = set()
    for seed in range(8):
        _, flow, _ = small_dag(seed, noise=2)
        k = len(dw.decompose(flow, model).walks)
        objectives = [dw.decompose(flow, model, k=k + i).objective for i in range(5)]
        for option, too_little in [
            ({"min_gain": 0}, lambda before: 0),
            ({"min_gain": 1}, lambda before: 1),
            ({"min_relative_gain": 0.3}, lambda before: 0.3 * before),
        ]:
            gains = enumerate(pairwise(objectives))
            added = next(i for i, (a, b) in gains if a - b <= too_little(a))
            result = dw.decompose(flow, model, **option)
            found = result.status, len(result.walks), result.objective
            assert found == ("optimal", k + added, objectives[added]), (flow, option)
            counts.add(added)
    assert len(counts) > 1


@pytest.mark.parametrize("model", ["lae", "mpe"])
def test_flowpaths_finds_the_same_objectives(model):
    peer = {"lae": flowpaths.kLeastAbsErrors, "mpe": flowpaths.kMinPathError}[model]
    for seed in range(12):
        rng, flow, _ = small_dag(seed, noise=1)
        graph = nx.DiGraph((str(u), str(v), {"flow": w}) for (u, v), w in flow.items())
        scales = {edge: rng.choice([0.25, 0.5, 1]) for edge in graph.edges}
        subsets = [max(nx.all_simple_edge_paths(graph, "0", "5"), key=len)]
        k = len(dw.decompose(graph, "mpe").walks)
        theirs = peer(
            graph,
            "flow",
            k,
            weight_type=int,
            error_scaling=scales,
            subpath_constraints=subsets,
            subpath_constraints_coverage=0.7,
            solver_options={"threads": 1},
        )
        options = {"error_scales": scales, "subsets": subsets, "subset_share": 0.7}
        ours = dw.decompose(graph, model, k=k, **options)
        assert theirs.solve() == (ours.status == "optimal")
        if not ours.walks:
            continue
        solution = theirs.get_solution()
        if model == "mpe":
            assert ours.objective == round(sum(solution["slacks"]))
        else:
            errors = solution["edge_errors"].items()
            expected = sum(error * scales.get(edge, 0) for edge, error in errors)
            assert ours.objective == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"error_scales": {("s", "t"): 0.5}}, "mfd allows no errors"),
        ({"min_gain": 1}, "no gain applies"),
        ({"model": "lae", "min_gain": -1}, "min_gain must be between"),
        ({"model": "lae", "min_gain": 1, "walk_weights": [1]}, "cannot be combined"),
        ({"model": "lae", "error_scales": {("s", "t"): 2}}, "between 0 and 1"),
        ({"model": "lae", "error_scales": {("s", "t"): 1e-9}}, "from 's' to 't' is below"),
        ({"model": "lae", "error_scales": [0.5]}, "must map"),
        ({"walk_weights": []}, "at least one weight"),
        ({"walk_weights": [0]}, "none may be 0"),
        ({"walk_weights": 3}, "list of numbers"),
        ({"walk_weights": [1.5], "integer": True}, "not integers"),
        ({"subset_share": 70}, "between 0 and 1"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(dw.InputError, match=message):
        dw.decompose([("s", "t", 3)], **options)


def test_a_batch_keeps_mappings_and_reuses_iterators():
    flow = [("s", "a", 4), ("a", "t", 8)]
    options = {"error_scales": {("s", "a"): 0.25}, "walk_weights": iter([4, 8])}
    results = dict(dw.decompose_all([flow, flow], "lae", workers=1, **options))
    assert [(result.weights, result.objective) for result in results.values()] == [([8], 1)] * 2


def test_the_command_takes_the_options(cli, tmp_path):
    path = tmp_path / "flow.graph"
    path.write_text("# two\n4\ns a 5\na t 5\ns b 3\nb t 3\n")

    def weights(*options):
        return json.loads(cli("decompose", path, "--json", *options).stdout)["weights"]

    assert weights("--walk-weights", "3,1,4", "--subset-share", "0.5") == [4, 3, 1]
    assert weights("--model", "lae", "-k", "1", "--min-gain", "5") == [5, 3]
    assert weights("--model", "lae", "-k", "1", "--min-gain", "6") == [5]
