"""The cost of a cheapest cover, and its proof. The core works with integers only."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import _core
from .._base.arguments import Offsets, Reals
from .._base.costs import Numbers
from .._base.errors import InputError, VerificationError
from .._graph.graph import Graph

#: With real costs, the most by which a cover may miss the optimum, relative to what it pays.
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class CostProof:
    """The cost of a cover, and all that checking it needs. Pickles store these fields by name."""

    cost: int | float
    #: The cost of each edge, as the caller gave it.
    costs: Numbers
    #: The cost in the core's integers, and then the dual values, as the bindings store them.
    sums: tuple[Offsets, ...]

    def check(self, graph: Graph, verify: Callable[..., None], cover: tuple[Any, ...]) -> None:
        """Check the parts of a cover, of which the paths come first, with the core's `verify`."""
        integers = _as_integers(self.costs)[0]
        graph._run(verify, integers, (cover, *self.sums))
        if self.cost != _cost_of(graph, cover[0], self.costs, integers, self.sums[0])[0]:
            raise VerificationError("the paths do not have the stated cost")


def solve_with_costs(
    graph: Graph, solve: Callable[..., Any], costs: Numbers, threads: int
) -> tuple[Any, CostProof]:
    """Run the core's function `solve`. Return the parts of the cover, and the proof of its cost."""
    integers, exponent = _as_integers(costs)
    parts, *sums = graph._run(solve, integers, threads)
    cost, paid = _cost_of(graph, parts[0], costs, integers, sums[0])
    if paid is not None:
        _require_precision(paid, exponent, costs)
    return parts, CostProof(cost, costs, tuple(sums))


def _as_integers(costs: Numbers) -> tuple[Offsets, int]:
    """Return the costs times 2^exponent, rounded down, and the exponent.

    The exponent is 0 if that is exact, and otherwise brings the largest cost just below 2^62.
    """
    if costs.dtype.kind == "i":
        return costs, 0
    largest = float(np.abs(costs).max(initial=0))
    if largest < 2.0**62 and (costs == np.floor(costs)).all():
        return costs.astype(np.int64), 0
    exponent = 62 - math.frexp(largest)[1]
    return _scaled_down(costs, exponent).astype(np.int64), exponent


def _scaled_down(costs: Reals, exponent: int) -> Reals:
    with np.errstate(under="ignore"):
        scaled = np.floor(np.ldexp(costs, exponent))
    return np.where((costs < 0) & (scaled == 0), -1.0, scaled)  # These have underflowed.


def _cost_of(
    graph: Graph, paths: _core.Paths, costs: Numbers, integers: Offsets, total: Offsets
) -> tuple[int | float, Reals | None]:
    """Return the cost of the paths and, if it is real, what each of their steps pays."""
    if costs.dtype.kind == "i":
        return int(total[0]) * 2**63 + int(total[1]), None
    paid = costs[graph._run(_core.edges_of_steps, paths, integers)]
    try:
        return math.fsum(paid.data), paid
    except OverflowError:
        raise InputError("the cost of the cover overflows a floating-point number") from None


def _require_precision(paid: Reals, exponent: int, costs: Reals) -> None:
    """Refuse a cover that rounding may have kept from being the cheapest.

    Costs were rounded down, so no cover is cheaper than the rounded cost of this one. It thus
    misses the optimum by no more than what its own steps lost.
    """
    with np.errstate(over="ignore", under="ignore"):
        lost = (paid - np.ldexp(_scaled_down(paid, exponent), -exponent)).sum()
        if lost <= np.abs(paid * _TOLERANCE).sum():
            return
    raise InputError(
        f"the costs differ too much in size: beside {np.abs(costs).max():g}, those of the cheapest "
        "edges lose too many digits",
        "leave forbidden edges out of the graph instead of making them dear, or round the costs",
    )
