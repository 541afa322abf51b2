"""What the readers of all formats return."""

from __future__ import annotations

from dataclasses import dataclass, field

from .. import _core


@dataclass
class Parsed:
    """A graph, the names of its vertices, and notes on what the reader assumed or left out."""

    graph: _core.Graph
    names: _core.Names
    notes: list[str] = field(default_factory=list)
    #: The name of the format. A reader leaves it out unless only the whole file could tell.
    format: str = ""
