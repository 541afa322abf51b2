"""Recognises the refused text formats that one pattern cannot tell from an edge list."""

from __future__ import annotations

import re
from enum import IntEnum
from itertools import pairwise

from ..._core import is_not_a_row, is_number
from ..format import Sample, has_row, opens_with

#: The list of vertices may be longer than the sample, so its first two rows are evidence too.
is_pajek = opens_with(
    r"(\*network\b.*\n)?\*vertices[ \t]+\d+\b.*\n"
    r"(1\b.*\n2\b|(.*\n)*\*((arcs|edges)(list)?|matrix)([ \t]+:.*)?$)"
)
is_dimacs = opens_with(
    r"(c([ \t].*)?\n)*p[ \t]+(sp|max|min|asn|mat|edges?|col|tw|cnf)([ \t]+\d+\b){2}"
)


def has_json(file: Sample) -> object:
    opens_value = opens_with(r'([{[]|\{\}|\[\])$|\{"|\[[{[]')
    return opens_value(file) or has_row(r'\[?\{"(?!.*\t).*":')(file)


def is_printed(file: Sample) -> object:
    """Python prints edges as "(1, 2)", "[(1, 2), (2, 3)]" or "{1: [2, 3]}"."""
    whole = opens_with(r"\{'|\{\S*:\s(?s:.*)\}\Z|\[\((?s:.*)\)\]\Z")
    return whole(file) or _all_match(r"[([][^]),]*,[^])]*[])],?", file.rows)


def is_sif(file: Sample) -> bool:
    """Each row has a source, a kind of interaction and targets, or else a lone vertex."""
    rows = [row for row in file.rows if " " in row or "\t" in row]
    if file.suffix == ".sif":
        return any(len(row.split()) > 2 for row in rows)
    for row in rows:
        after_source = row.split("\t" if "\t" in row else None, 1)[1]
        found = re.fullmatch(r"\s*(pp|pd|interacts|interacts-with)\s+([^{\s].*)", after_source)
        if not found or is_number(found[2]):
            return False
    return bool(rows)


def is_mermaid(file: Sample) -> object:
    """A block between two rows "---" may give the diagram a title."""
    has_head = opens_with(
        r"(---\n(.*\n)*?---\n)?(graph|flowchart|(state|class|er)Diagram(-v2)?)"
        r"([ \t]+(TD|TB|BT|LR|RL)\b.*)?$"
    )
    return has_head(file) and has_row(r".*(--|==>|\.->)")(file)


def is_graph6(file: Sample) -> object:
    has_header = opens_with(">>(graph|sparse|digraph)6<<")(file)
    return has_header or (
        _all_match("[:&]?[?-~]+", file.rows) and all(map(_fits_graph6, file.rows))
    )


def _fits_graph6(row: str) -> bool:
    """A row has a mark of its kind, a count of vertices, and six bits of the matrix a character.

    Sparse6 lists edges instead, so its length is not fixed.
    """
    data = row.lstrip(":&")
    n = ord(data[0]) - ord("?")
    length = 1 + ((n * n if row[0] == "&" else n * (n - 1) // 2) + 5) // 6
    return row[0] == ":" or len(data) == length or (data[0] == "~" and len(data) > length)


def is_yaml(file: Sample) -> object:
    """Rows such as "a: [b, c]" are left to the reader of rules, which takes them as YAML does."""
    if opens_with(r"---$|%yaml |- \S*:(\s|$)")(file) or has_row(r"\S*:[ \t]+\{")(file):
        return True
    if file.suffix in (".yaml", ".yml") and not _all_match(r".*\]", file.rows):
        return has_row(r"\S*:(\s|$)")(file) or _has_nested_item(file)
    return _has_nested_item(file)


def _has_nested_item(file: Sample) -> bool:
    return any(
        line.endswith(":") and not is_not_a_row(line) and re.match(r"\s*- | +\S*:(\s|$)", below)
        for line, below in pairwise(file.lines)
    )


def is_harwell_boeing(file: Sample) -> object:
    """The third line has a type such as RUA, and the fourth Fortran's formats, such as (16I5)."""
    return re.match(r"(?i)\s*[rcpi].[ae](\s+\S+){2}\s+\d+\b.*\n\s*\(", "\n".join(file.lines[2:4]))


def _all_match(pattern: str, rows: list[str]) -> bool:
    return bool(rows) and all(re.fullmatch(pattern, row) for row in rows)


class _Likeness(IntEnum):
    """How much a text looks like a format whose sections start with what is else a comment."""

    NONE = 0
    #: It is valid in the format, but is far more likely an edge list.
    FAINT = 1
    DOUBTFUL = 2
    CLEAR = 3


def is_lgl(file: Sample) -> bool:
    return _likeness_to_lgl(file) >= (_Likeness.FAINT if file.suffix == ".lgl" else _Likeness.CLEAR)


def is_tgf(file: Sample) -> bool:
    return _likeness_to_tgf(file) >= (_Likeness.FAINT if file.suffix == ".tgf" else _Likeness.CLEAR)


def note_lgl(file: Sample) -> str | None:
    if _likeness_to_lgl(file) != _Likeness.DOUBTFUL:
        return None
    return (
        f"{file.lines[0]!r:.80} was read as a comment, though in LGL it names a vertex; "
        "--format edges says that the file is not LGL"
    )


def note_tgf(file: Sample) -> str | None:
    if _likeness_to_tgf(file) != _Likeness.DOUBTFUL:
        return None
    return (
        "the first rows were read as edges, though they may number vertices, as in TGF; "
        "--format edges says that they are edges"
    )


def _likeness_to_lgl(file: Sample) -> _Likeness:
    """In LGL, a line "# vertex" is followed by a row for each neighbour, perhaps with a weight."""
    heads: list[str] = []
    neighbours, weights = set(), set()
    for first, *rest in filter(None, map(str.split, file.lines)):
        has_weight = all(is_number(word) or word in ("NaN", "Inf") for word in rest)
        if first == "#" and len(rest) == 1 and rest[0] not in heads:
            heads += rest
        elif heads and len(rest) < 2 and has_weight and set(first).isdisjoint(",;|#"):
            neighbours |= {first} - {heads[-1]}
            weights.update(rest)
        else:
            return _Likeness.NONE
    if not heads:
        return _Likeness.NONE
    # As an edge list, the file would have no edge, or vertices among its comments, or fractions
    # for targets and none for sources.
    has_fractions = [
        any("." in w and is_number(w) for w in words) for words in (neighbours, weights)
    ]
    if (neighbours and not weights) or neighbours & set(heads) or has_fractions == [False, True]:
        return _Likeness.CLEAR
    are_numbered = bool(neighbours) and all(map(is_number, neighbours))
    if are_numbered and not any(map(is_number, heads)):
        return _Likeness.FAINT  # This is probably a comment such as "# edges", above "1 2".
    most_comments = 2 if are_numbered else 1
    return _Likeness.CLEAR if len(heads) > most_comments else _Likeness.DOUBTFUL


def _likeness_to_tgf(file: Sample) -> _Likeness:
    """In TGF, rows "id label" are followed by a line "#", and then by edges between those ids."""
    lines = [line.strip() for line in file.lines]
    if "#" not in lines:  # The list of vertices may be longer than the sample.
        return _Likeness.DOUBTFUL if _numbers_labels(lines) else _Likeness.NONE
    mark = lines.index("#")
    vertices, edges = (
        [line.split() for line in part if not is_not_a_row(line)]
        for part in (lines[:mark], lines[mark:])
    )
    labels = {id: " ".join(words) for id, *words in vertices}
    joins_ids = all(len(edge) > 1 and edge[0] in labels and edge[1] in labels for edge in edges)
    if not labels or len(labels) < len(vertices) or not joins_ids:
        return _Likeness.NONE
    # Where "labels" are ids too, the rows above the mark are more likely edges.
    if any(label != id and label in labels for id, label in labels.items()):
        return _Likeness.DOUBTFUL if edges else _Likeness.FAINT
    return _Likeness.CLEAR if edges else _Likeness.DOUBTFUL


def _numbers_labels(lines: list[str]) -> bool:
    """Tell whether many rows count up from 0 or 1, each with words of its own beside its number."""
    labels = set()
    for number, line in enumerate(lines, 0 if lines and lines[0].startswith("0") else 1):
        words = line.split()
        if words[:1] != [str(number)] or any(map(is_number, words[1:2])):
            return False
        labels.add(tuple(words[1:]))
    return len(labels) == len(lines) >= 100
