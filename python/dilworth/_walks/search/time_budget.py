"""How the searches share out their time.

A deadline is a value of `time.perf_counter`, and is infinite if there is no time limit.
"""

from __future__ import annotations

import time

from ... import _core
from ..part import Part

#: How often annealing is tried again, each time for longer, after HiGHS fails to settle a part.
ANNEALING_RETRIES = 6

#: A second is ample to build and load a program with this many pairs of a walk and an arc.
_PAIRS_PER_SECOND = 20_000
_PAIRS_OF_LARGE_PROGRAM = 2_000


def is_past(deadline: float) -> bool:
    return time.perf_counter() >= deadline


def share_of(deadline: float, share: float) -> float:
    """Return the earlier deadline that allows the given share of the time that is left."""
    now = time.perf_counter()
    return now + share * (deadline - now)


def effort(steps: int, deadline: float, seed: int) -> _core.Effort:
    return _core.Effort(steps, deadline - time.perf_counter(), seed)


def has_time_for_program(part: Part, k: int, deadline: float) -> bool:
    """Return whether there is time to build a program for k walks, which cannot be interrupted."""
    return k * part.num_arcs < _PAIRS_PER_SECOND * (deadline - time.perf_counter())


def share_for_program(part: Part, k: int) -> float:
    """Return the share of the time left that HiGHS gets. The heuristics do more on a large part."""
    return 0.85 if k * part.num_arcs < _PAIRS_OF_LARGE_PROGRAM else 0.3
