"""A DataFrame as a table. The core finds its layout and judges it, as it does for a file.

Rows are counted from 0 in messages, as `DataFrame.iloc` counts them.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, compress, repeat
from operator import is_not
from typing import Any

import numpy as np

from ... import _core
from ..._base.errors import InputError, InputTypeError, ParseError
from ..._base.labels import Labels
from ..notes import unless_used, warn_of
from ..options import read_options
from .evidence import NoEdgeListError, as_csv, judge_edges
from .frame_cells import Frame, as_text
from .numbers import parse_costs, parse_weights
from .table import note_texts

_ORIGIN = "the table"
_ROWS_IN_SAMPLE = 100
#: Once the source and target columns are known, only this many rows of numbers are checked for
#: signs that the table is not an edge list.
_ROWS_OF_NUMBERS_JUDGED = 1 << 14
_LINE = re.compile(r"(?<!')\bline (\d+)")
_AS_MATRIX = "pass an adjacency matrix as scipy.sparse.csr_array(frame.fillna(0))"
_AS_PAIRS = "to take two columns as they are, pass zip(frame[source], frame[target])"


def read_edge_frame(data: Any, used: str | None = None) -> list[Hashable]:
    """Return a tail, its head, the next tail, and so on. None stands for an empty end.

    `used` is the heading of another column that the caller reads.
    """
    frame = Frame(data).with_ends_from_index()
    if len(frame.headings) < 2:
        raise InputError("a table of edges needs a source and a target column")
    layout = _find_layout(frame, _core.TableKind.pairs)
    notes: list[str] = []
    sources, targets = _read_ends(frame, layout, notes)
    if not sources:
        return []
    columns = _columns_to_judge(frame, layout)
    with _refusing_frame():
        verdict = judge_edges(columns, frame.texts if frame.has_headings else None)
    warn_of(_by_row(unless_used(verdict.notes, used), frame.has_headings) + notes, _ORIGIN)
    if verdict.is_adjacency_list:
        others = columns[layout.positions[0] + 1 :]
        sources, targets = _with_one_label_for_each_name(
            sources * len(others), list(chain.from_iterable(others)), []
        )
    ends: list[Hashable] = [None] * (2 * len(sources))
    ends[0::2], ends[1::2] = sources, targets
    return ends


def read_edge_column(data: Any, heading: str, *, are_costs: bool) -> list[Any]:
    """Return the numbers in a column of a table of edges, with None for an empty cell."""
    frame = Frame(data).with_ends_from_index()
    position = frame.position_of(heading)
    if position in _find_layout(frame, _core.TableKind.pairs).positions[:2]:
        raise InputError(
            f"column {heading!r} was read as the sources or the targets, so it cannot hold "
            + ("costs" if are_costs else "weights"),
            "call the columns of the vertices 'source' and 'target'",
        )
    return _as_numbers(frame.column(position), range(len(frame)), are_costs=are_costs)


def read_flow_frame(data: Any, weight: Hashable, *, is_optional: bool) -> list[list[Any]]:
    """Return the sources, the targets and the weights. `weight` may be the heading of the last.

    If weights are optional, an empty one is None.
    """
    frame = Frame(data).with_ends_from_index()
    if len(frame.headings) < 3:
        raise InputError(
            "the table needs a source, a target and a weight column", "weight= names the last"
        )
    layout = _find_layout(frame, _core.TableKind.edge_weights, weight)
    notes = note_texts(layout.notes, ())
    columns = [*_read_ends(frame, layout, notes), frame.column(layout.positions[2])]
    with _refusing_frame():
        top = as_csv(
            frame.top(_ROWS_IN_SAMPLE).columns(), frame.texts if frame.has_headings else None
        )
        if weight is None and (reason := _core.object_to_flow(top)):
            raise NoEdgeListError(reason, None)
        rows, filled = _filled_rows(frame, layout, columns, 2 if is_optional else 3)
        if rows:
            notes += judge_edges(columns[:2], ["source", "target"]).notes
    filled[2] = _as_numbers(filled[2], rows, are_costs=False)
    warn_of(notes, _ORIGIN)
    return filled


def read_companion_frame(
    data: Any, kind: _core.TableKind, labels: Labels, *, are_costs: bool = False
) -> list[list[Any]]:
    """Return the columns of a table of edges or weights for the graph that has these `labels`.

    A cell names a vertex by its label or by the text of that, since the labels of a graph from a
    file are strings where pandas finds numbers.
    """
    frame = Frame(data).with_ends_from_index()
    has_weights = kind != _core.TableKind.pairs
    num_names = 1 if kind == _core.TableKind.vertex_weights else 2
    if len(frame.headings) < num_names + has_weights:
        raise InputError(f"the table needs {num_names + has_weights} columns")
    by_text = dict(zip(map(str, labels), labels, strict=True))
    layout = _find_layout(frame, kind, None, by_text, are_costs=are_costs)
    columns = list(map(frame.column, layout.positions))
    rows, columns = _filled_rows(frame, layout, columns, len(columns))
    for column in columns[:num_names]:
        column[:] = [
            v if labels.id_of(v) is not None else by_text.get(as_text(v), v) for v in column
        ]
    if has_weights:
        columns[-1] = _as_numbers(columns[-1], rows, are_costs=are_costs)
    warn_of(note_texts(layout.notes, ()), _ORIGIN)
    return columns


def _find_layout(
    frame: Frame,
    kind: _core.TableKind,
    weight: Hashable = None,
    vertices: dict[str, Any] | None = None,
    *,
    are_costs: bool = False,
) -> _core.TableLayout:
    given = None if weight is None else ["", "", str(frame.position_of(weight) + 1)]
    options = read_options(None, given, None, True, 1).for_core()
    top = frame.top(_ROWS_IN_SAMPLE).columns()
    rows = [list(map(as_text, row)) for row in zip(*top, strict=True)]
    is_vertex = None if vertices is None else vertices.__contains__
    layout = _core.find_layout(
        [frame.texts, *rows], _core.TableRequest(kind, options, is_vertex, are_costs)
    )
    if max(layout.positions) >= len(frame.headings):
        raise InputError("beside its row numbers, the table has too few columns")
    for position in layout.positions:
        frame.position_of(frame.headings[position])  # This refuses a heading that is repeated.
    if vertices is None and not layout.are_columns_named:
        _refuse_headings_in_rows(rows)
    return layout


def _read_ends(frame: Frame, layout: _core.TableLayout, notes: list[str]) -> list[list[Any]]:
    """Return the sources and the targets, after the checks that only a DataFrame needs."""
    if (marks := layout.direction_column) is not None:
        _refuse_undirected(frame.texts[marks], frame.column(marks))
    ends = list(map(frame.column, layout.positions[:2]))
    for position, values in zip(layout.positions, ends, strict=False):
        frame.require_exact_names(position, values)
        try:
            hash(tuple(values))
        except TypeError as error:
            raise InputTypeError(
                f"column {frame.headings[position]!r} has a cell that is no vertex ({error})",
                "give each edge a row of its own, as DataFrame.explode does",
            ) from None
    if not layout.are_columns_named:
        _check_axes(frame, layout, ends, notes)
    return _with_one_label_for_each_name(ends[0], ends[1], notes)


def _columns_to_judge(frame: Frame, layout: _core.TableLayout) -> list[list[Any]]:
    """Return the columns to check for signs that the table is not an edge list.

    The check writes the cells out as text, which is slow. So if the source and target columns of a
    long table are known, numbers past the first rows are left out where they cannot matter.
    """
    columns = frame.columns()
    is_sure = layout.are_columns_named or len(columns) == 2
    if not is_sure or len(frame) <= _ROWS_OF_NUMBERS_JUDGED:
        return columns
    kinds = [set(map(type, column)) for column in columns]
    if all(kinds[position] == {int} for position in layout.positions):
        return [column[:_ROWS_OF_NUMBERS_JUDGED] for column in columns]
    blanks = [None] * (len(frame) - _ROWS_OF_NUMBERS_JUDGED)
    for position, column in enumerate(columns):
        if position not in layout.positions and kinds[position] <= {int, float, type(None)}:
            columns[position] = column[:_ROWS_OF_NUMBERS_JUDGED] + blanks
    return columns


def _check_axes(
    frame: Frame, layout: _core.TableLayout, ends: list[list[Any]], notes: list[str]
) -> None:
    """Look for vertices in the index and among the headings, where a list of edges has none."""
    index = [] if frame.index is None else frame.index.to_list()
    has_names_in_index = bool(index) and not set(map(type, index)) <= {int}
    has_own_labels = has_names_in_index or frame.has_headings
    shared = set(index).intersection(frame.headings) if has_own_labels else set()
    if frame.is_pivoted or len(shared) > 1 or (shared and has_names_in_index):
        raise InputError(
            "the table looks like an adjacency matrix, not a list of edges", _AS_MATRIX
        )
    vertices = {*ends[0], *ends[1]}
    if has_names_in_index and index not in ends and (named := vertices.intersection(index)):
        raise InputError(
            f"the index of the table has the vertex {next(filter(named.__contains__, index))!r}, "
            "and only columns are read",
            "if it holds the sources, pass frame.reset_index()",
        )
    texts = set(map(str, vertices)) if frame.has_headings else ()
    if heading := next((t for p in layout.positions[:2] if (t := frame.texts[p]) in texts), None):
        notes.append(
            f"the heading {heading!r} also names a vertex; if the headings are an edge, load the "
            "table with header=None"
        )


def _refuse_headings_in_rows(rows: list[list[str]]) -> None:
    """Refuse a table that was loaded with a title, or with nothing, for its headings."""
    for i, row in enumerate(rows[: _core.MOST_TITLE_ROWS]):
        if (positions := _core.find_edge_columns(row)) is None:
            continue
        words = {row[position] for position in positions}
        if words.isdisjoint(chain.from_iterable(rows[:i] + rows[i + 1 :])) and len(rows) > i + 1:
            raise InputError(
                f"row {i} of the table looks like its headings",
                f"say where they are with header= when you load it; {_AS_PAIRS}",
            )


def _refuse_undirected(heading: str, values: list[Any]) -> None:
    texts = list(map(str, values))
    for text in dict.fromkeys(texts):
        if _core.marks_undirected(heading, as_text(text)):
            raise InputError(
                f"column {heading!r} marks the edge in row {texts.index(text)} as undirected",
                "paths need directed edges; without that column, each leads from source to target",
            )


@contextmanager
def _refusing_frame() -> Iterator[None]:
    """Reword the edge list reader's refusal with a row number and advice that suit a DataFrame."""
    try:
        yield
    except NoEdgeListError as error:
        place = _ORIGIN if error.row is None else f"{_ORIGIN}, row {error.row}"
        advice = _AS_MATRIX if "matrix" in error.reason else error.advice
        hint = f"{advice}; {_AS_PAIRS}" if advice else _AS_PAIRS
        raise InputError(f"{place}: {error.reason}", hint) from None


def _by_row(notes: list[str], has_headings: bool) -> list[str]:
    """Replace each "line N" in the reader's notes with the matching row of the DataFrame."""
    return [_LINE.sub(lambda line: f"row {int(line[1]) - 1 - has_headings}", n) for n in notes]


def _filled_rows(
    frame: Frame, layout: _core.TableLayout, columns: list[list[Any]], num_required: int
) -> tuple[list[int], list[list[Any]]]:
    """Return the numbers and the columns of the rows that are not empty.

    Each of those must have a value in the first `num_required` columns.
    """
    is_filled = np.array([list(map(is_not, column, repeat(None))) for column in columns], np.bool_)
    is_row = is_filled.any(axis=0)
    if (gaps := np.argwhere((is_row & ~is_filled[:num_required]).T)).size:
        row, role = gaps[0]
        heading = frame.headings[layout.positions[role]]
        raise InputError(f"column {heading!r} has no value in row {row}")
    keeps = np.ravel(is_row).tolist()
    return np.flatnonzero(is_row).tolist(), [list(compress(column, keeps)) for column in columns]


def _as_numbers(values: list[Any], rows: Sequence[int], *, are_costs: bool) -> list[Any]:
    """Read numbers that pandas has left as text, such as "1,200.5", as those of a file are read."""
    if str not in set(map(type, values)):
        return values
    parse = parse_costs if are_costs else parse_weights
    is_filled = [value is not None for value in values]
    cells = list(map(as_text, compress(values, is_filled)))
    notes: list[str] = []
    try:
        numbers = iter(parse(cells, list(compress(rows, is_filled)), _ORIGIN, notes))
    except ParseError as error:
        raise InputError(f"{_ORIGIN}, row {error.line}: {error.args[2]}", error.hint) from None
    warn_of(notes, _ORIGIN)
    return [None if value is None else next(numbers) for value in values]


def _with_one_label_for_each_name(
    sources: list[Any], targets: list[Any], notes: list[str]
) -> list[list[Any]]:
    """Make values that a file would have as one name, such as 7, "7" and " 7", one vertex.

    pandas gives each column a type of its own, and keeps the blank after a comma. An empty text is
    a missing value.
    """
    if str not in set(map(type, chain(sources, targets))):
        return [sources, targets]
    labels = dict.fromkeys(chain(sources, targets))
    replacements: dict[Any, Any] = {}
    texts = {label.strip(): label for label in labels if isinstance(label, str)}
    for label in labels:
        name = str(label).strip()
        if isinstance(label, float) and name not in texts:
            name = name.removesuffix(".0")
        if not isinstance(label, str | int | float) or name not in texts:
            continue
        if not name or label != (kept := name if name in labels else texts[name]):
            replacements[label] = kept if name else None
    if merged := next((item for item in replacements.items() if item[1] is not None), None):
        notes.append("{!r} and {!r} were read as one vertex, as they are in a file".format(*merged))
    if not replacements:
        return [sources, targets]
    return [list(map(replacements.get, column, column)) for column in (sources, targets)]
