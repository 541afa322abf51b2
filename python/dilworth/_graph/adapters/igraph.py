"""The graphs of igraph."""

from __future__ import annotations

from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.arguments import Ids
from ..._base.edges import Labelled, from_id_arrays
from ..._base.labels import IdLabels, Labels, ObjectLabels
from ..._base.missing import missing_among
from .base import Adapter, is_a, require_directed


class IgraphAdapter(Adapter):
    """A directed `Graph`. The labels are the names if all are distinct, or else the indices."""

    numbers_vertices = True

    @staticmethod
    def accepts(data: object) -> bool:
        return is_a(data, "igraph", "Graph")

    def convert(self) -> Labelled:
        require_directed(self._data.is_directed())
        names = self.vertex_attribute("name")
        labels: Labels = IdLabels(self._data.vcount())
        if names and len(set(names)) == len(names) and not missing_among(names):
            labels = ObjectLabels(names)
        ends = self.ends(labels)
        return from_id_arrays(ends[0::2], ends[1::2], len(labels))[0], labels

    def ends(self, labels: Labels) -> Ids:
        return np.fromiter(chain.from_iterable(self._data.get_edgelist()), np.int32)

    def edge_attribute(self, name: str) -> list[Any] | None:
        return _values_in(self._data.es, name)

    def vertex_attribute(self, name: str) -> list[Any] | None:
        return _values_in(self._data.vs, name)

    def copy_without(self, goes: NDArray[np.bool_]) -> Any:
        result = self._data.copy()
        result.delete_edges(np.flatnonzero(goes).tolist())
        return result


def _values_in(sequence: Any, name: str) -> list[Any] | None:
    if name in sequence.attributes():
        return list(sequence[name])
    return None if len(sequence) else []
