"""The files that go with a graph on the command line: weights, queries and lists of vertices."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from . import _core
from ._arguments import Ids, Offsets
from ._errors import InputError, ParseError
from ._input import Source, name_of, open_text
from ._labels import Labels, NameLabels

_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


@dataclass
class Table:
    path: str
    columns: list[list[str]]
    lines: Offsets
    notes: list[str]

    def ids(self, column: int, labels: Labels) -> Ids:
        """The vertices that a column names."""
        named = labels if isinstance(labels, NameLabels) else NameLabels(labels.as_names())
        try:
            return named.find(self.columns[column])
        except InputError as error:
            row = next(
                i for i, name in enumerate(self.columns[column]) if named.id_of(name) is None
            )
            raise ParseError(self.path, int(self.lines[row]), error.message) from None

    def weights(self) -> list[Any]:
        """The last column: integers where all are, so that they stay exact."""
        cells = self.columns[-1]
        if all(map(str.isdecimal, cells)) and max(map(len, cells), default=0) < 100:
            return list(map(int, cells))
        has_decimal_commas = any("," in c and not _MAY_BE_THOUSANDS.fullmatch(c) for c in cells)
        for line, cell in zip(self.lines.tolist(), cells, strict=True):
            if not _NUMBER.fullmatch(cell) or float(cell.replace(",", ".")) < 0:
                raise ParseError(
                    self.path, line, f"a weight is a number that is not negative, not {cell!r}"
                )
            if "," in cell and not has_decimal_commas:
                raise ParseError(
                    self.path,
                    line,
                    f"{cell!r} could have a decimal comma or a thousands separator",
                    "write it with a point, or with neither",
                )
        return [float(cell.replace(",", ".")) for cell in cells]


def read_table(source: Source, kind: _core.TableKind) -> Table:
    with open_text(source) as chunks:
        columns, lines, notes = _core.read_table(chunks, name_of(source), kind)
    table = Table(name_of(source), [NameLabels(names)[:] for names in columns], lines, notes)
    if kind == _core.TableKind.pairs:
        return table
    # Weights tell for certain whether the first row holds headings.
    table.notes = [note for note in notes if "--header" not in note]
    if (
        len(lines) > 1
        and table.columns[-1][0][0].isalpha()
        and table.columns[-1][0].lower() not in ("nan", "inf")
    ):
        table.columns, table.lines = [column[1:] for column in table.columns], lines[1:]
    return table
