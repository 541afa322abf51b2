"""The result of a decomposition."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Decomposition:
    """Weighted walks, which were checked against the graph.

    Attributes
    ----------
    name : str
        That of the graph.
    model : str
    status : str
        ``"optimal"``; ``"feasible"``, if the search ended before a proof; ``"infeasible"``; or
        ``"timeout"``, if it ended before any solution. The last two have no walks. In a batch, a
        graph that could not be read or solved has the status ``"error"``.
    objective : int, float or None
    bound : int, float or None
        No solution has a lower objective.
    walks : list of list
        In the caller's labels, the heaviest first.
    weights : list
        One for each walk.
    slacks : list or None
        One for each walk, for the model ``"mpe"``.
    seconds : float
    reason : str
        Why there is no solution, where that is known.
    """

    name: str
    model: str
    status: str
    objective: float | None = None
    bound: float | None = None
    walks: list[list[Any]] = field(default_factory=list)
    weights: list[float] = field(default_factory=list)
    slacks: list[float] | None = None
    seconds: float = 0.0
    reason: str = ""
