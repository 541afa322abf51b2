"""Lists of a graph's vertices, and covers, which have any number of names on a row.

The graph settles what separates the names: each row is split in the first way that gives only
vertices. A row that no way suits is split at blanks, so that the caller can name what is wrong.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import TypeAlias

from ... import _core
from ..._base.errors import ParseError
from ..cells import from_text

#: The number of a row's first line, and its names.
Row: TypeAlias = tuple[int, list[str]]
_Split: TypeAlias = Callable[[str], list[str]]

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_OPENING_QUOTE = re.compile(r'(^|[ \t,;])"')


def _at(delimiter: str) -> _Split:
    return lambda row: list(filter(None, _core.split_cells(row, delimiter)))


def as_one_name(row: str) -> list[str]:
    return [name] if (name := row.strip(" \t")) else []


def as_csv(row: str) -> list[str]:
    return list(map(from_text, _at(",")(row)))


_WAYS: tuple[_Split, ...] = (*map(_at, " \t,;"), re.compile(r"[^ \t]+").findall, as_csv)


def read_rows(
    text: bytes, path: str, is_vertex: Callable[[str], bool], *first: _Split
) -> list[Row]:
    """Return the rows that are neither empty nor comments. The `first` ways are tried first."""
    rows = []
    for line, row in _logical_lines(_core.decode(text)[0], path):
        for split in first + _WAYS:
            if all(map(is_vertex, names := split(row))):
                break
        else:
            is_comment = row.lstrip().startswith("#") or _core.is_not_a_row(row)
            names = [] if is_comment else _at(" ")(row)
        if names:
            rows.append((line, names))
    return rows


def below_heading(rows: list[Row], is_vertex: Callable[[str], bool]) -> list[Row]:
    """Drop a known heading above a single column, with any titles above it."""
    for i, (_, words) in enumerate(rows[: _core.MOST_TITLE_ROWS]):
        if any(map(is_vertex, words)):
            break
        if _core.heads_vertices([" ".join(words)]):
            return rows[i + 1 :]
    return rows


def has_columns(text: bytes, rows: list[Row], is_vertex: Callable[[str], bool]) -> bool:
    """Tell whether a file holds more than names, in columns of which one may hold them."""
    are_known = [all(map(is_vertex, names)) for _, names in rows]
    if len(rows) < 2 or all(are_known) or (are_known[0] and len(rows[0][1]) > 1):
        return False
    # The last two lines are data, whatever the titles above them.
    last_lines = list(filter(None, map(bytes.rstrip, text.splitlines())))[-2:]
    return _core.heads_vertices(rows[0][1]) or all(re.search(b"[,;\t]", row) for row in last_lines)


def _logical_lines(text: str, path: str) -> Iterator[tuple[int, str]]:
    """Yield the numbered lines. One that ends inside a quoted name goes on in the next."""
    lines = enumerate(_LINE.findall(text), 1)
    for number, line in lines:
        parts = [line.removeprefix("\ufeff")]
        if line.count('"') % 2 and _OPENING_QUOTE.search(parts[0]) and parts[0][0] != "#":
            for _, more in lines:
                parts.append(more)
                if more.count('"') % 2:
                    break
            else:
                raise ParseError(path, number, "a quote is opened and not closed")
        yield number, "".join(parts).rstrip("\r\n")
