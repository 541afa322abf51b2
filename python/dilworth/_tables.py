"""The files that go with a graph on the command line: weights, queries and lists of vertices."""

from __future__ import annotations

import re
from contextlib import suppress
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
    labels: NameLabels
    columns: list[list[str]]
    lines: Offsets
    notes: list[str]

    def ids(self, column: int) -> Ids:
        """The vertices that a column names."""
        try:
            return self.labels.find(self.columns[column])
        except InputError as error:
            row = next(
                i for i, name in enumerate(self.columns[column]) if self.labels.id_of(name) is None
            )
            raise ParseError(self.path, int(self.lines[row]), error.message, error.hint) from None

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
        pointed = [cell for cell in cells if not cell.isdecimal()]
        if pointed and all(
            _MAY_BE_THOUSANDS.fullmatch(c.replace(".", ",")) and "." in c for c in pointed
        ):
            self.notes.append(f"{self.path}: the point in {pointed[0]} was read as a decimal point")
        return [float(cell.replace(",", ".")) for cell in cells]


def read_table(
    source: Source, kind: _core.TableKind, labels: Labels, encoding: str | None
) -> Table:
    """The graph settles whether the first row holds headings: it does not if it names vertices."""
    path = name_of(source)
    with open_text(source, encoding) as chunks:
        data = b"".join(chunks)
    known = labels if isinstance(labels, NameLabels) else NameLabels(labels.as_names())
    has_weights = kind != _core.TableKind.pairs

    def parse(header: bool | None) -> Table:
        options = _core.ReadOptions(None, [], None, header, 1)
        columns, lines, notes = _core.read_table(iter([data]), path, kind, options)
        # The flags that the reader's notes suggest are for the graph's file.
        facts = [f"{path}: {note.split(';')[0]}" for note in notes if "--header" not in note]
        return Table(path, known, [NameLabels(names)[:] for names in columns], lines, facts)

    def starts_with_data(table: Table) -> bool:
        row = [cell for column in table.columns for cell in column[:1]]
        names = row[:-1] if has_weights else row
        return all(known.id_of(name) is not None for name in names) and row[len(names) :] != [
            "weight"
        ]

    with suppress(ParseError):  # A title row may lack a column.
        if starts_with_data(table := parse(False)):
            return table
    table = parse(None)
    if has_weights and not starts_with_data(table) and not _NUMBER.fullmatch(table.columns[-1][0]):
        table.columns, table.lines = [column[1:] for column in table.columns], table.lines[1:]
    return table
