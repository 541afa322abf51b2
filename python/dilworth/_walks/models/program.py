"""A mixed-integer linear program, and its solution by HiGHS."""

from __future__ import annotations

import math
import threading
import time
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import _core
from ..._base.arguments import Reals
from ..._base.errors import InputError
from ..._base.threads import SOLVER_THREAD, start_thread
from ..tolerance import SOLVER_ERROR_WITH_REALS
from .linear import Constraint, Linear

_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_allow_restart": False,
    # This heuristic takes longer than the whole search on most of these programs.
    "mip_heuristic_run_feasibility_jump": False,
}
#: With a cutoff, a good solution is usually known already. What remains is the proof, which these
#: heuristics would only delay.
_OPTIONS_FOR_PROOFS = {
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
#: HiGHS's presolve calls feasible programs infeasible once weights reach about 10^5. Without it,
#: the tolerance of integrality still amounts to whole units at the second limit.
HEAVIEST_WITH_PRESOLVE = 2**14
HEAVIEST_WITH_PROOF = 2**24


@dataclass(frozen=True)
class ProgramResult:
    """What HiGHS found out about a program."""

    #: The value of each variable in the best solution, or None if none was found.
    values: Reals | None
    #: No solution has a lower objective.
    bound: float
    #: Whether the search ran to its end, so that the solution is optimal or there is none.
    is_complete: bool

    @property
    def is_infeasible(self) -> bool:
        return self.bound == math.inf

    def value(self, expression: Linear) -> Reals:
        """Evaluate `expression` in the best solution, which must exist."""
        assert self.values is not None
        return expression._total(expression._factors * self.values[expression._columns])


_INFEASIBLE = ProgramResult(None, math.inf, is_complete=True)


class Program:
    """Variables and constraints, collected in arrays and passed to HiGHS for each solve."""

    def __init__(self, heaviest: float = 0, *, has_real_weights: bool = False) -> None:
        """`heaviest` is the greatest weight in the program, which limits what HiGHS can prove."""
        self._heaviest, self._has_real_weights = heaviest, has_real_weights
        # These three arrays are indexed by variable.
        self.lower = np.empty(0)
        self.upper = np.empty(0)
        self.is_integer = np.empty(0, np.bool_)
        self._constraints: list[Constraint] = []

    def variables(self, count: int, lower: ArrayLike, upper: ArrayLike, integer: bool) -> Linear:
        """Add `count` variables with the given bounds, and return them as a vector."""
        rows = np.arange(count)
        columns = rows + len(self.lower)
        self.lower = np.concatenate([self.lower, np.full(count, lower, np.float64)])
        self.upper = np.concatenate([self.upper, np.full(count, upper, np.float64)])
        self.is_integer = np.concatenate([self.is_integer, np.full(count, integer)])
        return Linear(rows, columns, np.ones(count), np.zeros(count))

    def add(self, *constraints: Constraint) -> None:
        self._constraints += constraints

    def range_of(self, expression: Linear) -> tuple[Reals, Reals]:
        """Return the least and greatest value of each element, from the bounds of its variables."""
        factors = expression._factors
        lower, upper = self.lower[expression._columns], self.upper[expression._columns]
        ends = [np.where(factors == 0, 0, bounds) * factors for bounds in (lower, upper)]
        return expression._total(np.minimum(*ends)), expression._total(np.maximum(*ends))

    def is_integral(self, expression: Linear) -> bool:
        """Return whether all variables, coefficients and constants of `expression` are integers."""
        numbers = np.concatenate([expression._factors, expression._constants])
        return bool(self.is_integer[expression._columns].all() and (numbers % 1 == 0).all())

    def minimize(
        self, objective: Linear, deadline: float, *, gap: float, cutoff: float = math.inf
    ) -> ProgramResult:
        """Minimise `objective`, among the solutions in which it is at most `cutoff`.

        The search stops at the deadline, or when its best solution is within `gap` of the optimum.
        With weights that are too heavy for a proof, it gives a solution at most, and no bound.
        """
        result = self._solve(objective, deadline, gap, cutoff)
        if self._heaviest <= HEAVIEST_WITH_PROOF:
            return result
        return ProgramResult(result.values, -math.inf, is_complete=False)

    def _solve(
        self, objective: Linear, deadline: float, gap: float, cutoff: float
    ) -> ProgramResult:
        import highspy

        if (self.lower > self.upper).any():
            return _INFEASIBLE
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        options = _OPTIONS | (_OPTIONS_FOR_PROOFS if cutoff < math.inf else {})
        if self._has_real_weights:
            options["mip_feasibility_tolerance"] = SOLVER_ERROR_WITH_REALS
        if self._heaviest > HEAVIEST_WITH_PRESOLVE:
            options["presolve"] = "off"
        for name, value in {**options, "mip_abs_gap": gap}.items():
            highs.setOptionValue(name, value)
        bounded = [objective <= cutoff] if cutoff < math.inf else []
        if (
            self._pass_model(highs, objective, self._constraints + bounded)
            == highspy.HighsStatus.kError
        ):
            raise InputError(
                "HiGHS refused the model: one of its numbers is too large or too small"
            )
        _run_interruptibly(highs, deadline)

        status, statuses, info = highs.getModelStatus(), highspy.HighsModelStatus, highs.getInfo()
        if status == statuses.kUnbounded or (
            status == statuses.kUnboundedOrInfeasible and self.range_of(objective)[0] == -math.inf
        ):
            raise InputError("the objective has no least value", "give its variables bounds")
        if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
            return _INFEASIBLE
        has_solution = info.primal_solution_status == highspy.kSolutionStatusFeasible
        values = np.array(highs.getSolution().col_value) if has_solution else None
        if values is not None:
            values = np.clip(
                np.where(self.is_integer, values.round(), values), self.lower, self.upper
            )
        if status == statuses.kOptimal:
            return ProgramResult(values, info.objective_function_value, is_complete=True)
        # The dual bound is valid only if a branch-and-bound search was stopped early.
        is_stopped = status in (statuses.kTimeLimit, statuses.kInterrupt) and self.is_integer.any()
        return ProgramResult(
            values, info.mip_dual_bound if is_stopped else -math.inf, is_complete=False
        )

    def _pass_model(self, highs: Any, objective: Linear, constraints: list[Constraint]) -> Any:
        """Pass the program to HiGHS as one sparse matrix by rows, and return the status."""
        expressions = [constraint.expression for constraint in constraints]
        sizes = list(map(len, expressions))
        first_rows = np.cumsum([0, *sizes])
        width = len(self.lower)
        # A cell is numbered row * width + column. The terms that fall in one cell are added up.
        term_cells = [
            (e._rows + first_row) * width + e._columns
            for e, first_row in zip(expressions, first_rows, strict=False)
        ]
        cells, cell_of_term = np.unique(np.concatenate(term_cells), return_inverse=True)
        factors = np.bincount(cell_of_term, np.concatenate([e._factors for e in expressions]))
        cells, factors = cells[factors != 0], factors[factors != 0]
        constants = np.concatenate([e._constants for e in expressions])
        by_rows, minimize = 2, 1  # HiGHS's MatrixFormat.kRowwise and ObjSense.kMinimize.
        return highs.passModel(
            width,
            len(constants),
            len(cells),
            by_rows,
            minimize,
            objective._constants[0],
            np.bincount(objective._columns, objective._factors, width),
            self.lower,
            self.upper,
            np.repeat([constraint.lower for constraint in constraints], sizes) - constants,
            np.repeat([constraint.upper for constraint in constraints], sizes) - constants,
            np.searchsorted(cells, np.arange(len(constants) + 1) * width),
            cells % width,
            factors,
            self.is_integer,
        )


def _run_interruptibly(highs: Any, deadline: float) -> None:
    """Run HiGHS on a thread of its own, so that the calling thread can respond to Ctrl-C.

    HiGHS fixes its number of worker threads for each thread that calls it. A new thread therefore
    also keeps this solve apart from any other use of HiGHS in the process.
    """
    stop, is_finished = threading.Event(), threading.Event()
    failures: list[Exception] = []

    def work() -> None:
        try:
            _core.prepare_to_throw()
            highs.run()
            highs.resetGlobalScheduler(False)
        except Exception as error:
            failures.append(error)
        finally:
            is_finished.set()

    def interrupt_if_stopped(event: Any) -> None:
        if stop.is_set():
            event.interrupt()

    highs.cbMipInterrupt.subscribe(interrupt_if_stopped)
    highs.setOptionValue("time_limit", max(deadline - time.perf_counter(), 0.0))
    try:
        start_thread(threading.Thread(target=work, name=SOLVER_THREAD))
        while not is_finished.wait(0.1):
            pass
    finally:
        stop.set()
        if not is_finished.is_set():
            # Presolve never calls the callback, but it does check the time limit.
            highs.setOptionValue("time_limit", 0.0)
    if failures:
        raise failures[0]
