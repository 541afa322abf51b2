"""When two weights count as equal."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._base.arguments import Reals
from .units import Units

# The next three are shares of the heaviest weight.
#: This allows for weights that were rounded to about seven digits.
USUAL_SHARE = 1e-6
#: This allows only for the noise of arithmetic.
NOISE_SHARE = 1e-12
#: The caller's tolerance is raised to this, because HiGHS could not keep to less.
_LEAST_GIVEN_SHARE = 1e-9
#: Weights with this many decimals, and as many digits in the heaviest, are taken to be rounded.
_DIGITS_OF_ROUNDED = 4
#: Multiplying a whole error by its scale may round it up by this much.
SCALED_ROUNDING = 1e-7


@dataclass(frozen=True)
class Tolerance:
    """How far a load may be from a weight, and still count as equal to it.

    A weight gets `most`, or a quarter of itself if that is less, so that a light edge is not lost.
    It never gets less than `least`. Integers have neither.
    """

    least: float = 0
    most: float = 0

    @classmethod
    def uniform(cls, amount: float) -> Tolerance:
        return cls(float(amount), float(amount))

    @classmethod
    def for_objective(cls, weights: Reals, imbalance: Callable[[], float]) -> Tolerance:
        """Return a millionth of the heaviest weight, or less if that would hide the lightest.

        It stays large enough for the `imbalance`, by which the weights are seen to be off.
        """
        heaviest, lightest = weights.max(initial=0), weights.min(initial=np.inf, where=weights > 0)
        least = USUAL_SHARE * heaviest
        if lightest / 4 < least:
            least = min(least, max(lightest / 4, NOISE_SHARE * heaviest, imbalance()))
        return cls.uniform(least)

    @classmethod
    def for_flow(
        cls, weights: Reals, imbalance: Callable[[], float], given: float | None
    ) -> Tolerance:
        """Return the tolerance within which real weights have to be conserved and explained."""
        heaviest = float(weights.max(initial=0))
        if given is not None:
            return cls.uniform(max(given, _LEAST_GIVEN_SHARE * heaviest))
        least = max(cls.for_objective(weights, imbalance).least, _rounding_of(weights))
        return cls(least, max(least, USUAL_SHARE * heaviest))

    def times(self, factor: float) -> Tolerance:
        return Tolerance(self.least * factor, self.most * factor)

    def of(self, weights: Reals) -> Reals:
        """Return the tolerance of each weight."""
        return np.maximum(np.minimum(weights / 4, self.most), self.least)

    def margins(self, weights: Reals, scales: Reals, leeway: float = 1.1) -> Reals:
        """Return the scaled errors to accept. A solver may use up the tolerance, and then round."""
        margins: Reals = leeway * self.of(weights) + SCALED_ROUNDING * (scales != 1)
        return margins


def _rounding_of(weights: Reals) -> float:
    """Return half a unit of the last decimal if the weights look rounded, and otherwise 0."""
    units = Units(weights)
    unit, least = float(units.weights(1)), 10.0 ** -(_DIGITS_OF_ROUNDED - 1)
    is_rounded = units.is_exact and unit < least / 2 and unit <= least * weights.max()
    return unit / 2 if is_rounded else 0
