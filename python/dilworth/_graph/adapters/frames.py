"""The tables of pandas, Polars and PyArrow. `_io.tables.frames` finds what their columns hold."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base.arguments import Ids
from ..._base.edges import Labelled, from_ends
from ..._base.errors import InputError
from ..._base.labels import Labels, places_in
from ..._io.tables.frame_cells import Frame, is_frame
from ..._io.tables.frames import read_edge_column, read_edge_frame
from .base import Adapter


class FrameAdapter(Adapter):
    """A table of edges. Its other columns are their attributes, and its vertices have none."""

    accepts = staticmethod(is_frame)

    def __init__(self, data: Any, used: str | None = None, *, are_costs: bool = False) -> None:
        """`used` is a column that will be read, so no note is to say that it was ignored."""
        super().__init__(data)
        self._used, self._are_costs = used, are_costs

    @cached_property
    def _ends(self) -> list[Hashable]:
        return read_edge_frame(self._data, self._used)

    def convert(self) -> Labelled:
        return from_ends(self._ends)

    def ends(self, labels: Labels) -> Ids:
        if len(self._ends) != 2 * len(self._data):
            raise InputError(
                "the table is an adjacency list, whose rows hold several edges",
                "give each edge a row of its own, as DataFrame.melt does",
            )
        return places_in(labels, self._ends)

    def edge_attribute(self, name: str) -> list[Any]:
        return read_edge_column(self._data, name, are_costs=self._are_costs)

    def vertex_attribute(self, name: str) -> None:
        return None

    def copy_without(self, goes: NDArray[np.bool_]) -> Any:
        return Frame(self._data).copy_of_rows(~goes)
