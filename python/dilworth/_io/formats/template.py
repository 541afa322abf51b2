"""Writes the formats that have a line for each vertex, and then a line for each edge."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from ... import _core
from ..._base.edges import edge_tails
from ..._base.errors import InputError
from ..._base.labels import NameLabels
from ..format import Write

_LINES_PER_BATCH = 1 << 14


@dataclass(frozen=True)
class Template:
    """The text of a file. In the lines of a vertex and of an edge, %s stands for a name."""

    title: str
    opening: str
    vertex: str
    edge: str
    closing: str
    #: For each kind of name that the format cannot hold, a pattern on its UTF-8 and the reason.
    objections: Mapping[bytes, str]
    escape: Callable[[str], str] = str

    def check_names(self, names: _core.Names) -> None:
        texts = [name.encode() for name in NameLabels(names)]
        for pattern, reason in self.objections.items():
            for text in filter(re.compile(pattern, re.DOTALL).search, texts):
                raise InputError(
                    f"the name {text.decode()!r:.80} cannot be written as {self.title}: {reason}"
                )

    def write(self, write: Write, graph: _core.Graph, names: _core.Names) -> None:
        self.check_names(names)
        texts = np.array([self.escape(name) for name in NameLabels(names)], object)
        edges = np.column_stack([edge_tails(graph), graph.heads])
        write(self.opening.encode())
        for line, rows in ((self.vertex, np.arange(len(texts))), (self.edge, edges)):
            for first in range(0, len(rows), _LINES_PER_BATCH):
                batch = texts[rows[first : first + _LINES_PER_BATCH]]
                write((line * len(batch) % tuple(batch.ravel().tolist())).encode())
        write(self.closing.encode())
