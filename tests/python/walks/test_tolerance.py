"""All that judge a rounded flow agree on it, with each other and with a linear program."""

import random
from collections import Counter
from itertools import pairwise

import pytest
from scipy.optimize import linprog

import dilworth as dw

pytestmark = pytest.mark.filterwarnings("ignore::dilworth.InputWarning")

#: How the weights are stored, their greatest size, the unit of their errors, and `tolerance=`.
KINDS = {
    "four decimals": (lambda x: round(x, 4), 1, 1e-4, None),
    "two decimals": (lambda x: round(x, 2), 0.1, 0.01, 0.005),
    "counts": (round, 6, 1, 0.5),
    "seven digits": (lambda x: float(f"{x:.7g}"), 1000, 2e-3, None),
    "noise": (float, 1, 2e-9, 0),
    "integers": (round, 3, 1, None),
}


def rounded_flows(kind, count):
    """Sums of three paths from 0 to 6. Some weights are off by more than their rounding."""
    store, heaviest, unit, _ = KINDS[kind]
    rng = random.Random(kind)
    for _ in range(count):
        flow = Counter()
        for _ in range(3):
            path = [0, *(v for v in range(1, 6) if rng.random() < 0.7), 6]
            flow.update(dict.fromkeys(pairwise(path), rng.uniform(0.15, 1) * heaviest))
        errors = rng.choice([[0], [0, 0, 0, 1, -1]])
        yield {edge: abs(store(x + unit * rng.choice(errors))) for edge, x in flow.items()}


def unless_unconserved(function, flow, **options):
    try:
        return function(flow, **options)
    except dw.InputError as error:
        if "not conserved" not in str(error):
            raise
        return None


def least(flow, costs, unit, *, exact_zeros):
    """Minimise over the conserved flows within half a unit, in units. None means there is none."""
    gains = [[(head == v) - (tail == v) for tail, head in flow] for v in range(1, 6)]
    amounts = [round(x / unit) for x in flow.values()]
    bounds = [(x - 0.5, x + 0.5) if x else (0, 0 if exact_zeros else 0.5) for x in amounts]
    return linprog(costs, A_eq=gains, b_eq=[0] * 5, bounds=bounds).fun


@pytest.mark.parametrize("kind", KINDS)
def test_what_decomposes_is_conserved_and_the_reverse(kind):
    tolerance, verdicts = KINDS[kind][-1], Counter()
    for flow in rounded_flows(kind, 60):
        result = unless_unconserved(dw.decompose, flow, tolerance=tolerance, k=20)
        paths = unless_unconserved(dw.safe_paths, flow, tolerance=tolerance)
        assert (result is None) == (paths is None), flow
        # A light edge between edges of weight 0 is conserved, although no walk can take it.
        assert result is None or result.status == "optimal" or "a weight of 0" in result.reason, (
            flow
        )
        corrected = dw.correct_flow(flow)
        assert corrected.correction > 0 or result, flow
        assert dw.decompose(corrected, k=20).status == "optimal", flow
        dw.safe_paths(corrected)
        verdicts[result is None] += 1
    assert min(verdicts[True], verdicts[False]) >= 3


@pytest.mark.parametrize("kind", ["four decimals", "two decimals", "counts"])
def test_safe_paths_hold_in_every_flow_within_the_tolerance(kind):
    *_, unit, tolerance = KINDS[kind]
    for flow in rounded_flows(kind, 60):
        paths = unless_unconserved(dw.safe_paths, flow, tolerance=tolerance)
        assert (paths is None) == (least(flow, [0] * len(flow), unit, exact_zeros=True) is None)
        for path in paths or ():
            steps = list(pairwise(path))
            excess = [(e == steps[0]) - (e[0] in path[1:-1] and e not in steps) for e in flow]
            assert least(flow, excess, unit, exact_zeros=False) > 1e-6, (flow, path)


def test_thirds_are_conserved():
    flow = [*((source, "m", 0.3333) for source in "abc"), ("m", "t", 1.0)]
    assert dw.decompose(flow).objective == 3
    assert sorted(dw.safe_paths(flow)) == [[source, "m", "t"] for source in "abc"]


@pytest.mark.parametrize("function", [dw.decompose, dw.safe_paths])
def test_a_drift_or_a_unit_among_heavy_integers_is_not_conserved(function):
    drift = [(v, v + 1, round(1 + v / 10**4, 4)) for v in range(4)]
    assert function(drift[:2])
    for flow in (drift, [("a", "m", 2**53), ("b", "m", 1), ("m", "t", 2**53)]):
        with pytest.raises(dw.InputError, match="not conserved"):
            function(flow)
