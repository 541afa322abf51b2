"""The heuristics, on planted mixtures that are far too large for a proof."""

import random
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

import dilworth as dw
from dilworth._walks.decompose import MODELS
from dilworth._walks.options import WalkOptions
from dilworth._walks.part import Walks
from dilworth._walks.problem import Problem
from dilworth._walks.search.exact_flow import ExactFlow
from dilworth._walks.search.mixture import conserved_means, fit_mixture
from dilworth._walks.search.shortening import without_needless_laps
from walk_oracles import Case, check, random_case

WEIGHTS = [71, 40, 23, 12, 5]


def mixture(seed, weights=WEIGHTS, *, sites=120, has_repeat=True, noise=0):
    """Strains that differ at some sites, with three reads each. The genome ends as it begins."""
    rng = random.Random(seed)
    genome = [*range(sites), *range(10 * has_repeat)]
    strains = []
    for _ in weights:
        alleles = [(site, rng.choice("aaaabc")) for site in genome]
        # Where two neighbours are joined directly, their bubbles overlap.
        steps = [v for site, allele in alleles for v in [site, (site, allele)][site % 3 == 0 :]]
        strains.append(list(pairwise(["s", *steps, "t"])))
    flow = Counter()
    for strain, weight in zip(strains, weights, strict=True):
        for edge in strain:
            flow[edge] += weight
    starts = [(strain, rng.randrange(len(strain))) for strain in strains * 3]
    flow = {edge: max(1, round(rng.gauss(w, noise * w**0.5))) for edge, w in flow.items()}
    return Case(flow, [strain[start : start + 30] for strain, start in starts]), strains


def only_part(case, model):
    options = WalkOptions(subsets=case.subsets)
    (part,) = Problem(case.flow, options, rescale=True).parts(MODELS[model].edge_rule, split=False)
    return part


@pytest.mark.parametrize("has_repeat", [False, True])
@pytest.mark.parametrize("factor", [1, 10**9 + 7])
def test_recombination_finds_the_weights_of_the_strains(has_repeat, factor):
    weights = [factor * weight + (factor > 1) * weight**2 for weight in WEIGHTS]
    for seed in range(3):
        case, _ = mixture(seed, weights, has_repeat=has_repeat)
        part = only_part(case, "mfd")
        best, *_ = ExactFlow(part).recombine(None, len(weights), float("inf"), attempt=4)
        assert part.if_exact(best)
        assert sorted(best.weights, reverse=True) == weights
        for counts in best.counts:
            part.network.spell(counts)


def test_recombination_returns_only_real_walks():
    found = 0
    for seed in range(300):
        case = random_case(3 * seed, conserved=True)
        part = only_part(case, "mfd")
        for walks in ExactFlow(part).recombine(None, 1, float("inf"), attempt=0):
            assert part.if_exact(walks), case
            assert all(len(part.network.spell(counts)) > 1 for counts in walks.counts)
            found += 1
    assert found >= 300


def test_given_weights_are_threaded_through_a_long_genome():
    case, _ = mixture(1)
    result = dw.decompose(case.flow, walk_weights=WEIGHTS, **case.options)
    check(case, result)
    assert (result.status, result.weights) == ("optimal", WEIGHTS)


@pytest.mark.parametrize("model", ["mfd", "lae", "mpe"])
@pytest.mark.parametrize("has_repeat", [False, True])
def test_the_subsets_are_met_without_any_time(model, has_repeat):
    for seed in range(5):
        case, _ = mixture(seed, has_repeat=has_repeat, noise=model != "mfd")
        check(case, dw.decompose(case.flow, model, time_limit=0, **case.options))


def test_the_first_walks_share_the_laps_of_a_large_component():
    for seed in range(5):
        case, strains = mixture(seed, noise=1)
        result = dw.decompose(case.flow, "mpe", k=5, time_limit=0, **case.options)
        assert max(map(len, result.walks)) < 3 * len(strains[0])


def test_least_squares_find_the_weights_under_noise():
    weights = [400, 150, 60]
    for seed in range(3):
        case, _ = mixture(seed, weights, noise=1)
        part = only_part(case, "mpe")
        walks = fit_mixture(part, conserved_means(part), 3, float("inf"), attempt=0)
        assert sorted(walks.weights, reverse=True) == pytest.approx(weights, rel=0.05)


def test_no_walk_keeps_a_lap_that_it_does_not_need():
    case = Case({("s", "a"): 10, ("a", "a"): 30, ("a", "t"): 10})
    part = only_part(case, "mpe")
    counts = part.covers.required.repeat(2, axis=0)
    counts[:, part.is_cyclic] = [[0], [5000]]
    walks = Walks(counts, np.array([9.0, 1.0]), np.array([0.0, 1.0]))
    shorter = without_needless_laps(part, walks, MODELS["mpe"])
    assert (part.errors(shorter) <= part.load(shorter, shorter.slacks)).all()
    # Three laps of the heavy walk and two of the light one are the fewest that fit.
    assert shorter.counts[:, part.is_cyclic].sum() == 5
