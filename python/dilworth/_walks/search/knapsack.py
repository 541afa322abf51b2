"""The multiple-choice knapsack problem of sharing a budget of walks among parts."""

from __future__ import annotations

import math
from itertools import chain
from typing import TypeAlias

import numpy as np

from ..._base.arguments import Offsets, Reals

#: The cost of one part with 0, 1, 2, ... walks. It is not negative, and it never rises.
Costs: TypeAlias = list[float]

#: With so few parts, the dynamic program is the quicker way.
_FEW_PARTS = 64
#: This many bisections find a price to the precision of a double.
_BISECTIONS = 60


def cheapest_allocation(tables: list[Costs], budget: int) -> tuple[float, list[int]]:
    """Return the least total cost with at most `budget` walks, and the walks of each part.

    For p parts with at most d walks each, this takes O(p d log(p d)) time, and then a dynamic
    program on O(d^2) of the parts.
    """
    walks = [costs.index(costs[-1]) for costs in tables]
    if sum(walks) > budget:
        undecided = list(range(len(tables)))
        if len(tables) > _FEW_PARTS:
            walks, undecided = _by_price(tables, budget, max(walks))
        left = budget - sum(walks) + sum(walks[i] for i in undecided)
        chosen = _by_dynamic_program([tables[i] for i in undecided], left)
        for i, count in zip(undecided, chosen, strict=True):
            walks[i] = count
    return math.fsum(costs[count] for costs, count in zip(tables, walks, strict=True)), walks


def _by_price(tables: list[Costs], budget: int, most: int) -> tuple[list[int], list[int]]:
    """Return an allocation, and the few parts outside which some cheapest one agrees with it.

    Each part makes its best choice at the price for a walk at which the budget just suffices, so
    fewer than `most` walks are left. The *regret* of another choice is how much more it costs at
    that price. Among more than 2 * `most` changes, some would leave the number of walks the same,
    and could be undone at no loss. So of the changes of each size, only that many matter: those
    with the least regret.
    """
    sizes = np.array(list(map(len, tables)))
    firsts, part = np.cumsum(sizes) - sizes, np.repeat(np.arange(len(tables)), sizes)
    costs, count = (
        np.fromiter(chain.from_iterable(tables), np.float64),
        np.arange(len(part)) - firsts[part],
    )

    def choose(price: float) -> tuple[Offsets, Reals]:
        priced = costs + price * count
        regrets = priced - np.minimum.reduceat(priced, firsts)[part]
        return np.minimum.reduceat(np.where(regrets == 0, count, most), firsts), regrets

    low, high = 0.0, 2 * costs.max(initial=0, where=costs < math.inf) + 1
    if costs[firsts + sizes - 1].max() == math.inf or choose(high)[0].sum() > budget:
        return [0] * len(tables), []  # Every allocation has an infinite cost.
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if choose(middle)[0].sum() > budget else (low, middle)
    (fewer, regrets), more = choose(high), choose(low)[0]
    walks = np.where(np.cumsum(more - fewer) <= budget - fewer.sum(), more, fewer)

    change = count - walks[part]
    is_option = (change != 0) & ((count == 0) | (costs < np.roll(costs, 1)))
    options = np.flatnonzero(is_option)[np.lexsort((regrets[is_option], change[is_option]))]
    ranks = np.arange(len(options)) - np.searchsorted(change[options], change[options])
    return walks.tolist(), np.unique(part[options[ranks < 2 * most]]).tolist()


def _by_dynamic_program(tables: list[Costs], budget: int) -> list[int]:
    """A part gets a walk only if that lowers the total."""
    budget = min(budget, sum(map(len, tables)))
    # `totals[b]` is the least cost of the parts so far, with at most b walks among them.
    totals, choices = np.zeros(budget + 1), []
    for costs in tables:
        previous, choice = totals, np.zeros(budget + 1, np.int32)
        totals = previous + costs[0]
        for count in range(1, min(len(costs), budget + 1)):
            if costs[count] < costs[count - 1]:
                candidates = previous[:-count] + costs[count]
                is_better = candidates < totals[count:]
                totals[count:][is_better] = candidates[is_better]
                choice[count:][is_better] = count
        choices.append(choice)
    walks = []
    for choice in reversed(choices):
        walks.append(int(choice[budget]))
        budget -= walks[-1]
    return walks[::-1]
