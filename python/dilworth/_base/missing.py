"""The values by which Python, NumPy and pandas say that a value is missing."""

from __future__ import annotations

import sys
from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from typing import Any

import numpy as np

#: The types that have a value which differs from itself, such as NaN and NaT.
_HAVE_NAN = (float, np.inexact, Decimal, datetime, np.datetime64, np.timedelta64)


def missing_among(values: Collection[Any]) -> list[Any]:
    """Return those of the values that are None, NaN, NaT or `pandas.NA`.

    The values are tested one by one only if some have a type that can be missing.
    """
    marks = (type(None), type(getattr(sys.modules.get("pandas"), "NA", None)))
    if not any(issubclass(kind, _HAVE_NAN + marks) for kind in set(map(type, values))):
        return []
    return [v for v in values if isinstance(v, marks) or (isinstance(v, _HAVE_NAN) and v != v)]


def none_for_missing(values: list[Any]) -> list[Any]:
    """Return the values, with None for each that is missing."""
    marks = dict.fromkeys(map(id, missing_among(values)))
    return list(map(marks.get, map(id, values), values)) if marks else values
