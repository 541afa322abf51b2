"""Many parts, hubs and long subsets, on which no step may grow much faster than the input."""

import math
import random
import tracemalloc

import pytest

import dilworth as dw
from dilworth._walks.search.knapsack import cheapest_allocation


def least_total(tables, budget):
    totals = {0: 0}
    for costs in tables:
        before, totals = totals, {}
        for used, total in before.items():
            for count, cost in enumerate(costs[: budget - used + 1]):
                totals[used + count] = min(totals.get(used + count, math.inf), total + cost)
    return min(totals.values())


def test_the_cheapest_allocation_agrees_with_a_plain_dynamic_program():
    for seed in range(120):
        rng = random.Random(seed)
        values = [*range(rng.choice([4, 30, 1000])), *[math.inf] * (seed % 2)]
        kinds = [
            sorted([rng.randrange(3), *rng.choices(values, k=rng.randrange(5))], reverse=True)
            for _ in range(rng.choice([3, 200]))
        ]
        tables = rng.choices(kinds, k=rng.choice([9, 70, 120]))
        budget = rng.randrange(2 * len(tables))
        total, walks = cheapest_allocation(tables, budget)
        assert total == least_total(tables, budget), seed
        assert total == sum(costs[count] for costs, count in zip(tables, walks, strict=True))
        assert sum(walks) <= budget


def test_walks_go_to_the_parts_where_they_gain_most():
    weights = random.Random(0).sample(range(1, 1000), 200)
    result = dw.decompose([(i, -i, weight) for i, weight in enumerate(weights, 1)], "lae", k=80)
    assert (result.status, result.weights) == ("optimal", sorted(weights, reverse=True)[:80])


def test_memory_grows_in_proportion_to_the_parts():
    def peak(count):
        edges = [(i, -i, i) for i in range(1, count + 1)]
        tracemalloc.start()
        try:
            dw.decompose(edges, "lae", k=count - 1, subsets=[[edge[:2]] for edge in edges[::2]])
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(100)  # This loads the modules.
    assert peak(2000) < 5 * peak(500)


@pytest.mark.parametrize("share", [1, 0.9])
@pytest.mark.parametrize("model", ["mfd", "lae", "mpe"])
def test_subsets_that_clash_are_met_without_any_time(model, share):
    rng = random.Random(0)
    sides = [[(i, (i, side)) for side in "ab"] for i in range(100)]
    edges = [(*e, 999) for pair in sides for i, v in pair for e in ((i, v), (v, i + 1))]
    subsets = [list(map(rng.choice, sides)) for _ in range(300)]
    result = dw.decompose(edges, model, subsets=subsets, subset_share=share, time_limit=0)
    walks = list(map(set, result.walks))
    for subset in subsets:
        assert max(len(walk & {v for _, v in subset}) for walk in walks) >= share * 100
