"""A column of weights as numbers, however its locale writes them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ..._base.arguments import as_weight
from ..._base.errors import ParseError

_PLAIN = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
#: One separator with three digits after it, which may mark thousands or decimals.
_AMBIGUOUS = re.compile(r"\+?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
#: Groups of three digits, in a number that has a single reading, by its decimal separator.
_GROUPED = {
    point: re.compile(
        rf"\+?[1-9]\d{{0,2}}(?:(?:[{group}]\d{{3}})+[{point}]\d+|(?:[{group}]\d{{3}}){{2,}})",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}
#: Groups of three digits with spaces of any kind or apostrophes between them.
_SPACED = re.compile(r"\+?[1-9]\d{0,2}(?:[ \u00a0\u2009\u202f'\u2019]\d{3})+([.,]\d+)?", re.ASCII)
_NAMES = {".": "point", ",": "comma"}
_MOST_DIGITS = 100
_SIGNS = ("+", "-", "\u2212")
_SIGN = re.compile(r"^.(?=[\d.,])")
_WEIGHT_RULE = "a weight is a number that is not negative"


def parse_weights(
    cells: Sequence[str], lines: Sequence[int], path: str, notes: list[str]
) -> list[Any]:
    """Return the weights, as integers if all are, so that they stay exact.

    A cell such as ``1,500`` has two readings. It is refused unless other cells of the column show
    which separator is the decimal one.
    """
    if any(map(_SPACED.fullmatch, cells)):
        cells = [re.sub(r"[^\d.,]", "", c) if _SPACED.fullmatch(c) else c for c in cells]
    if all(map(str.isdecimal, cells)) and max(map(len, cells), default=0) < _MOST_DIGITS:
        return list(map(int, cells))
    grouped_point = next((p for c in cells if len(c) > 6 for p in ".," if _is_grouped(c, p)), None)
    has_decimal_commas = any("," in c and not _AMBIGUOUS.fullmatch(c) for c in cells)
    point = grouped_point or ("," if has_decimal_commas else ".")
    weights = []
    for line, cell in zip(lines, cells, strict=True):
        try:
            weights.append(_parse(cell, point, has_groups=grouped_point is not None))
        except ValueError as error:
            raise ParseError(path, line, *error.args) from None
    pointed = [cell for cell in cells if not cell.isdecimal()]
    if not grouped_point and point == "." and pointed and all(map(_AMBIGUOUS.fullmatch, pointed)):
        notes.append(f"the point in {pointed[0]} was read as a decimal point")
    return weights


def parse_costs(
    cells: Sequence[str], lines: Sequence[int], path: str, notes: list[str]
) -> list[Any]:
    """Return numbers as `parse_weights` does, but each may have a sign."""
    sizes = [_SIGN.sub("", cell) if cell.startswith(_SIGNS) else cell for cell in cells]
    try:
        numbers = parse_weights(sizes, lines, path, notes)
    except ParseError as error:
        reason = error.args[2].replace(_WEIGHT_RULE, "a cost is a number")
        raise ParseError(path, error.line, reason.replace("weights", "costs"), error.hint) from None
    return [-n if c.startswith(_SIGNS[1:]) else n for n, c in zip(numbers, cells, strict=True)]


def _is_grouped(cell: str, point: str) -> bool:
    return _GROUPED[point].fullmatch(cell) is not None


def _parse(cell: str, point: str, *, has_groups: bool) -> float:
    """Return the number in a cell, or raise `ValueError` with the reason and perhaps a hint."""
    other = "," if point == "." else "."
    is_ambiguous = other in cell and _AMBIGUOUS.fullmatch(cell)
    if is_ambiguous and not has_groups:
        if point == ".":
            raise ValueError(
                f"{cell!r} could have a decimal comma or a thousands separator",
                "write it with a point, or with neither",
            )
        raise ValueError(
            f"beside decimal commas, the point in {cell!r} may mark thousands",
            "write it with a decimal comma, or with neither",
        )
    if other in cell and has_groups:
        if not is_ambiguous and not _is_grouped(cell, point):
            raise ValueError(
                f"other weights have a decimal {_NAMES[point]}, and {cell!r} does not fit that",
                "write all the weights in one way",
            )
        cell = cell.replace(other, "")
    if not _PLAIN.fullmatch(cell) or (weight := as_weight(cell.replace(",", "."))) < 0:
        raise ValueError(f"{_WEIGHT_RULE}, not {cell!r}")
    return weight
