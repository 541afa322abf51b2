"""Vertices that have an id and perhaps a label, and the rule for which of the two names them."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from html import unescape

import numpy as np

from ... import _core
from ..._base.errors import InputError
from ..._base.labels import NameLabels
from ..parsed import Parsed

#: The ids that programs make up.
_MADE_UP = re.compile(
    r"""((node|vertex|n|v)_?)? \d+ (::n\d+)*  # A serial number, perhaps in a nested graph.
      | (node|0x)+ [0-9a-f]+                  # An address.
      | [-0-9a-f]{8,}                         # A digest.
      | \[root\][ ].*                         # An id of Terraform.""",
    re.ASCII | re.DOTALL | re.IGNORECASE | re.VERBOSE,
)


def without_entities(text: str) -> str:
    """Decode entities such as &amp; and &#233;. Unlike in HTML, each needs its semicolon."""
    return (
        re.sub(r"&#?\w{1,31};", lambda entity: unescape(entity[0]), text) if "&" in text else text
    )


class LabelledGraph:
    """Collects what a reader finds. Vertices are numbered in order of appearance."""

    def __init__(self, columns: list[str]) -> None:
        self._naming = ",".join(columns).lower()
        if self._naming not in ("", "id", "label"):
            raise InputError(f"for this format, columns is id or label, not {self._naming!r}")
        self.ids: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        #: yEd writes the box around a group of nodes as a node. It is a vertex if it has edges.
        self.groups: set[int] = set()
        self.tails = array("i")
        self.heads = array("i")

    def vertex(self, name: str) -> int:
        """Return the vertex with this id, which is added if it is new."""
        return self.ids.setdefault(name, len(self.ids))

    def set_label(self, vertex: int, label: str) -> None:
        """Put the label on one line, and let it replace an earlier one unless it is blank."""
        if one_line := " ".join(label.split()):
            self.labels[vertex] = one_line

    def finish(self, notes: list[str]) -> Parsed:
        """Return the graph, with the reader's `notes` and then any on the choice of names."""
        if self.groups and (boxes := self.groups.difference(self.tails, self.heads)):
            notes.append(f"left out the groups that no edge touches ({len(boxes)})")
            self._remove(boxes)
        tails, heads = np.array(self.tails, np.int32), np.array(self.heads, np.int32)
        graph = _core.Graph.from_edges(len(self.ids), tails, heads)
        return self.rename(Parsed(graph, _core.Names(self.ids), notes))

    def _remove(self, vertices: set[int]) -> None:
        """Remove vertices that have no edges, and number the others anew."""
        new = {v: i for i, v in enumerate(v for v in self.ids.values() if v not in vertices)}
        self.ids = {id: new[v] for id, v in self.ids.items() if v in new}
        self.labels = {new[v]: label for v, label in self.labels.items() if v in new}
        self.tails, self.heads = (
            array("i", map(new.__getitem__, ends)) for ends in (self.tails, self.heads)
        )

    def rename(self, parsed: Parsed) -> Parsed:
        """Replace ids by labels if the caller asks for that, or if a program made the ids up."""
        if self._naming == "id" or not self.labels:
            return parsed
        ids = list(NameLabels(parsed.names))
        labels = [self.labels.get(vertex, id) for vertex, id in enumerate(ids)]
        if labels == ids:
            return parsed
        if not self._naming and not all(_MADE_UP.fullmatch(ids[v]) for v in self.labels):
            parsed.notes.append(
                "vertices go by their ids; --columns label names them by their labels"
            )
            return parsed

        uses = Counter(labels)
        names = [
            label if uses[label] == 1 or label == id else f"{label} ({id})"
            for label, id in zip(labels, ids, strict=True)
        ]
        if len(set(names)) < len(names):
            parsed.notes.append("vertices go by their ids, as their labels do not tell them apart")
            return parsed
        added = "" if names == labels else ", with the id added where a label is shared"
        if added or not self._naming:
            parsed.notes.append(
                f"vertices go by their labels{added}; --columns id names them by their ids"
            )
        parsed.names = _core.Names(names)
        return parsed
