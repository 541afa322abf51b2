"""Checks on arguments, made before they reach the compiled core."""

from __future__ import annotations

import math
import operator
from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core import MAX_VERTICES
from .errors import InputError, InputTypeError

#: Vertex ids.
Ids: TypeAlias = NDArray[np.int32]
#: Positions of edges, and any other integers that may need 64 bits.
Offsets: TypeAlias = NDArray[np.int64]
Reals: TypeAlias = NDArray[np.float64]

#: The largest weight of a flow. Beyond it, a double does not hold every integer.
HEAVIEST_FLOW = 2.0**53

_MAX_THREADS = 4096


def as_weight(number: Any) -> float:
    """Convert a number or its text, so that one above `HEAVIEST_FLOW` stays above it."""
    weight = float(number)
    if weight == HEAVIEST_FLOW and (Decimal(number) if isinstance(number, str) else number) > 2**53:
        return math.nextafter(weight, math.inf)
    return weight


def integer(name: str, value: Any, lowest: int, highest: int) -> int:
    """Check that the argument called `name` is an integer from `lowest` to `highest`."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputTypeError(f"{name} must be an integer, not {value!r}") from None
    if not lowest <= number <= highest:
        raise InputError(f"{name} must be between {lowest} and {highest}, not {number}")
    return number


def vertex_count(value: Any) -> int:
    """Check a number of vertices."""
    return integer("the number of vertices", value, 0, MAX_VERTICES)


def thread_count(threads: int | None) -> int:
    """Check the argument `threads`. None becomes 0, which the core takes for one on each core."""
    return 0 if threads is None else integer("threads", threads, 1, _MAX_THREADS)


def choice(name: str, value: Any, choices: Collection[str]) -> str:
    """Check that the argument called `name` is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {value!r}", f"choose from {', '.join(choices)}")
    return value


def integers(name: str, values: ArrayLike) -> Offsets:
    """Convert the argument called `name` to a contiguous array of 64-bit integers, exactly."""
    array = _integer_array(name, values)
    if array.size and array.max() > np.iinfo(np.int64).max:
        raise InputError(f"{name} holds {array.max()}, which overflows 2^63 - 1")
    return np.asarray(array, np.int64, order="C")


def _integer_array(name: str, values: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be an array of integers") from None
    if array.size and array.dtype.kind not in "iu":
        raise InputTypeError(f"{name} must hold integers, not {array.dtype}")
    return array


def vertex_ids(name: str, values: ArrayLike, limit: int = MAX_VERTICES) -> Ids:
    """Convert to 32-bit ids below `limit`. An id that does not fit is refused, never wrapped."""
    array = _integer_array(name, values)
    if array.size and (array.min() < 0 or array.max() >= limit):
        position = int(np.flatnonzero((array < 0) | (array >= limit))[0])
        raise InputError(
            f"{name}[{position}] is {array.flat[position]}, which is out of range: "
            f"ids are at least 0 and less than {limit}"
        )
    return np.asarray(array, np.int32, order="C")


def broadcast(first: ArrayLike, second: ArrayLike) -> Sequence[NDArray[Any]]:
    """Broadcast two arrays together, or raise `InputError`."""
    try:
        return np.broadcast_arrays(first, second)
    except ValueError:
        shapes = f"{np.shape(first)} and {np.shape(second)}"
        raise InputError(f"shapes {shapes} cannot be paired") from None


def shaped(values: Any, shape: tuple[int, ...]) -> Any:
    """Return the values in the given shape, or as a Python scalar if the shape is empty."""
    return values.reshape(shape) if shape else values.item()
