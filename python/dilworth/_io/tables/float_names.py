"""Integer names that one column of a file has as floats.

When a column of integers has a missing value, pandas makes floats of it. Its file then has the
vertex 7 as ``7`` in one column, and as ``7.0`` in the other.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ... import _core
from ..._base.arguments import Ids
from ..._base.edges import edge_tails
from ..._base.labels import NameLabels
from ..parsed import Parsed

_WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0")


def find_float_names(sources: Sequence[str], targets: Sequence[str]) -> dict[str, str]:
    """Return the integer that each name of a column of floats stands for.

    The result is empty unless all the names at one end are whole floats, none at the other end is,
    and the two ends have a number in common.
    """
    for floats, others in (sources, targets), (targets, sources):
        if all(map(_WHOLE_FLOAT.fullmatch, floats)):
            integers = {name: name.removesuffix(".0") for name in floats}
            is_shared = not set(integers.values()).isdisjoint(others)
            if is_shared and not any(map(_WHOLE_FLOAT.fullmatch, others)):
                return integers
    return {}


def note_on_float_names(integers: dict[str, str]) -> str:
    """Return the note for what `find_float_names` has found."""
    name, integer = next(iter(integers.items()))
    return (
        f"one column has integers written as floats, so {name!r} was read as {integer!r}; "
        "--format edges keeps the names as they are"
    )


def without_floats(labels: NameLabels) -> tuple[NameLabels, Ids]:
    """Return the distinct names once ``7.0`` is ``7``, and the new id of each old name."""
    names = [name[:-2] if _WHOLE_FLOAT.fullmatch(name) else name for name in labels]
    merged = NameLabels(_core.Names(dict.fromkeys(names)))
    return merged, merged.find(names)


def merge_float_names(parsed: Parsed) -> Parsed:
    """Return the graph of an edge list, with ``7.0`` and ``7`` as one vertex where they are one.

    For most graphs, one edge shows in constant time that there is nothing to do.
    """
    graph, labels = parsed.graph, NameLabels(parsed.names)
    if graph.num_edges == 0:
        return parsed
    first_edge = int(np.searchsorted(graph.offsets, 0, "right")) - 1, int(graph.heads[0])
    if sum(bool(_WHOLE_FLOAT.fullmatch(labels[end])) for end in first_edge) != 1:
        return parsed
    tails, heads = edge_tails(graph), graph.heads
    integers = find_float_names(labels.take(np.unique(tails)), labels.take(np.unique(heads)))
    if not integers:
        return parsed
    merged, ids = without_floats(labels)
    graph = _core.Graph.from_edges(len(merged), ids[tails], ids[heads])
    return Parsed(graph, merged.as_names(), [*parsed.notes, note_on_float_names(integers)])
