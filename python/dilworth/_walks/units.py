"""Weights as whole numbers of one small unit, so that the core can add them exactly."""

from __future__ import annotations

import math

import numpy as np

from .._base.arguments import Offsets, Reals
from .._base.errors import InputError
from .tolerance import UNIT_NOISE_SHARE

#: The amounts add up to less than 2 to this power, which leaves the core room for its sums.
_TOTAL_BITS = 60
#: A double holds every decimal number of this many digits.
_DECIMAL_DIGITS = 15


class Units:
    """The largest unit that measures all the weights: 1, a power of 1/10, or else a tiny one.

    `extra` is room for more than the sum of the weights. With `fine`, the unit is always tiny.
    """

    def __init__(self, weights: Reals, *, extra: float = 0, fine: bool = False) -> None:
        total, heaviest = float(weights.sum()) + extra, float(weights.max(initial=0))
        #: Whether each weight is a whole number of units. If not, it is rounded up to one.
        self.is_exact = not fine
        self._total = total
        #: An amount of at most this many units may be only the noise of rounding.
        self.noise = 0
        # A weight is multiplied by the factor, and then by 2 to the exponent.
        self._factor, self._exponent = 1.0, 0
        if self.is_exact and not (weights % 1).any():
            return
        for digits in range(1, 23 * self.is_exact):  # 10^22 is the last exact power of 10.
            factor = float(10**digits)
            if heaviest * factor >= 10**_DECIMAL_DIGITS or total * factor >= 2**_TOTAL_BITS:
                break
            if ((weights * factor).round() / factor == weights).all():
                self._factor = factor
                return
        self.is_exact, self._exponent = False, _TOTAL_BITS - math.frexp(total)[1]
        self.noise = int(UNIT_NOISE_SHARE * self.amounts(heaviest))

    def require_room(self) -> None:
        """Refuse integers that are too heavy for the core to add up. Other units shrink to fit."""
        if self.is_whole and self._total >= 2**_TOTAL_BITS:
            raise InputError(f"the weights add up to more than 2^{_TOTAL_BITS}")

    @property
    def is_whole(self) -> bool:
        """Whether the weights are integers, so that the unit is 1."""
        return self.is_exact and self._factor == 1

    def amounts(self, weights: Reals | float) -> Offsets:
        scaled = np.ldexp(np.multiply(weights, self._factor), self._exponent)
        amounts: Offsets = (np.round(scaled) if self.is_exact else np.ceil(scaled)).astype(np.int64)
        return amounts

    def margins(self, tolerances: Reals | float) -> Offsets:
        """Return amounts for the tolerances, so that rounding puts no weight outside its own."""
        margins: Offsets = self.amounts(tolerances) + np.greater(tolerances, 0) * (self.noise + 1)
        return margins

    def weights(self, amounts: Offsets | Reals | int) -> Reals:
        weights: Reals = np.ldexp(np.divide(amounts, self._factor), -self._exponent)
        return weights
