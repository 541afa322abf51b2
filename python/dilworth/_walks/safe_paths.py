"""The paths that every decomposition of a flow holds."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from .. import _core
from .._base.arguments import Offsets
from .._base.errors import InputError, cycle_hint
from .._base.paths import Paths
from .._base.words import counted
from .._graph.graph import Graph
from .._io.notes import warn_of
from .balance import Balance
from .instance import Instance
from .options import WalkOptions, checked_tolerance
from .tolerance import NOISE_SHARE, Tolerance
from .units import Units

_HINT = (
    "dw.correct_flow finds the nearest conserved flow; if the weights were rounded, "
    "--tolerance (tolerance= in Python) says by how much"
)


def safe_paths(
    graph: Any,
    *,
    weight: str | None = None,
    extra_starts: Iterable[Hashable] = (),
    extra_ends: Iterable[Hashable] = (),
    tolerance: float | None = None,
) -> list[list[Any]]:
    """Find the maximal paths that every decomposition of a flow holds.

    A path is *safe* if each decomposition of the flow into weighted paths, however many, has a path
    that contains it without a gap. It is *maximal* if no longer safe path contains it. The subset
    constraints play no part.

    Parameters
    ----------
    graph : FlowGraph or graph-like
        A conserved flow on the edges, in any form that `FlowGraph` accepts. The edges of positive
        weight must form no cycle. Parallel edges count as one, with the sum of their weights.
    weight : str, optional
        The edge attribute or the column that holds the weights, as for `FlowGraph`.
    extra_starts, extra_ends : iterable of vertices, optional
        Further vertices at which paths may start, and at which they may end.
    tolerance : float, optional
        How far each weight may be from the true flow. The default is 0 for integers, and for
        decimal numbers that are conserved exactly. For other weights it is 10^-12 of the heaviest
        if they are conserved within that, and otherwise as for `decompose`.

    Returns
    -------
    list of list
        The vertices of each path, which has at least one edge. With a tolerance of 0, these are all
        the maximal safe paths. Otherwise each is safe in every conserved flow within the tolerance,
        and it may stop short where the tolerances of the edges along it leave that in doubt.

    Raises
    ------
    CycleError
        If the flow goes round a cycle.
    InputError
        If `decompose` would call the flow not conserved, or the vertices have weights.

    Warns
    -----
    InputWarning
        If an edge is on no path because it weighs no more than the tolerance.

    See Also
    --------
    correct_flow : Make a flow conserved.
    safe_sequences : What every cover holds, whatever the weights. It allows cycles.

    Notes
    -----
    The *excess flow* of a path is the weight of its first edge, minus that of the other edges that
    leave its inner vertices. A path is safe just if that is positive [1]_. The time is
    O((m + L) log m), for m edges and paths of total length L.

    References
    ----------
    .. [1] S. Khan, M. Kortelainen, M. Cáceres, L. Williams and A. I. Tomescu, "Safety and
       Completeness in Flow Decompositions for RNA Assembly", RECOMB 2022.

    Examples
    --------
    Of the 7 that come from ``"a"``, at most 4 can go on to ``"y"``:

    >>> dw.safe_paths([("a", "v", 7), ("b", "v", 3), ("v", "x", 6), ("v", "y", 4)])
    [['a', 'v', 'x'], ['a', 'v', 'y'], ['b', 'v']]
    """
    instance = Instance(graph, WalkOptions.from_arguments(locals()))
    if instance.source.vertex_weights is not None:
        raise InputError(
            "safe paths need a flow on the edges alone, and the vertices of "
            f"{instance.name or 'this graph'} have weights",
            "safe sequences need no weights",
        )
    tolerance = _least_tolerance(instance, checked_tolerance(tolerance))
    elements, digraph, weights = instance.elements, instance.graph, instance.source.weights
    units = Units(weights, extra=3 * tolerance * (len(weights) + 1), fine=tolerance > 0)
    units.require_room()
    amounts = units.amounts(weights)
    # An amount that is not exact has been rounded by up to one unit.
    margin = max(int(units.margins(tolerance)), int(not units.is_exact))
    through = _through(instance, amounts, margin)
    # Parallel edges count as one, which gets the least that they may carry together.
    amounts = _sums(elements.positions, amounts, digraph.num_edges)
    is_positive = amounts > 0
    amounts -= margin * np.bincount(elements.parallel, minlength=digraph.num_edges)
    tails, heads = digraph.tails[is_positive], digraph.heads[is_positive]
    support = Graph._wrap(_core.Graph.from_edges(len(through), tails, heads), digraph._labels)
    support._origin = instance.name or "the flow"
    with cycle_hint("safe paths are found only without cycles; safe sequences allow them"):
        found = support._run(_core.safe_paths, amounts[is_positive], through, margin)
    if (light := np.flatnonzero(is_positive & (amounts <= margin))).size:
        note = (
            f"no safe path has {counted(len(light), 'edge')} within the tolerance of "
            f"{tolerance:.6g} from 0, such as {elements.describe(int(light[0]))}"
        )
        warn_of([note], support._origin)
    return list(Paths(found, digraph._labels))


def _least_tolerance(instance: Instance, given: float | None) -> float:
    """Return how far each weight may be off, or refuse the flow if `decompose` would.

    A tolerance shortens the paths, so a narrower one is taken if it conserves the flow.
    """
    balance, weights = Balance(instance), instance.source.weights
    tolerance = balance.tolerance(given) if given or (weights % 1).any() else Tolerance()
    for amount in (0, NOISE_SHARE * weights.max(initial=0)) if given is None else (given,):
        if amount < tolerance.most and not balance.fault(Tolerance.uniform(amount)):
            return float(amount)
    if fault := balance.fault(tolerance, _HINT):
        raise fault
    return tolerance.most


def _through(instance: Instance, amounts: Offsets, margin: int) -> Offsets:
    """Return how much may pass through each vertex, or start or end there."""
    elements, count = instance.elements, instance.graph.num_vertices
    most = np.maximum(_sums(elements.heads, amounts, count), _sums(elements.tails, amounts, count))
    into, out = (degrees.astype(np.int64) for degrees in instance.sums_in_and_out(None))
    is_start, is_end = instance.terminals
    # What leaves a path at a vertex is on the other edges out, unless paths may end there.
    through: Offsets = most + margin * np.where(is_end, into + 1, np.maximum(out - 1, 0))
    # Where paths may both end and start, none has to pass.
    through += most * (is_start & is_end)
    return through


def _sums(groups: Any, amounts: Offsets, count: int) -> Offsets:
    """Add up the amounts of each group exactly, which `numpy.bincount` would not."""
    sums = np.zeros(count, np.int64)
    np.add.at(sums, groups, amounts)
    return sums
