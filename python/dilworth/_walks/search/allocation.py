"""The allocation of k walks to the parts of a graph, for an objective that is a sum over the parts.

Each part needs enough walks for its required arcs and subsets. The other, *spare* walks should go
where they reduce the objective most. An allocation lists the number of *extra* walks of each part.

Choosing one is a multiple-choice knapsack problem, but the cost of each choice is the optimum of
an NP-hard problem, and is known only within bounds. So the knapsack is solved twice: the upper
bounds give the *best* allocation so far, and the lower bounds give an *optimistic* one. Only the
costs in those two are refined, until the two totals meet.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..._base.arguments import Reals
from ..._base.errors import InfeasibleError
from ..models.flow_models import ErrorModel
from ..part import Part, Solution
from .best_fit import BestFit
from .fewest_covering import too_few_walks
from .time_budget import is_past, share_of


class Allocation:
    """The search for the best allocation, and for the walks that go with it."""

    def __init__(self, parts: list[Part], model: ErrorModel, k: int) -> None:
        self._parts, self._model = parts, model
        self._required = [part.covers.feasible.lower for part in parts]
        self._spare = k - sum(self._required)
        if self._spare < 0:
            raise too_few_walks(parts)
        self._max_extra = [min(self._spare, part.max_useful_walks) for part in parts]
        #: The searches that have been started for each part, by their number of extra walks.
        self._fits: list[dict[int, BestFit]] = [{} for _ in parts]

    def solve(self, deadline: float) -> Solution:
        # Annealing alone explores the promising allocations first, because it is cheap.
        self._anneal_untried(self._first_guess(), deadline)
        while not is_past(deadline):
            _, promising = self._solve_knapsack(self._estimates)
            if not self._anneal_untried(promising, deadline):
                break

        tolerance = max(map(self._model.tolerance, self._parts), default=0)
        while True:
            upper, best = self._solve_knapsack(self._upper_bounds)
            lower, optimistic = self._solve_knapsack(self._lower_bounds)
            if lower == math.inf:
                raise InfeasibleError("so few walks cannot meet the subset constraints", "raise k")
            is_optimal = lower >= upper - tolerance
            if is_optimal or is_past(deadline):
                break
            if not self._narrow_gap(best, optimistic, upper - lower, deadline):
                break

        if upper == math.inf:
            return Solution(None, lower, is_optimal=False)
        chosen = [
            min((fit for n, fit in fits.items() if n <= extra), key=lambda fit: fit.upper)
            for fits, extra in zip(self._fits, best, strict=True)
        ]
        walks = [(fit.part, fit.best) for fit in chosen if fit.best is not None]
        return Solution(walks, lower, is_optimal, upper)

    def _fit(self, index: int, extra: int) -> BestFit:
        """Return the search for part `index` with `extra` extra walks, creating it if necessary."""
        fits = self._fits[index]
        if extra not in fits:
            fits[extra] = BestFit(self._parts[index], self._model, self._required[index] + extra)
        return fits[extra]

    def _first_guess(self) -> list[int]:
        """While walks are left, give each part enough for its subsets, and then for its edges."""
        extras, left = [0] * len(self._parts), self._spare
        for covers_edges in (False, True):
            for index, part in enumerate(self._parts):
                cover = part.covers.full if covers_edges and left else part.covers.feasible.counts
                wanted = 0 if cover is None else len(cover) - self._required[index] - extras[index]
                more = min(left, max(wanted, 0))
                extras[index] += more
                left -= more
        return extras

    def _anneal_untried(self, extras: list[int], deadline: float) -> bool:
        """Anneal the choices of an allocation that are new, and return whether there were any."""
        untried = [self._fit(i, n) for i, n in enumerate(extras) if n not in self._fits[i]]
        for done, fit in enumerate(sorted(untried, key=lambda fit: fit.size)):
            fit.anneal(share_of(deadline, 0.5 / (len(untried) - done)))
        return bool(untried)

    def _narrow_gap(
        self, best: list[int], optimistic: list[int], gap: float, deadline: float
    ) -> bool:
        """Refine a cost in one of the two allocations. Return False if none can be refined."""
        if self._anneal_untried(optimistic, deadline) or self._anneal_untried(best, deadline):
            return True
        # Raising one lower bound by `gap` rules the optimistic allocation out. The costs in the
        # best allocation are needed exactly.
        targets: dict[BestFit, float] = {}
        for index, extra in enumerate(optimistic):
            targets[self._fit(index, extra)] = self._lower_bounds(index)[extra] + gap
        for index, extra in enumerate(best):
            targets[self._fit(index, extra)] = math.inf
        unsettled = [fit for fit in targets if not fit.is_settled and not fit.is_stuck]
        if not unsettled:
            return False
        # The smallest goes first, but one whose proof has already failed waits for the others.
        fit = min(unsettled, key=lambda fit: (fit.attempts > 1, fit.size))
        fit.prove(share_of(deadline, 1 / len(unsettled)), targets[fit])
        return True

    # The next four methods give a cost for each number of extra walks in part `index`. A further
    # walk can have weight 0, so the true cost never rises with that number. An upper bound
    # therefore holds for more walks too, and a lower bound for fewer.

    def _tabulate(self, index: int, cost: Callable[[BestFit], float], default: float) -> Reals:
        costs = np.full(self._max_extra[index] + 1, default, np.float64)
        for extra, fit in self._fits[index].items():
            costs[extra] = cost(fit)
        return costs

    def _upper_bounds(self, index: int) -> Reals:
        return np.minimum.accumulate(self._tabulate(index, lambda fit: fit.upper, math.inf))

    def _lower_bounds(self, index: int) -> Reals:
        default = next(iter(self._fits[index].values())).lower_for_any_k
        return _suffix_maxima(self._tabulate(index, lambda fit: fit.bound, default))

    def _estimates(self, index: int) -> Reals:
        """Assume that annealing found the optimum where it ran, and hope for the best elsewhere."""
        found = _suffix_maxima(self._tabulate(index, lambda fit: fit.upper, 0.0))
        return np.minimum(np.maximum(found, self._lower_bounds(index)), self._upper_bounds(index))

    def _solve_knapsack(self, costs_of: Callable[[int], Reals]) -> tuple[float, list[int]]:
        """Return the least total cost, and an allocation that has it.

        A part gets an extra walk only if that lowers the total. The dynamic program takes O(p s^2)
        time for p parts and s spare walks.
        """
        indices = range(len(self._parts))
        if self._spare == 0:
            return sum(costs_of(index)[0] for index in indices), [0] * len(indices)
        budget = min(self._spare, sum(self._max_extra))
        # `totals[b]` is the least cost of the parts so far, with at most b extra walks among them.
        totals, choices = np.zeros(budget + 1), []
        for index in indices:
            costs = costs_of(index)
            previous, choice = totals, np.zeros(budget + 1, np.intp)
            totals = previous + costs[0]
            for extra in np.flatnonzero(costs[1:] < costs[:-1]) + 1:
                candidates = previous[:-extra] + costs[extra]
                is_better = candidates < totals[extra:]
                totals[extra:][is_better] = candidates[is_better]
                choice[extra:][is_better] = extra
            choices.append(choice)
        extras = []
        for choice in reversed(choices):
            extras.append(int(choice[budget]))
            budget -= extras[-1]
        return float(totals[-1]), extras[::-1]


def _suffix_maxima(values: Reals) -> Reals:
    return np.maximum.accumulate(values[::-1])[::-1]
