"""Objectives of the caller's own."""

import pickle
import random
from collections import Counter
from itertools import pairwise, product

import numpy as np
import pytest

import dilworth as dw
from walk_oracles import random_case

BUBBLE = [("s", "a", 5), ("a", "t", 7), ("s", "b", 2), ("b", "t", 2)]


@pytest.mark.parametrize("safety", [True, False])
def test_least_absolute_errors_written_by_hand(safety):
    for seed in range(30):
        case = random_case(seed, conserved=False)
        expected = dw.decompose(case.flow, "lae", k=2, **case.options)
        if expected.status == "infeasible":
            continue
        model = dw.WalkModel(case.flow, 2, safety=safety, **case.options)
        load = model.load(model.walk_weights())
        errors = model.variables(len(model.edges))
        model.add(model.flow - errors <= load, load <= model.flow + errors)
        result = model.minimize(errors.sum())
        assert (result.status, result.objective) == ("optimal", pytest.approx(expected.objective))
        loads = Counter()
        for walk, weight in zip(result.walks, result.weights, strict=True):
            for edge in pairwise(walk):
                loads[edge] += weight
        assert model.value(load) == pytest.approx([loads[edge] for edge in model.edges], abs=1e-5)


def loads_of(walks, weights):
    loads = Counter()
    for walk, weight in zip(walks, weights, strict=True):
        for edge in pairwise(walk):
            loads[edge] += weight
    return loads


@pytest.mark.parametrize("heaviest", [10**3, 4 * 10**6, 10**9])
@pytest.mark.parametrize("kind", ["paths", "real paths", "walks"])
def test_results_meet_their_own_constraints(kind, heaviest):
    """A light walk beside a heavy one is within HiGHS's tolerance of not being there at all."""
    for seed in range(8 if kind == "walks" else 40):
        rng = random.Random(seed)
        planted = [rng.randint(heaviest // 10, heaviest), rng.randint(1, 9), rng.randint(1, 999)]
        planted = [weight / 8 if kind == "real paths" else weight for weight in planted]
        inner = [rng.choices(range(1, 4), k=rng.randint(1, 3)) for _ in planted]
        routes = [[0, *(route if kind == "walks" else sorted(set(route))), 9] for route in inner]
        flow = loads_of(routes, planted)
        model = dw.WalkModel(flow, 3, cover=seed % 4 > 1, integer=kind != "real paths")
        weights = model.walk_weights()
        excess = model.load(weights) - model.flow
        errors = model.variables(len(excess), upper=np.inf if seed % 2 else 0)
        model.add(excess <= errors, -errors <= excess)
        result = model.minimize(errors.sum(), time_limit=0.5 if kind == "walks" else None)
        assert result.status != "infeasible"
        assert (result.bound or 0) < 1e-5
        if kind != "walks" and heaviest < 10**7:
            assert result.status == "optimal"
        if result.walks:
            loads = loads_of(result.walks, result.weights)
            missed = np.array([abs(loads[edge] - flow[edge]) for edge in model.edges])
            assert (missed <= model.value(errors) + 1e-5).all(), seed
            assert result.status == "feasible" or missed.sum() < 1e-4


def test_a_light_real_walk_on_a_cycle_is_not_called_infeasible():
    flow = loads_of([[0, 1, 9], [0, 2, 9], [0, 3, 1, 1, 9]], [357100, 253977, 0.625])
    model = dw.WalkModel(flow, 3)
    weights = model.walk_weights()
    model.add(model.load(weights) == model.flow)
    assert model.minimize(weights.sum()).weights == pytest.approx([357100, 253977, 0.625])


@pytest.mark.parametrize("factor", [1e3, 1e7, 1e9, 1e12])
def test_a_large_factor_does_not_open_a_closed_variable(factor):
    amounts = np.array(list(product(range(6), repeat=3)))
    for seed in range(20):
        fixed, each, needed = np.random.default_rng(seed).integers(1, [[99], [9], [6]], (3, 3))
        model = dw.WalkModel([("s", "t", 20_000)])
        is_open, x = model.variables(3, upper=1, integer=True), model.variables(3)
        model.add(x <= factor * is_open, x[0] + x[1] >= needed[0], x[1] + x[2] >= needed[1])
        result = model.minimize((fixed * is_open + each * x).sum())
        allowed = amounts[(amounts[:, :2] + amounts[:, 1:] >= needed[:2]).all(axis=1)]
        assert result.objective == pytest.approx(((allowed > 0) @ fixed + allowed @ each).min())
        assert result.status == ("optimal" if factor <= 1e9 else "feasible")


@pytest.mark.parametrize(
    ("factor", "constant", "upper"),
    [(1e-9, 1, 1e12), (1e15, 1, 9), (1, 1e20, np.inf), (1, 1, 1e20)],
)
def test_numbers_that_highs_would_change_are_refused(factor, constant, upper):
    model = dw.WalkModel(BUBBLE)
    x = model.variables(1, upper=upper)
    model.add(factor * x >= constant)
    with pytest.raises(dw.InputError, match="HiGHS keeps only"):
        model.minimize(x)


def test_small_numbers_that_are_harmless():
    model = dw.WalkModel(BUBBLE)
    x, whole = model.variables(1, upper=1e12), model.variables(1, 0.5, 2.5, integer=True)
    model.add(0.1 * x + 0.2 * x - 0.3 * x + whole <= 7)
    assert model.minimize(5 - 1e-11 * x - whole).objective == pytest.approx(5 - 10 - 2)


@pytest.mark.parametrize("weight", [1, 10**6])
def test_a_model_without_a_solution_is_not_called_unbounded(weight):
    model = dw.WalkModel([("s", "t", weight)])
    free, whole = model.variables(1), model.variables(2, upper=9, integer=True)
    model.add(6 * whole[0] + 10 * whole[1] == 14)
    assert model.minimize(-free).status == "infeasible"


def test_the_shortest_cover_needs_no_weights():
    model = dw.WalkModel([("s", "a", 1), ("a", "b", 1), ("b", "a", 1), ("a", "t", 1)], cover=True)
    result = model.minimize(model.load(np.ones(model.k)).sum())
    assert (result.walks, result.weights, result.objective) == ([list("sabat")], [1], 4)


def test_a_cycle_is_not_taken_from_afar():
    model = dw.WalkModel([("s", "t", 1), ("s", "a", 1), ("a", "a", 1), ("a", "t", 1)], 1)
    counts = model.load([1])
    model.add(
        counts[model.edges.index(("s", "t"))] == 1, counts[model.edges.index(("a", "a"))] >= 1
    )
    assert model.minimize(counts.sum()).status == "infeasible"


def test_expressions_work_as_arrays_do():
    model = dw.WalkModel(BUBBLE)
    values = np.array([3.0, -1, 4])
    x = model.variables(3, values, values)
    model.minimize(x.sum())

    def formula(x):
        return (2 - x[::-1] * values + x[0]) / 4 - (values + x)[[1, 1, 2]] + x[values > 0].sum()

    assert model.value(formula(x)) == pytest.approx(formula(values))


def test_a_model_can_be_solved_again_with_more_constraints():
    model = dw.WalkModel(BUBBLE, cover=True)
    weights = model.walk_weights()
    model.add(model.load(weights) <= model.flow)
    assert model.minimize(-weights.sum()).objective == -7
    model.add(weights <= 3)
    assert sorted(model.minimize(-weights.sum()).weights) == [2, 3]


def test_the_class_of_a_released_constraint_can_be_unpickled():
    constraint = dw.WalkModel(BUBBLE).walk_weights() <= 3
    assert pickle.loads(b"cdilworth._walks.linear\nConstraint\n.") is type(constraint)


def test_misuse():
    model = dw.WalkModel(BUBBLE)
    weights, free = model.walk_weights(), model.variables(2)
    for call, message in [
        (lambda: weights * weights, "not linear"),
        (lambda: 0 <= weights <= 1, "as two"),
        (lambda: weights + np.ones(3), "lengths 2 and 3"),
        (lambda: model.add(True), "comparison"),
        (lambda: model.load(free), "finite bounds"),
        (lambda: model.minimize(weights), "one expression"),
        (lambda: model.minimize(-free.sum()), "no least value"),
        (lambda: model.value(weights), "no solution"),
        (model.walk_weights, "already"),
        (lambda: model.variables(2, [1, 2, 3]), "or 2 numbers"),
    ]:
        with pytest.raises(dw.InputError, match=message):
            call()
