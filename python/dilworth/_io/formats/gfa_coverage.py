"""The coverage of the segments of a GFA file, as the weights of its vertices."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ... import _core
from ..._base.arguments import HEAVIEST_FLOW, Reals, as_weight
from ..._base.errors import ParseError
from ..._base.labels import NameLabels
from ..._base.words import counted
from ..parsed import Parsed

#: The tags that hold a mean depth. The specification defines none, so each assembler has its own.
_DEPTHS = ("dp", "DP", "ll", "km", "rd")
#: The tags of the specification. They count k-mers, reads and fragments, and grow with the length.
_COUNTS = ("KC", "RC", "FC")

_NUMBER = re.compile(r"[if]:[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_OVERLAP = re.compile(r"([0-9]{1,18})M")
_USE_TABLE = "--weights (vertex_weights= in Python) gives the weights instead"


class _Segment(NamedTuple):
    name: str
    line: int
    #: The length of the sequence, or None if that is left out.
    length: int | None
    #: The type and the value of each tag, such as "f:1.5".
    tags: dict[str, str]


class CoverageReader:
    """Reads the graph of a file, and the tags that may give its coverage."""

    def __init__(self, chunks: Iterator[bytes], path: str) -> None:
        self._path = path
        digraph, segments, self._overlaps = _core.read_gfa_with_tags(chunks, path)
        self._segments = list(map(_Segment._make, segments))
        self.digraph = Parsed(*digraph[:3], format="gfa")

    def coverage(self, tag: str | None) -> Reals:
        """Return the weight of each vertex, or NaN for none, and add a note on what they are."""
        frequency = Counter(name for segment in self._segments for name in segment.tags)
        known = [name for name in _DEPTHS + _COUNTS if frequency[name]]
        chosen = tag or max(known, key=frequency.__getitem__, default=None)
        if chosen is None or not frequency[chosen]:
            wanted = f"the tag {tag}" if tag else f"a coverage tag ({', '.join(_DEPTHS + _COUNTS)})"
            others = f"--weight-tag picks one of {', '.join(sorted(frequency))}; " * bool(frequency)
            raise ParseError(self._path, None, f"no segment has {wanted}", others + _USE_TABLE)
        tagged = [segment for segment in self._segments if chosen in segment.tags]
        weights = {segment.name: self._number(segment, chosen) for segment in tagged}
        meaning = f"the tag {chosen}"
        if chosen in _COUNTS:
            overlap = self._common_overlap() if chosen == "KC" else 0
            for segment in tagged:
                weights[segment.name] /= self._positions(segment, chosen, overlap)
            meaning += ", divided by its length" + f" less the overlap of {overlap}" * bool(overlap)
        notes = self.digraph.notes
        if not tag:
            others = ", ".join(name for name in known if name != chosen)
            meaning += "; --weight-tag picks another" + f", such as {others}" * bool(others)
        if not tag or chosen in _COUNTS:
            notes.append(f"the weight of a segment is {meaning}")
        if lacking := [segment for segment in self._segments if chosen not in segment.tags]:
            notes.append(
                f"gave no weight to {counted(len(lacking), 'segment')} without the tag {chosen}, "
                f"the first on line {lacking[0].line}"
            )
        return weights_of_segments(NameLabels(self.digraph.names), weights, self._path)

    def _number(self, segment: _Segment, tag: str) -> float:
        text = segment.tags[tag]
        if not _NUMBER.fullmatch(text) or not 0 <= (value := as_weight(text[2:])) <= HEAVIEST_FLOW:
            reason = f"expected a number from 0 to 2^53 in the tag {f'{tag}:{text}'!r:.80}"
            raise ParseError(self._path, segment.line, reason)
        return value + 0.0  # This turns -0.0 into 0.0.

    def _common_overlap(self) -> int:
        """Return the overlap of all links. In a de Bruijn graph, no k-mer starts within it."""
        overlaps = {"0M" if overlap == "*" else overlap for overlap in self._overlaps} or {"0M"}
        if len(overlaps) > 1 or not (match := _OVERLAP.fullmatch(min(overlaps))):
            raise ParseError(
                self._path,
                None,
                "the tag KC counts k-mers, but the links do not all overlap by one length, so the "
                "number of k-mers in a segment is unknown",
                f"--weight-tag picks another tag; {_USE_TABLE}",
            )
        return int(match[1])

    def _positions(self, segment: _Segment, tag: str, overlap: int) -> float:
        length: float | None = segment.length
        if length is None and "LN" in segment.tags:
            length = self._number(segment, "LN")
        if length is None or length <= overlap:
            fault = "has no sequence and no tag LN" if length is None else "is too short"
            reason = f"segment {segment.name!r} {fault}, so its count {tag} gives no coverage"
            raise ParseError(self._path, segment.line, reason, _USE_TABLE)
        return length - overlap


def weights_of_segments(labels: NameLabels, weights: Mapping[str, float], path: str) -> Reals:
    """Give each vertex the weight of its segment. Refuse a segment that is two vertices."""
    segments = [name[:-1] for name in labels]
    doubled = [name for name, count in Counter(segments).items() if count > 1 and name in weights]
    if doubled:
        name = doubled[0]
        raise ParseError(
            path,
            None,
            f"links join the two strands of {counted(len(doubled), 'segment')}, such as {name!r}, "
            f"and nothing says how much of its weight belongs to {name}+ and how much to {name}-",
            f"leave out those components, or give {name}+ and {name}- a weight each with --weights "
            "(vertex_weights= in Python)",
        )
    return np.array([weights.get(name, math.nan) for name in segments], np.float64)
