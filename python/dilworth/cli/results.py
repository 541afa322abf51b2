"""The forms of output that several commands share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import dilworth as dw

from .._io.writers import Write, write_json


def describe_cost(cost: float | None) -> str:
    """Return the cost as a clause of the summary, or nothing for a cover without costs."""
    if cost is None:
        return ""
    return f", cost {cost}" if isinstance(cost, int) else f", cost {cost:.15g}"


def write_report(write: Write, graph: dw.Graph, **fields: float | Sequence[Any] | None) -> None:
    """Write a JSON object with the numbers of vertices and edges, and the `fields` but for None."""
    given = {name: value for name, value in fields.items() if value is not None}
    write_json(write, {"vertices": graph.num_vertices, "edges": graph.num_edges, **given})
