"""The headings and the cells of a table of pandas, Polars or PyArrow, as Python objects.

None of those libraries is imported here: whoever holds one of their tables has done so already.
"""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ... import _core
from ..._base.errors import InputError
from ..._base.missing import none_for_missing

#: What pandas calls a column that had no heading in its file.
_UNNAMED = re.compile(r"Unnamed: \d+")


def is_frame(data: object) -> bool:
    """Return whether `data` is a table of one of those libraries."""
    has_cells = hasattr(data, "to_numpy") or hasattr(data, "to_pylist")
    return has_cells and hasattr(data, "columns")


def index_of(data: Any) -> Any:
    """Return the labels of the rows of a table or a Series of pandas, or None for anything else."""
    return data.index if hasattr(data, "iloc") else None


def as_text(value: object) -> str:
    """Return a cell as a file has it."""
    return "" if value is None else str(value).strip().encode(errors="replace").decode()


class Frame:
    """One interface to the tables of all three libraries."""

    def __init__(self, data: Any) -> None:
        self.index = index_of(data)
        self._data = data
        self._columns: dict[int, list[Any]] = {}
        is_arrow = self.index is None and hasattr(data, "column_names")
        self.headings: list[Hashable] = list(data.column_names if is_arrow else data.columns)
        self.texts = ["" if _UNNAMED.fullmatch(t) else t for t in map(as_text, self.headings)]

    def __len__(self) -> int:
        return len(self._data)

    @property
    def has_headings(self) -> bool:
        """Whether the columns have names, and not only the numbers that a library gives them."""
        count = len(self.headings)
        made_up = [[f"column_{first + i}" for i in range(count)] for first in (0, 1)]
        return self.headings not in [list(range(count)), *made_up]

    @property
    def is_pivoted(self) -> bool:
        """Whether both axes have a name, as `pandas.crosstab` and `DataFrame.pivot` leave them."""
        return self.index is not None and None not in (self.index.name, self._data.columns.name)

    def with_ends_from_index(self) -> Frame:
        """Return the table with its index as columns, if only that gives a source and a target."""
        if self.index is None or _core.find_edge_columns(self.texts):
            return self
        names = list(map(as_text, self.index.names))
        if not _core.find_edge_columns(names + self.texts):
            return self
        return Frame(self._data.reset_index(allow_duplicates=True))

    def position_of(self, heading: Hashable) -> int:
        """Return the position of the only column that has this heading."""
        if self.headings.count(heading) != 1:
            amount = "several columns called" if heading in self.headings else "no column"
            raise InputError(f"the table has {amount} {heading!r}")
        return self.headings.index(heading)

    def top(self, rows: int) -> Frame:
        """Return the first rows."""
        return Frame(self._data.slice(0, rows) if self.index is None else self._data.iloc[:rows])

    def copy_of_rows(self, stays: NDArray[np.bool_]) -> Any:
        """Return the marked rows, as a table of the same library."""
        return self._data.filter(stays) if self.index is None else self._data.iloc[stays].copy()

    def columns(self) -> list[list[Any]]:
        """Return every column."""
        return list(map(self.column, range(len(self.headings))))

    def column(self, position: int) -> list[Any]:
        """Return the values of a column, with None for each that is missing."""
        if position not in self._columns:
            self._columns[position] = self._convert(position)
        return self._columns[position]

    def _convert(self, position: int) -> list[Any]:
        values = self._values(position)
        kinds = set(map(type, values))
        if kinds <= {int, str, type(None)}:
            return values
        if kinds <= {float, type(None)}:
            return _from_floats(values)
        values = none_for_missing(values)
        return _from_floats(values) if set(map(type, values)) == {float, type(None)} else values

    def _values(self, position: int) -> list[Any]:
        if self.index is not None:
            return list(self._data.iloc[:, position].to_list())
        if hasattr(self._data, "to_pylist"):
            return list(self._data.column(position).to_pylist())
        return list(self._data.to_series(position).to_list())

    def require_exact_names(self, position: int, values: list[Any]) -> None:
        """Refuse a column of vertices whose floats are too large to hold every integer."""
        if not isinstance(next(filter(None, values), None), float):
            return
        if not set(map(type, values)) <= {float, type(None)}:
            return
        sizes = np.abs(np.array(values, np.float64))
        if (rows := np.flatnonzero((sizes >= 2.0**53) & np.isfinite(sizes))).size:
            raise InputError(
                f"column {self.headings[position]!r} has {values[rows[0]]} in row {rows[0]}, "
                "and a float of that size may have lost the last digits of an id",
                "load the column with dtype=str or dtype='Int64'",
            )


def _from_floats(values: list[Any]) -> list[Any]:
    """Put None for NaN, and undo what pandas does to a column of integers when one is missing."""
    numbers = np.array(values, np.float64)
    is_missing = np.isnan(numbers)
    if not is_missing.any():
        return values
    numbers[is_missing] = 0
    are_whole = ((numbers == np.floor(numbers)) & (np.abs(numbers) < 2.0**53)).all()
    cells = (numbers.astype(np.int64) if are_whole else numbers).astype(object)
    cells[is_missing] = None
    result: list[Any] = cells.tolist()
    return result
