"""The correction of weights to a conserved flow."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from .._io.notes import warn_of
from .elements import Element
from .flow_graph import FlowGraph
from .flow_inputs import VertexWeights
from .instance import Instance
from .nearest_flow import Circulations
from .options import WalkOptions


def correct_flow(
    graph: Any,
    *,
    weight: str | None = None,
    vertex_weights: VertexWeights | None = None,
    ignore: Iterable[Element] = (),
    ignore_below: float | None = None,
    ignore_percentile: float | None = None,
    extra_starts: Iterable[Hashable] = (),
    extra_ends: Iterable[Hashable] = (),
) -> FlowGraph:
    """Change the weights as little as possible, so that walks can explain them without error.

    The result is a conserved flow, with the least sum of absolute changes. If the weights are
    integers, so are the new ones. The graph may have cycles.

    Parameters
    ----------
    graph : FlowGraph or graph-like
        The weighted graph, in any form that `FlowGraph` accepts.
    weight : str, optional
        The edge attribute or the column that holds the weights, as for `FlowGraph`.
    vertex_weights : mapping, array_like or str, optional
        The weights of the vertices, as for `FlowGraph`.
    ignore : iterable of edges or vertices, optional
        Edges and vertices whose weights may change freely. They get whatever conserves the flow.
    ignore_below : float, optional
        Also ignore those that are lighter than this.
    ignore_percentile : float, optional
        Also ignore those that are lighter than this percentile, from 0 to 100, of all weights.
    extra_starts, extra_ends : iterable of vertices, optional
        Further vertices at which flow may appear, and at which it may vanish. Pass them to
        `decompose` as well.

    Returns
    -------
    FlowGraph
        The same graph and subset constraints with the new weights. Its `FlowGraph.correction` is
        the sum of the absolute changes. What had no weight still has none.

    Raises
    ------
    InputError
        If the graph or an option is not valid, or if integer weights add up to 2^60 or more.

    Warns
    -----
    InputWarning
        If the result is farther than the nearest conserved flow, for the reason below.

    See Also
    --------
    decompose : With ``correct=True``, it corrects the flow and then decomposes it.

    Notes
    -----
    The nearest conserved flow is a minimum-cost flow, which is found in exact arithmetic. It may go
    round a cycle that no flow from a start reaches, and no walk could carry that. The result then
    either leads flow to the cycle, at least 1 or the lightest weight if that is less, or empties
    the cycle. The best such choice is NP-hard, so the search for it has a budget. The warning says
    "the nearest one found" if that ran out.

    The subset constraints only break ties, so the result may empty an edge that one of them needs.

    Examples
    --------
    >>> flow = dw.correct_flow([("s", "a", 10), ("a", "b", 7), ("b", "t", 8)])
    >>> flow.weights, flow.correction
    (array([8., 8., 8.]), 3)
    """
    instance = Instance(graph, WalkOptions.from_arguments(locals()))
    correction = Circulations(instance).correction()
    warn_of(correction.notes, instance.name or "the flow")
    weights = np.where(instance.has_weight, correction.weights, np.nan)
    return instance.source._corrected(weights, correction.change)
