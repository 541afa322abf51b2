"""The releases of NetworkX whose results the backend reproduces.

The order of a result is no promise of NetworkX's, so a later release may change it. With such a
release, each function is first compared with NetworkX's on a few graphs.
"""

from __future__ import annotations

import inspect
import random
import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import networkx as nx

from .adjacency import NxGraph

OLDEST = (3, 4)
NEWEST = (3, 6)
#: From this release on, the search for strong components may end before it has read every edge.
FIRST_TO_STOP_EARLY = (3, 7)


@cache
def installed_version() -> tuple[int, ...]:
    """Return the major and the minor version of NetworkX."""
    return tuple(map(int, re.findall(r"\d+", nx.__version__)[:2]))


def is_known_version() -> bool:
    return installed_version() <= NEWEST


def require_agreement(name: str, ours: Callable[..., Any]) -> None:
    """Decline the call unless the function agrees with NetworkX's on the sample graphs."""
    if not _agrees(name, ours):
        raise NotImplementedError(f"{name} has changed in NetworkX {nx.__version__}")


@cache
def _agrees(name: str, ours: Callable[..., Any]) -> bool:
    theirs = getattr(nx, name, None) or getattr(nx.dag, name)
    parameters = list(inspect.signature(ours).parameters)
    if list(inspect.signature(theirs.orig_func).parameters) != parameters:
        return False
    choices: dict[str, list[tuple[Any, ...]]] = {
        "start": [(0,)],
        "reflexive": [(False,), (True,), (None,)],
    }
    return all(
        _outcome(ours, graph, *rest) == _outcome(theirs.orig_func, graph, *rest)
        for graph in _samples()
        for rest in choices.get(parameters[-1], [()])
    )


def _samples() -> Iterator[NxGraph]:
    """Yield graphs with and without cycles, whose nodes often collide in a set."""
    yield nx.DiGraph()
    generator = random.Random(0)
    nodes = [0, *generator.sample(range(4, 400, 4), 29)]
    for num_edges in 50, 150:
        edges = [generator.choices(nodes, k=2) for _ in range(num_edges)]
        yield nx.DiGraph(edges)
        yield nx.DiGraph([sorted(edge) for edge in edges if edge[0] != edge[1]])


def _outcome(function: Callable[..., Any], *args: Any) -> str:
    """Return a text that shows the result of a call in its order, or else the error."""
    try:
        result = function(*args)
        if isinstance(result, nx.Graph):
            return repr((result.graph, result._node, result._succ, result._pred))
        return repr(list(result) if isinstance(result, Iterator) else result)
    except nx.NetworkXException as error:
        return repr(error)
