"""The flow models of Sena and Tomescu (Definition 1 and Appendix A.2), with a class for each.

A model states its problem twice: in numbers, to judge walks from any source, and as constraints on
a `WalkProgram`. The errors of the edges and the slacks of the walks are defined in `decompose`.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

import numpy as np

from ... import _core
from ..._base.arguments import Reals
from ..part import Part, Settings, Walks
from ..tolerance import SCALED_SUM_ROUNDING
from .linear import Linear, constant
from .walk_program import WalkProgram


class Formulation(NamedTuple):
    """The expressions that a model has added to a program."""

    objective: Linear
    weights: Linear
    slacks: Linear

    def solve(
        self, program: WalkProgram, deadline: float, *, gap: float, cutoff: float = math.inf
    ) -> tuple[Walks | None, float]:
        """Return the best walks found, and a lower bound, which is infinite if none exist."""
        result = program.minimize(self.objective, deadline, gap=gap, cutoff=cutoff)
        if result.values is None:
            return None, result.bound
        weights, slacks = result.value(self.weights), result.value(self.slacks)
        is_used = result.value(program.is_used) > 0
        counts = program.counts_in(result)
        return Walks(counts[is_used], weights[is_used], slacks[is_used]), result.bound


class FlowModel(ABC):
    """Which weighted walks are solutions, and what their objective is."""

    #: Which edges every solution has to take, and which it has to avoid.
    edge_rule: ClassVar[_core.EdgeRule]
    #: Whether walks have slacks. If they do not, each slack is 0.
    has_slacks: ClassVar[bool] = False

    @property
    def measure(self) -> _core.Measure:
        """What the core's heuristics minimise."""
        return _core.Measure.slacks if self.has_slacks else _core.Measure.errors

    def allows(self, errors: Reals, margins: Reals) -> bool:
        """Return whether a solution may have these errors on its edges.

        The margin of an edge is the sum of the slacks on it, plus the tolerance.
        """
        return bool((errors <= margins).all())

    @abstractmethod
    def objective(self, errors: Reals, weights: Reals, slacks: Reals) -> float:
        """Return the objective, from the errors of the edges and the values of the walks."""

    def objective_in(self, part: Part, walks: Walks) -> float:
        """Return the objective of walks in a part, or infinity if they are no solution.

        It is computed afresh, so that no solver's rounding reaches a result.
        """
        errors, margins = part.errors(walks), part.load(walks, walks.slacks) + part.margins
        if not self.allows(errors, margins) or not part.is_feasible(walks):
            return math.inf
        return self.objective(errors, walks.weights, walks.slacks)


class MinimumFlowDecomposition(FlowModel):
    """The fewest walks that leave no error. `search.fewest_walks` tries each number in turn."""

    edge_rule = _core.EdgeRule.exact

    def objective(self, errors: Reals, weights: Reals, slacks: Reals) -> float:
        return len(weights)

    @staticmethod
    def formulate(program: WalkProgram) -> Formulation:
        """Require the walks of `program` to leave no error. The objective is their number."""
        weights = program.walk_weights(least=1 if program.integer else 0, error=0)
        excess, tolerance = program.load(weights) - program.flow, program.part.tolerances
        if program.integer:
            program.add(excess == 0)
        else:
            program.add(excess <= tolerance, excess >= -tolerance)
        return Formulation(program.is_used.sum(), weights, constant(np.zeros(program.k)))


class ErrorModel(FlowModel):
    """A model that fits a given number of walks to weights that may have errors.

    `search.allocation` solves any such model, provided that its objective:

    - is a sum over the parts of the graph, and is never negative;
    - is proportional to the scale of the weights;
    - does not grow when a walk of weight 0 is added, and gains nothing from more walks than
      `Part.max_useful_walks`.

    Annealing proposes walks with a small sum of slacks if `has_slacks`, and otherwise with a small
    sum of errors. They are judged by `allows` and `objective`.
    """

    def is_integral(self, settings: Settings, scales: Reals) -> bool:
        """Return whether every objective is an integer, given the scales of the counted edges."""
        return settings.integer and (self.has_slacks or bool((scales == 1).all()))

    def tolerance(self, part: Part) -> float:
        """Return by how much two objectives may differ and still count as equal."""
        if part.settings.integer and not self.is_integral(part.settings, part.scales):
            return SCALED_SUM_ROUNDING
        return part.settings.tolerance.least

    @abstractmethod
    def lower_bound(self, part: Part) -> float:
        """Return an objective that no number of walks can beat. It is always right to return 0."""

    @abstractmethod
    def upper_bound(self, part: Part, k: int) -> float:
        """Return a finite objective that the best k walks do not exceed, if any are feasible."""

    @abstractmethod
    def formulate(self, program: WalkProgram, cutoff: float) -> Formulation:
        """Add the model to `program`.

        Solutions with an objective above `cutoff` are of no interest, so it may be used to bound
        the variables.
        """

    def cost_outside_parts(self, weight: float) -> float:
        """Return what the edges that lie on no walk add to the objective, given their total error.

        The default is for models whose `edge_rule` lets only edges of weight 0 lie on no walk.
        """
        return 0


class LeastAbsoluteErrors(ErrorModel):
    """The least sum of the errors of the edges."""

    edge_rule = _core.EdgeRule.free

    def allows(self, errors: Reals, margins: Reals) -> bool:
        return True

    def objective(self, errors: Reals, weights: Reals, slacks: Reals) -> float:
        return float(errors.sum())

    def lower_bound(self, part: Part) -> float:
        # The edges of an arc all get the same load, which at best is the median of their weights.
        return part.network.least_objective(self.measure)

    def upper_bound(self, part: Part, k: int) -> float:
        # This is the objective of walks of weight 0.
        return float(part.flow.sum())

    def formulate(self, program: WalkProgram, cutoff: float) -> Formulation:
        weights = program.walk_weights(error=cutoff)
        excess = program.load(weights) - program.flow
        scales = program.part.scales
        errors = program.variables(len(excess), 0, cutoff / scales, integer=False)
        program.add(excess <= errors, -errors <= excess)
        return Formulation((errors * scales).sum(), weights, constant(np.zeros(program.k)))

    def cost_outside_parts(self, weight: float) -> float:
        return weight


class MinimumPathError(ErrorModel):
    """The least sum of slacks, where the error of an edge may not exceed the slacks on it."""

    edge_rule = _core.EdgeRule.positive
    has_slacks = True

    def objective(self, errors: Reals, weights: Reals, slacks: Reals) -> float:
        return float(slacks.sum())

    def lower_bound(self, part: Part) -> float:
        # The slacks on an arc outside the cycles must reach half the range of its edges' weights.
        return part.network.least_objective(self.measure)

    def upper_bound(self, part: Part, k: int) -> float:
        # Walks of weight 0 are feasible if each has the weight of the heaviest edge as its slack.
        return float(part.flow.max(initial=0) * k)

    def formulate(self, program: WalkProgram, cutoff: float) -> Formulation:
        weights = program.walk_weights(error=0, error_per_repeat=cutoff)
        slacks = program.variables(program.k, 0, cutoff, program.integer)
        excess = program.load(weights) - program.flow
        margin = program.load(slacks) / program.part.scales
        program.add(excess <= margin, -margin <= excess)
        return Formulation(slacks.sum(), weights, slacks)
