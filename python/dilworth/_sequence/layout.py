"""Where on its sequence each step of a haplotype lies."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._base.arguments import Ids, Offsets
from .._base.words import counted
from .catalogue import VG_FRAGMENT, Catalogue, Piece


class Layout(NamedTuple):
    """The steps that have bases, in order of their starts, which count from 0."""

    starts: Offsets
    segments: Ids
    is_reversed: Any


def lay_out(
    catalogue: Catalogue, pieces: list[Piece], lengths: Offsets
) -> tuple[Layout, list[str]]:
    """Place the steps of the pieces, and return notes on what had to be assumed for that."""
    parts: list[Layout] = []
    #: The lines to which each assumption applies.
    assumed: dict[str, list[int]] = {}
    end, vg_start = 0, ""
    for piece in pieces:
        segments, is_reversed = catalogue.steps_of(piece)
        sizes = lengths[segments]
        length = int(sizes.sum())
        start, assumption = _start_of(piece, length, end)
        end = start + length
        if assumption:
            assumed.setdefault(assumption, []).append(piece.line)
        if piece.type == "P" and (fragment := VG_FRAGMENT.match(piece.name)) and int(fragment[2]):
            vg_start = vg_start or fragment[2]
            guess = f"the fourth field of a name, such as {vg_start}, is its start, as in vg"
            assumed.setdefault(guess, []).append(piece.line)
        has_bases = sizes > 0
        if not has_bases.all():
            assumed.setdefault("a segment without a length counts as 0 bases", []).append(
                piece.line
            )
        starts = np.cumsum(sizes) - sizes + start
        parts.append(Layout(starts[has_bases], segments[has_bases], is_reversed[has_bases]))
    notes = [
        f"on {pieces[0].haplotype!r}, {assumption} (line {lines[0]}"
        + (f" and {counted(len(lines) - 1, 'other')})" if lines[1:] else ")")
        for assumption, lines in assumed.items()
    ]
    return _merged(parts), notes


def _start_of(piece: Piece, length: int, previous_end: int) -> tuple[int, str]:
    """Return the position of the first base of a piece, and what that assumes."""
    if piece.start is None and piece.type == "P":
        return 0, ""
    if piece.start is None or (piece.type == "W" and piece.start == piece.end and length):
        return previous_end, "a walk that gives no range starts at 0, or where the last one ended"
    if piece.end is None or piece.end - piece.start == length:
        return piece.start, ""
    if piece.type == "P" and piece.start > 0 and piece.end - piece.start + 1 == length:
        # This is how samtools and NCBI name a region.
        return piece.start - 1, (
            "the range in the name is taken to count from 1, as the path is as long as the range "
            "with both its ends"
        )
    return piece.start, "the range does not match the number of bases, so only its start is used"


def _merged(parts: list[Layout]) -> Layout:
    """Join the parts in order of position. A step that several of them share is kept once."""
    if len(parts) == 1:
        return parts[0]
    columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
    if (np.diff(columns[0]) > 0).all():
        return Layout(*columns)
    order = np.lexsort(columns[::-1])
    columns = [column[order] for column in columns]
    is_new = np.append(True, np.any([column[1:] != column[:-1] for column in columns], axis=0))
    return Layout(*(column[is_new] for column in columns))
