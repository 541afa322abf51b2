"""Breaks ties among equally good solutions, towards walks with fewer laps."""

from __future__ import annotations

import math
import time

from ..models.flow_models import ErrorModel, FlowModel
from ..part import Part, Walks
from ..repeats import likely_repeats
from ..tolerance import SUM_SHARE, TIE_SHARE
from .annealing import Annealing
from .exact_flow import ExactFlow
from .time_budget import has_time_for_search

_ATTEMPTS = 3
#: The search has at least this long for all the parts together, even after the deadline.
_GRACE_SECONDS = 0.05
#: Dropping laps may take this much longer.
_SECONDS_FOR_LAPS = 0.1


def shortened(
    found: list[tuple[Part, Walks]], model: FlowModel, keeps_weights: bool
) -> list[tuple[Part, Walks]]:
    """Return a solution that is as good, and has no lap that could simply be dropped.

    If the walks are still far longer than the flow suggests, the heuristics look for others. The
    parts with the longest walks go first, in case the time runs out.
    """
    cyclic = [(part, walks) for part, walks in found if part.network.has_cycles]
    cyclic.sort(key=lambda pair: pair[1].counts.max(initial=0), reverse=True)
    grace, shorter = time.perf_counter() + _GRACE_SECONDS, {}
    for part, walks in cyclic:
        deadline = max(part.settings.deadline, grace)
        if len(walks.weights) and has_time_for_search(
            part, len(walks.weights), deadline + _SECONDS_FOR_LAPS
        ):
            shorter[part] = _shortened_in(part, model, walks, keeps_weights, deadline)
    return [(part, shorter.get(part, walks)) for part, walks in found]


def _shortened_in(
    part: Part, model: FlowModel, walks: Walks, keeps_weights: bool, deadline: float
) -> Walks:
    goal = model.objective_in(part, walks)

    def shorter(best: Walks, other: Walks | None) -> Walks:
        if other is None:
            return best
        other = without_needless_laps(part, other, model, deadline + _SECONDS_FOR_LAPS)
        slack = model.tolerance(part) * TIE_SHARE if isinstance(model, ErrorModel) else 0
        is_as_good = model.objective_in(part, other) <= goal + slack
        return other if is_as_good and other.counts.sum() < best.counts.sum() else best

    def is_worth_a_search(found: Walks) -> bool:
        """Return whether the walks are long, and longer than the flow suggests."""
        is_long = found.counts.sum() > 4 * found.counts.size
        return bool(is_long and (found.counts > likely_repeats(part)).any())

    walks, k = shorter(walks, walks), len(walks.weights)
    is_exact, flow = not isinstance(model, ErrorModel), None
    for attempt in range(_ATTEMPTS):
        if not is_worth_a_search(walks) or not has_time_for_search(part, k, deadline):
            break
        given = walks.weights if keeps_weights else None
        if is_exact:
            found = Annealing.exact(part, k, given).run(deadline, attempt)
        else:
            annealing = Annealing(part, k, likely_repeats(part), model.measure, given)
            found = annealing.run(deadline, attempt, goal)
        walks = shorter(walks, found)
        if is_exact and not keeps_weights and is_worth_a_search(walks):
            flow = flow or ExactFlow(part)
            for other in flow.recombine(walks, 0, deadline, attempt):
                walks = shorter(walks, other if len(other.weights) == k else None)
    return walks


def without_needless_laps(
    part: Part, walks: Walks, model: FlowModel, deadline: float = math.inf
) -> Walks:
    """Return the walks without the laps that neither the objective nor a constraint needs."""
    seconds = deadline - time.perf_counter()
    return Walks(*part.network.drop_needless_laps(walks, model.measure, SUM_SHARE, seconds))
