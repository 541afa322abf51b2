"""The graphs of rustworkx, whose node indices are the labels. The indices can have gaps."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.arguments import Ids
from ..._base.edges import Labelled, from_id_arrays
from ..._base.labels import IdLabels, Labels, ObjectLabels
from .base import Adapter, is_a, require_directed, values_in


class RustworkxAdapter(Adapter):
    """A `PyDiGraph`. A node or an edge has attributes if its payload is a mapping."""

    numbers_vertices = True

    @staticmethod
    def accepts(data: object) -> bool:
        return is_a(data, "rustworkx", "PyDiGraph", "PyGraph")

    def convert(self) -> Labelled:
        require_directed(is_a(self._data, "rustworkx", "PyDiGraph"))
        indices = np.sort(np.asarray(self._data.node_indices(), np.int64))
        has_gaps = len(indices) > 0 and indices[-1] >= len(indices)
        labels = ObjectLabels(indices.tolist()) if has_gaps else IdLabels(len(indices))
        ends = self.ends(labels)
        return from_id_arrays(ends[0::2], ends[1::2], len(labels))[0], labels

    def ends(self, labels: Labels) -> Ids:
        ends = np.asarray(self._data.edge_list(), np.int64).ravel()
        ids = ends if isinstance(labels, IdLabels) else np.searchsorted(labels[:], ends)
        return ids.astype(np.int32)

    def edge_attribute(self, name: str) -> list[Any] | None:
        return values_in(self._data.edges(), name)

    def vertex_attribute(self, name: str) -> list[Any] | None:
        return values_in(map(self._data.get_node_data, sorted(self._data.node_indices())), name)

    def unnamed_weights(self) -> list[Any] | None:
        payloads = list(self._data.edges())
        return None if all(isinstance(p, Mapping | None) for p in payloads) else payloads

    def copy_without(self, goes: NDArray[np.bool_]) -> Any:
        result = self._data.copy()
        result.remove_edges_from(list(compress(self._data.edge_list(), goes.tolist())))
        return result
