"""Checks costs and weights, and puts the costs of edges in the order of the core's graph."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .arguments import Ids
from .edges import edge_at, require_edges
from .errors import InputError, InputTypeError
from .labels import Labels

#: Costs or weights that have been checked: 64-bit integers, or finite doubles.
Numbers: TypeAlias = NDArray[Any]


def costs_of_pairs(graph: _core.Graph, labels: Labels, ends: Ids, values: Any) -> Numbers:
    """Return the cost of each edge, given one for each pair. A repeated pair gets its lowest.

    `ends` holds a tail, its head, the next tail, and so on.
    """
    positions = require_edges(graph, labels, ends)
    numbers = checked_numbers(
        values, len(positions), "cost", lambda i: edge_at(graph, labels, positions[i])
    )
    counts = np.bincount(positions, minlength=graph.num_edges)
    if not counts.all():
        edge = edge_at(graph, labels, int(counts.argmin()))
        raise InputError(f"the edge {edge!r} has no cost", "every edge needs one, even if it is 0")
    costs = np.empty(graph.num_edges, numbers.dtype)
    costs[positions] = numbers
    if len(positions) > graph.num_edges:
        np.minimum.at(costs, positions, numbers)
    return costs


def require_shape(shape: tuple[int, ...], count: int, noun: str) -> None:
    """Refuse an array that does not hold `count` numbers. Messages call each a `noun`."""
    if shape != (count,):
        raise InputError(f"expected {count} {noun}s, not an array of shape {shape}")


def checked_numbers(
    values: Any, count: int, noun: str, owner_of: Callable[[int], object]
) -> Numbers:
    """Check `count` numbers, and copy them. `owner_of` names the vertex or edge of a bad one."""
    if hasattr(values, "mask") and np.ma.is_masked(values):
        raise InputError(f"some of the {noun}s are masked", "fill them in, or leave them out")
    array = _exact_array(values, noun)
    require_shape(array.shape, count, noun)
    if array.dtype.kind == "f":
        array = array.astype(np.float64)
        if not (is_finite := np.isfinite(array)).all():
            bad = int(is_finite.argmin())
            forbids = noun == "cost" and math.isinf(array[bad])
            raise InputError(
                f"the {noun} of {owner_of(bad)!r} is {array[bad]}, and {noun}s must be finite",
                "to forbid an edge, leave it out of the graph" if forbids else "",
            )
        return array
    if count and array.dtype.kind in "uO":
        for bad in int(array.argmin()), int(array.argmax()):
            if not -(2**63) <= int(array[bad]) < 2**63:
                raise InputError(f"the {noun} of {owner_of(bad)!r} overflows 64 bits")
    return array.astype(np.int64)


def _exact_array(values: Any, noun: str) -> NDArray[Any]:
    """Return an array of the numbers in which integers stay exact.

    Left to itself, NumPy would turn a list of large integers into floats and lose their last
    digits.
    """
    array = np.array(values, object) if isinstance(values, list | tuple) else np.asarray(values)
    if array.dtype.kind in "biuf":
        return array
    kinds = set(map(type, array.flat))
    if np.timedelta64 in kinds:  # NumPy's durations pass for integers, whatever their units.
        raise InputTypeError(
            f"{noun}s must be numbers, not durations", "divide them by a unit of time"
        )
    if all(issubclass(kind, Integral | np.bool_) for kind in kinds):
        return array
    if all(issubclass(kind, Real | Decimal) for kind in kinds):
        try:
            return array.astype(np.float64)
        except OverflowError:
            raise InputError(f"a {noun} overflows a floating-point number") from None
    raise InputTypeError(f"{noun}s must be numbers, not {sorted(k.__name__ for k in kinds)}")
