"""When two weights count as equal, and every allowance for the rounding of numbers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._base.arguments import Reals

# The next four are shares of the heaviest weight.
#: This allows for weights that were rounded to about seven digits.
USUAL_SHARE = 1e-6
#: This allows only for the noise of arithmetic.
NOISE_SHARE = 1e-12
#: This allows only for rounding the weights to `Units`.
UNIT_NOISE_SHARE = 2.0**-44
#: The caller's tolerance is raised to this, because HiGHS could not keep to less.
_LEAST_GIVEN_SHARE = 1e-9
#: Weights with this many decimals, and as many digits in the heaviest, are taken to be rounded.
_DIGITS_OF_ROUNDED = 4
#: Multiplying a whole error by its scale may round it up by this much.
_SCALED_ROUNDING = 1e-7
#: Two sums of such errors that differ by this much count as equal.
SCALED_SUM_ROUNDING = 1e-5
#: HiGHS's usual tolerance, by which its bounds and its integers may be off.
SOLVER_ERROR = 1e-6
#: With real weights it is lowered to this, or an integer that is off would hide an error.
SOLVER_ERROR_WITH_REALS = 1e-8
#: Of a flow that is conserved exactly, peeling may leave this share of the tolerance on an arc.
CRUMB_SHARE = 0.01
#: A flow that is balanced in haste may use this much of the tolerance, to allow for rounding.
HASTY_LEEWAY = 1.01
#: Shorter walks count as equally good if they lose at most this share of the tolerance.
TIE_SHARE = 0.001
#: Sums of errors that differ by this share of themselves differ only by rounding.
SUM_SHARE = 1e-13
#: Terms whose sum is below this share of their sizes have cancelled each other.
CANCELLED_SHARE = 2.0**-51
#: Keeps a floating-point error from pushing a bound past an integer when it is rounded.
_ROUNDING_GUARD = 1e-9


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
        cls, weights: Reals, imbalance: Callable[[], float], given: float | None, unit: float
    ) -> Tolerance:
        """Return the tolerance within which real weights have to be conserved and explained.

        `unit` is that of their last decimal, or 0 if they are not decimal numbers.
        """
        heaviest = float(weights.max(initial=0))
        if given is not None:
            return cls.uniform(max(given, _LEAST_GIVEN_SHARE * heaviest))
        least = max(cls.for_objective(weights, imbalance).least, _rounding_of(unit, heaviest))
        return cls(least, max(least, USUAL_SHARE * heaviest))

    def times(self, factor: float) -> Tolerance:
        return Tolerance(self.least * factor, self.most * factor)

    def of(self, weights: Reals) -> Reals:
        """Return the tolerance of each weight."""
        return np.maximum(np.minimum(weights / 4, self.most), self.least)

    def for_annealing(self, scales: Reals) -> float:
        """Return the sum of errors that annealing takes for none. It is well within `margins`."""
        return max(self.least / 4, _SCALED_ROUNDING if (scales != 1).any() else 0)

    def margins(self, weights: Reals, scales: Reals, *, is_final: bool = False) -> Reals:
        """Return the scaled errors to accept. A solver may use up the tolerance, and then round.

        The final check adds in another order than the searches, so it leaves more room.
        """
        leeway = 2 if is_final else 1.1
        margins: Reals = leeway * self.of(weights) + _SCALED_ROUNDING * (scales != 1)
        return margins


def _rounding_of(unit: float, heaviest: float) -> float:
    """Return half a unit of the last decimal if the weights look rounded, and otherwise 0."""
    least = 10.0 ** -(_DIGITS_OF_ROUNDED - 1)
    return unit / 2 if unit < least / 2 and unit <= least * heaviest else 0


def round_down(values: Reals) -> Reals:
    return np.floor(values + _ROUNDING_GUARD)


def round_up(values: Reals) -> Reals:
    return np.ceil(values - _ROUNDING_GUARD)
