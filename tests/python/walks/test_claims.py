"""`optimal`, `infeasible` and `bound` hold for heavy weights and for rounded ones."""

import io
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

import dilworth as dw

KINDS = {
    **{f"1e{power}": (lambda rng, p=power: rng.randint(1, 10**p), int) for power in (5, 7, 12)},
    "decimals": (lambda rng: rng.uniform(1, 1000), lambda x: round(x, 4)),
    "digits": (lambda rng: rng.uniform(1, 1000), lambda x: float(f"{x:.7g}")),
    "float32": (lambda rng: rng.uniform(1, 1000), lambda x: float(np.float32(x))),
}


def planted(rng, kind, *, has_cycle):
    """A flow of k walks, with its edges in any order."""
    draw, store = KINDS[kind]
    n, k, flow = rng.randint(4, 7), rng.randint(2, 4), Counter()
    for _ in range(k):
        inner, weight = [v for v in range(1, n) if rng.random() < 0.6], draw(rng)
        if has_cycle and rng.random() < 0.5:
            inner += inner[-2:]
        for edge in pairwise([0, *inner, n]):
            flow[edge] += weight
    return k, rng.sample([(u, v, store(x)) for (u, v), x in flow.items()], len(flow))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("has_cycle", [False, True])
def test_no_bound_exceeds_what_was_planted(kind, has_cycle):
    rng = random.Random(kind)
    for _ in range(10):
        k, flow = planted(rng, kind, has_cycle=has_cycle)
        result = dw.decompose(flow, time_limit=0.3)
        assert result.walks, flow
        assert result.bound <= min(k, result.objective), flow


def test_a_light_path_is_kept_beside_a_heavy_one_through_the_same_vertex():
    light = [("s", "b", 0.5), ("b", "m", 0.5), ("m", "c", 0.5), ("c", "t", 0.5)]
    result = dw.decompose([("s", "m", 5e6 + 0.5), ("m", "t", 5e6 + 0.5), *light])
    assert (result.status, result.weights) == ("optimal", pytest.approx([5e6 + 0.5, 0.5]))


@pytest.mark.parametrize("model", ["lae", "mpe"])
def test_the_default_k_meets_the_subset_constraints(model):
    flow = [("a", "m", 5), ("b", "m", 3), ("m", "c", 5), ("m", "d", 3)]
    subsets = [[(u, "m"), ("m", v)] for u, v in ["ac", "ad", "bc"]]
    result = dw.decompose(flow, model, subsets=subsets)
    assert (result.status, result.objective, len(result.walks)) == ("optimal", 0, 3)


def test_a_gap_of_rounding_size_is_closed():
    flow = zip("ssaabbcd", "abcdcdtt", [5, 3, 3, 2, 1, 2, 4, 4], strict=True)
    real = dw.decompose(flow := list(flow), "lae", k=2, integer=False)
    assert real.status == "optimal"
    assert real.objective <= dw.decompose(flow, "lae", k=2).objective + 1e-4


@pytest.mark.parametrize("values", [[3, 5], [5, 3]])
def test_walks_with_given_values_keep_their_order(values):
    flow = [("s", "a", 5), ("a", "t", 5), ("s", "b", 3), ("b", "t", 3)]
    model = dw.WalkModel(flow, k=2, cover=True)
    errors = model.variables(4)
    excess = model.load(values) - model.flow
    model.add(excess <= errors, -errors <= excess)
    result = model.minimize(errors.sum())
    assert result.objective == pytest.approx(0)
    assert [walk[1] for walk in result.walks] == [{5: "a", 3: "b"}[value] for value in values]


@pytest.mark.parametrize("model", ["lae", "mpe"])
@pytest.mark.parametrize("factor", [10**4 + 1, 10**5 + 3, 10**9 + 7])
def test_no_bound_exceeds_a_light_solution_scaled_up(model, factor):
    rng = random.Random(factor)
    for _ in range(4):
        _, flow = planted(rng, "1e5", has_cycle=False)
        light = [(u, v, rng.randint(1, 50)) for u, v, _ in flow]
        heavy = dw.decompose([(u, v, factor * x) for u, v, x in light], model, time_limit=0.3)
        assert heavy.bound <= factor * dw.decompose(light, model).objective, light


def test_a_walk_with_a_large_slack_takes_no_free_laps():
    rng = random.Random(5)
    for _ in range(10):
        _, flow = planted(rng, "1e5", has_cycle=True)
        noisy = [(u, v, rng.randint(1, 50) * (10**9 + 7)) for u, v, _ in flow]
        assert max(map(len, dw.decompose(noisy, "mpe", time_limit=0.1).walks)) < 10_000


def bubbles(rng, least, most, store):
    """Three walks through three pairs of parallel edges, in each of which another walk is alone."""
    weights = [rng.uniform(least, most) for _ in range(3)]
    return [(i, i + 1, store(x)) for i, w in enumerate(weights) for x in (w, sum(weights) - w)]


@pytest.mark.parametrize(
    ("least", "store", "options", "beside"),
    [
        (0.1, lambda x: round(x, 4), {}, []),
        (10, lambda x: round(x, 2), {"tolerance": 0.005}, []),
        (1000, round, {"tolerance": 0.5}, []),
        (1e6, lambda x: float(f"{x:.7g}"), {}, [("x", "y", 0.5)]),
    ],
)
def test_rounding_adds_no_walk(least, store, options, beside):
    rng = random.Random(least)
    for _ in range(30):
        flow = bubbles(rng, least, 3 * least, store) + beside
        result = dw.decompose(flow, **options)
        assert result.status == "optimal", flow
        assert result.objective <= 3 + len(beside), flow


def test_short_decimals_are_exact():
    for unit in (0.1, 0.0001):
        flow = [("s", "a", 3 * unit), ("a", "t", 4 * unit)]
        with pytest.raises(dw.InputError, match="not conserved"):
            dw.decompose([(u, v, round(x, 4)) for u, v, x in flow])


def test_a_light_edge_leaves_the_heavy_ones_their_tolerance():
    flow = [("s", "a", 1e6), ("a", "b", 1e6), ("b", "t", 1e6 + 0.1), ("x", "y", 0.01)]
    assert dw.decompose(flow, ignore=[("a", "b")]).objective == 2
    given = dw.decompose([("s", "t", 1000), ("x", "y", 0.001)], walk_weights=[1000.0005, 0.001])
    assert given.objective == 2


def test_parts_that_are_solved_lend_no_tolerance_to_another():
    noisy = zip("ssabmmcd", "abmmcdtt", [30, 20, 31, 19, 40, 10, 41, 10], strict=True)
    flow = [*noisy, ("h", "i", 1e6 + 0.5), *((i, -i, 1000) for i in range(1, 301))]
    assert dw.decompose(flow, "lae", min_gain=1).objective < 5
    assert dw.decompose(flow, "lae", k=304, time_limit=0).bound < 5


@pytest.mark.parametrize("weight", [10**6, 10**10])
def test_a_heavy_walk_is_preferred_to_many_laps(weight):
    edges = [("s", "a"), ("a", "b"), ("b", "a"), ("a", "t")]
    result = dw.decompose(edges, vertex_weights={"b": weight}, subsets=[edges[:2]])
    assert (result.walks, result.weights) == ([list("sabat")], [weight])


def test_a_walk_that_only_fills_up_k_is_short():
    result = dw.decompose([("s", "a", 1), ("a", "a", 5000), ("a", "t", 1)], k=2)
    assert (result.weights, result.walks[1]) == ([1, 0], ["s", "a", "t"])


def test_nothing_is_proved_where_the_cap_on_laps_binds():
    flow = [("s", "a", 0.5), ("a", "a", 1e5), ("a", "t", 0.5)]
    assert dw.decompose(flow, "lae").bound == 0


def test_a_reason_names_the_weight_of_zero_or_the_heavy_weights():
    flow = [("s", "a", 1.5), ("a", "t", 1.5), ("s", "t", 0)]
    assert "leaves nothing on the edge" in dw.decompose(flow, subsets=[[("s", "t")]]).reason
    assert "weight 0" in dw.decompose(flow[2:], k=1).reason
    assert dw.decompose(flow[2:], k=1, walk_weights=[3]).objective == 0
    assert "too large to prove" in dw.decompose([("s", "t", 10**9)], walk_weights=[7, 8]).reason


@pytest.mark.parametrize(
    "text", ["9007199254740993", "9007199254740993.0", "9.0071992547409925e15"]
)
@pytest.mark.parametrize(
    "file", ["s t {}", "s t {}\ns u 0.5", "# g\n2\ns t {}", "S\ts\tA\tdp:f:{}"]
)
def test_a_weight_in_a_file_is_not_rounded_down_to_the_limit(file, text):
    with pytest.raises(dw.ParseError, match=r"2\^53"):
        next(dw.read_flows(io.StringIO(file.format(text) + "\n")))
    next(dw.read_flows(io.StringIO(file.format(2**53) + "\n")))


@pytest.mark.parametrize("kind", [int, np.int64, np.uint64, Decimal, Fraction])
def test_a_weight_in_python_is_not_rounded_down_to_the_limit(kind):
    heavy = kind(2**53 + 1)
    for flow, options in [
        ([("s", "t", heavy)], {}),
        ([("s", "t")], {"vertex_weights": {"s": heavy}}),
        ([("s", "t", 1)], {"walk_weights": [heavy]}),
    ]:
        with pytest.raises(dw.InputError):
            dw.decompose(flow, **options)
    assert dw.decompose([("s", "t", kind(2**53))]).weights == [2**53]


@pytest.mark.parametrize("dust", [5e-17, 1e-13, 1e-9])
@pytest.mark.parametrize("model", ["mfd", "lae", "mpe"])
@pytest.mark.parametrize("ignore", [[], [("s", "x")]])
def test_a_weight_near_zero_shifts_no_other(dust, model, ignore):
    flow = [("s", "x", 1.0), ("x", "t", 0.3), ("x", "u", 0.7), ("x", "y", dust), ("y", "t", dust)]
    result = dw.decompose(flow, model, ignore=ignore)
    assert result.weights == pytest.approx([0.7, 0.3, 0], abs=2 * dust + 1e-15, rel=0)


@pytest.mark.parametrize("kind", ["decimals", "digits", "float32"])
def test_rounded_weights_are_decomposed_without_any_time(kind):
    for seed in range(150):
        _, flow = planted(random.Random(seed), kind, has_cycle=seed % 2 == 1)
        ignore = [flow[0][:2]] if seed % 3 == 0 else []
        assert dw.decompose(flow, ignore=ignore, time_limit=0).walks, seed
