"""The mixed-integer program of k walks, for an objective of the caller's own."""

from __future__ import annotations

import math
import time
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._base.arguments import HEAVIEST_FLOW, Reals, integer as checked_integer
from .._base.errors import InputError, InputTypeError
from .elements import Element
from .flow_inputs import VertexWeights
from .models.checked import minimize_checked
from .models.highs import ProgramResult
from .models.linear import Constraint, Linear, constant
from .models.walk_program import WalkProgram
from .options import WalkOptions, checked_real, checked_walk_count, deadline_after
from .problem import Problem
from .result import Decomposition
from .verification import verify_walks


class WalkModel:
    """A mixed-integer program of k walks in a graph, to which you add an objective.

    The program starts with the constraints that make its solutions walks. Add variables and
    constraints, and then call `minimize`. The objective and the constraints must treat all walks
    alike, because safe sequences are assigned to the walks in an arbitrary order.

    Parameters
    ----------
    graph : FlowGraph or graph-like
        The weighted graph, in any form that `FlowGraph` accepts, such as a path or a sparse matrix.
    k : int, optional
        The number of walks. By default it is the fewest that cover the edges that are not ignored.
    cover : bool, default False
        Whether some walk has to take each edge of positive weight that is not ignored. Safe
        sequences then fix far more variables than they do for the subset constraints alone.
    weight : str, optional
        The edge attribute or the column that holds the weights, as for `FlowGraph`.
    vertex_weights : mapping, array_like or str, optional
        The weights of the vertices, as for `FlowGraph`. A walk adds its weight to a vertex at each
        visit, and a weighted vertex counts as an edge does in all that follows.
    subsets : iterable of lists of edges or vertices, optional
        The subset constraints: for each, some walk has to take all its members. By default they are
        those of the `FlowGraph`. Of parallel edges, ``(tail, head, key)`` asks for one, and
        ``(tail, head)`` for any.
    subset_share : float, default 1
        The share of the members of each subset constraint that one walk has to take.
    ignore : iterable of edges or vertices, optional
        Edges to leave out of `edges` and `flow`. Walks may still take them. Of parallel edges,
        ``(tail, head, key)`` names one, and ``(tail, head)`` all.
    ignore_below : float, optional
        Also ignore the edges that are lighter than this.
    ignore_percentile : float, optional
        Also ignore the edges that are lighter than this percentile, from 0 to 100, of all weights.
    extra_starts, extra_ends : iterable of vertices, optional
        Further vertices at which walks may start, and at which they may end.
    integer : bool, optional
        Whether the weights of the walks are integers. By default they are if the weights of all
        edges that are not ignored are.
    max_repeats : int, optional
        Raise the bound on how often one walk may take an edge on a cycle, as for `decompose`.
    safety : bool, default True
        Whether to fix variables from safe sequences.

    Attributes
    ----------
    k : int
        The number of walks.
    integer : bool
        Whether the weights of the walks are integers.
    edges : list
        The edges that lie on some walk, have a weight and are not ignored, as `FlowGraph.edges`
        names them. Such vertices are among them, by their labels.
    flow : numpy.ndarray
        The weight of each of `edges`.

    Raises
    ------
    InfeasibleError
        If the graph has no walk, an edge that has to be covered lies on none, or no walk can meet
        one of the subset constraints.
    InputError
        If the graph or an option is not valid.

    See Also
    --------
    decompose : Solve one of the built-in models.
    Linear : The expressions from which constraints and objectives are built.

    Notes
    -----
    The program is that of [1]_, and has O(k m) variables for m edges before any are added. HiGHS
    solves it whole, without the splitting and the heuristics of `decompose`, in a time that can
    grow exponentially.

    References
    ----------
    .. [1] F. Sena and A. I. Tomescu, "Fast and Flexible Flow Decompositions in General Graphs via
       Dominators", arXiv:2511.19153, 2025.

    Examples
    --------
    Minimise the greatest error of any edge:

    >>> model = dw.WalkModel([("s", "a", 10), ("a", "b", 4), ("b", "t", 9)])
    >>> excess = model.load(model.walk_weights()) - model.flow
    >>> worst = model.variables(1)
    >>> model.add(excess <= worst, -worst <= excess)
    >>> model.minimize(worst).weights
    [7]
    """

    def __init__(
        self,
        graph: Any,
        k: int | None = None,
        *,
        cover: bool = False,
        weight: str | None = None,
        vertex_weights: VertexWeights | None = None,
        subsets: Iterable[Iterable[Element]] | None = None,
        subset_share: float = 1,
        ignore: Iterable[Element] = (),
        ignore_below: float | None = None,
        ignore_percentile: float | None = None,
        extra_starts: Iterable[Hashable] = (),
        extra_ends: Iterable[Hashable] = (),
        integer: bool | None = None,
        max_repeats: int | None = None,
        safety: bool = True,
    ) -> None:
        options = WalkOptions.from_arguments(locals())
        self._problem = problem = Problem(graph, options, rescale=False)
        rule = _core.EdgeRule.positive if cover else _core.EdgeRule.free
        parts = problem.parts(rule, split=False)
        if not parts:
            raise problem.no_walk()
        part = parts[0]
        self.k = max(len(part.covers.full), 1) if k is None else checked_walk_count(k)
        self.integer = problem.integer
        counted = problem.reduction.element_of_edge[part.network.counted.vertices]
        self.edges = problem.elements.labels(counted)
        self.flow: Reals = part.flow.copy()
        self._program = WalkProgram(part, self.k)
        self._weights: Linear | None = None
        self._result: ProgramResult | None = None

    def variables(
        self, count: int, lower: ArrayLike = 0, upper: ArrayLike = math.inf, integer: bool = False
    ) -> Linear:
        """Add variables to the program.

        Parameters
        ----------
        count : int
            The number of variables.
        lower : float or array_like, default 0
            The lower bound of all the variables, or of each.
        upper : float or array_like, default inf
            The upper bound of all the variables, or of each.
        integer : bool, default False
            Whether the variables take only integer values.

        Returns
        -------
        Linear
            The new variables, as a vector of length `count`.

        Raises
        ------
        InputError
            If `count` is negative, or a bound is neither a number nor `count` numbers.

        Examples
        --------
        >>> model = dw.WalkModel([("s", "t", 1)])
        >>> model.variables(3, upper=[1, 1, 5], integer=True)
        <Linear of length 3>
        """
        count = checked_integer("count", count, 0, _core.MAX_VERTICES)
        try:
            bounds = [np.full(count, bound, np.float64) for bound in (lower, upper)]
        except (TypeError, ValueError):
            raise InputError(f"a bound must be a number, or {count} numbers") from None
        if not ((bounds[0] < math.inf) & (bounds[1] > -math.inf)).all():
            raise InputError("a bound is not a number, or is infinite on the wrong side")
        return self._program.variables(count, bounds[0], bounds[1], bool(integer))

    def walk_weights(
        self, *, least: float = 0, error: float = math.inf, error_per_repeat: float = 0
    ) -> Linear:
        """Add a variable for the weight of each walk.

        A weight ranges from `least` to the weight of the heaviest edge. Call this method once,
        before `load`.

        If you know how far the load of an edge can be from its weight in any solution of interest,
        pass that limit. It tightens the bounds of the variables, which can save much time, but it
        is not added as a constraint.

        Parameters
        ----------
        least : float, default 0
            The least weight of a walk.
        error : float, default inf
            The limit on the difference between the load of an edge and its weight.
        error_per_repeat : float, default 0
            An addition to that limit, which is multiplied by the greatest number of times that one
            walk takes the edge.

        Returns
        -------
        Linear
            The weights, as a vector of length `k`. `minimize` reports them with the walks.

        Raises
        ------
        InputError
            If an argument is negative, or the method has been called before.

        Examples
        --------
        >>> model = dw.WalkModel([("s", "a", 5), ("a", "t", 3), ("a", "u", 2)])
        >>> weights = model.walk_weights(least=1, error=0)
        >>> model.add(model.load(weights) == model.flow)
        >>> sorted(model.minimize(weights.sum()).weights)
        [2, 3]
        """
        if self._weights is not None:
            raise InputError("the walks have their weights already")
        self._weights = self._program.walk_weights(
            least=checked_real("least", least, 0, HEAVIEST_FLOW),
            error=checked_real("error", error),
            error_per_repeat=checked_real("error_per_repeat", error_per_repeat),
        )
        return self._weights

    def load(self, values: Linear | ArrayLike) -> Linear:
        """Express the total that the walks put on each edge, given a value for each walk.

        A walk adds its value to an edge each time that it takes the edge. So
        ``load(numpy.eye(k)[i])`` is how often walk i takes each edge.

        Parameters
        ----------
        values : Linear or array_like
            A number, or an expression with finite bounds, for each of the `k` walks.

        Returns
        -------
        Linear
            The total on each of `edges`.

        Raises
        ------
        InputError
            If there are not `k` values, or one of them is unbounded.

        Notes
        -----
        If the values are variables, each call adds variables and constraints that linearise their
        products with the walks: O(k m) for m edges, and a logarithmic factor more if the graph has
        cycles. Keep the result if you need it twice.

        The model saves time by putting the walks in an order of its own. If the first call gives
        them different values or bounds, before `walk_weights`, it keeps your order instead.
        Otherwise the objective and the constraints must treat all the walks alike.

        Examples
        --------
        Find the shortest walk that takes every edge:

        >>> edges = [("s", "a", 1), ("a", "b", 1), ("b", "a", 1), ("a", "t", 1)]
        >>> model = dw.WalkModel(edges, cover=True)
        >>> model.minimize(model.load([1]).sum()).walks
        [['s', 'a', 'b', 'a', 't']]
        """
        expression = values if isinstance(values, Linear) else constant(values)
        self._require_own(expression)
        return self._program.load(expression)

    def add(self, *constraints: Constraint) -> None:
        """Add constraints to the program.

        Parameters
        ----------
        *constraints : comparisons of Linear
            Each compares a `Linear` with another, or with numbers, by ``<=``, ``>=`` or ``==``. It
            has to hold for every element.

        Raises
        ------
        InputTypeError
            If an argument is not such a comparison.

        Examples
        --------
        >>> model = dw.WalkModel([("s", "t", 9)])
        >>> weights = model.walk_weights()
        >>> model.add(weights >= 2, 2 * weights <= 15)
        >>> model.minimize(-weights.sum()).weights
        [7]
        """
        for constraint in constraints:
            if not isinstance(constraint, Constraint):
                raise InputTypeError(f"expected a comparison of expressions, not {constraint!r}")
            self._require_own(constraint.expression)
        self._program.add(*constraints)

    def minimize(self, objective: Linear, *, time_limit: float | None = None) -> Decomposition:
        """Solve the program for the least value of an objective.

        The model can be extended and solved again afterwards.

        Parameters
        ----------
        objective : Linear
            A vector of length 1, such as `Linear.sum` returns.
        time_limit : float, optional
            The number of seconds after which to return the best solution so far. By default there
            is no limit.

        Returns
        -------
        Decomposition
            The result, whose model is ``"custom"``. Its walks are in the order of `walk_weights`.
            If that method was not called, each has weight 1. If the search ends without a
            proof although time is left, as with weights above 2^24 or factors above 2^30, the
            status is ``"feasible"`` or ``"timeout"``, and `reason` says why.

        Raises
        ------
        InputError
            If the objective is not a single expression or is unbounded below, or if HiGHS would
            change a number: a factor up to 1e-9 or from 1e15, or a bound or a constant from 1e20.

        Notes
        -----
        Every solution is checked against the constraints after its integers are rounded. It misses
        none by more than 1e-6, or than the rounding of a sum of large terms. One that fails the
        check is repaired, or else the search goes on without it.

        Examples
        --------
        >>> model = dw.WalkModel([("s", "a", 4), ("a", "t", 6)])
        >>> load = model.load(model.walk_weights())
        >>> model.add(load >= model.flow)
        >>> result = model.minimize(load.sum(), time_limit=10)
        >>> result.status, result.weights
        ('optimal', [6])
        """
        started, deadline = time.perf_counter(), deadline_after(time_limit)
        if not isinstance(objective, Linear) or len(objective) != 1:
            raise InputTypeError("the objective must be one expression", "sum() makes one of many")
        self._require_own(objective)
        problem, program = self._problem, self._program
        self._result = result = minimize_checked(program, objective, deadline)
        fields: dict[str, Any]
        walks = []
        if result.values is None:
            fields = {"status": "infeasible" if result.is_complete else "timeout"}
        else:
            spelled = list(map(program.part.network.spell, program.counts_in(result)))
            walks = problem.reduction.restore(spelled)
            verify_walks(problem, walks)
            weights = np.ones(self.k) if self._weights is None else result.value(self._weights)
            fields = {
                "status": "optimal" if result.is_complete else "feasible",
                "objective": float(result.value(objective)[0]),
                "weights": weights.astype(np.int64 if self.integer else np.float64).tolist(),
            }
        bound = result.bound if math.isfinite(result.bound) else None
        return problem.result(
            "custom", walks, started, **fields, bound=bound, reason=result.failure
        )

    def value(self, expression: Linear) -> Reals:
        """Evaluate an expression in the solution that `minimize` last found.

        Parameters
        ----------
        expression : Linear
            An expression in variables that existed when `minimize` was called.

        Returns
        -------
        numpy.ndarray
            The value of each element.

        Raises
        ------
        InputError
            If `minimize` has not been called or found no solution, or if the expression has a
            variable that was added since.

        Examples
        --------
        >>> model = dw.WalkModel([("s", "t", 1)])
        >>> x = model.variables(2, lower=[3, 4])
        >>> result = model.minimize(x.sum())
        >>> model.value(2 * x)
        array([6., 8.])
        """
        result = self._result
        if result is not None and result.values is not None:
            self._require_own(expression)
            if expression._columns.max(initial=-1) < len(result.values):
                return result.value(expression)
        raise InputError("there is no solution with these variables", "call minimize first")

    def _require_own(self, expression: Linear) -> None:
        """Refuse an expression that has a variable beyond the last one of this model."""
        if expression._columns.max(initial=-1) >= len(self._program.lower):
            raise InputError("the expression belongs to another model")
