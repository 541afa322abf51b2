"""The width of a NetworkX graph."""

from __future__ import annotations

import networkx as nx

from .. import _core
from .._base.errors import CycleError
from .._cover.minimum import cover_options
from .adjacency import NxGraph
from .numbered import THREADS, NumberedGraph


def antichain_width(G: NxGraph) -> int:
    try:
        return len(_core.maximum_antichain(NumberedGraph(G).core, cover_options(threads=THREADS)))
    except CycleError:
        message = "Graph contains a cycle or graph changed during iteration"
        raise nx.NetworkXUnfeasible(message) from None
