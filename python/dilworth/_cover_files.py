"""Reading back the covers that the command line writes."""

from __future__ import annotations

import csv
import io
import json

from ._errors import ParseError
from ._graph import Graph
from ._input import Source, name_of, open_text


def read_cover(source: Source, graph: Graph, encoding: str | None) -> list[list[str]]:
    """Also takes the counted format, whose first line is the number of paths."""
    paths = read_paths(source, encoding)
    count = str(len(paths) - 1)
    is_needed = graph._labels.id_of(count) is not None and not any(
        count in path for path in paths[1:]
    )
    return paths[1:] if paths[:1] == [[count]] and not is_needed else paths


def read_paths(source: Source, encoding: str | None) -> list[list[str]]:
    """A path a line, or the JSON of `dilworth cover --json`."""
    name = name_of(source)
    with open_text(source, encoding) as chunks:
        data = b"".join(chunks)
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    if text.lstrip().startswith('{"'):
        try:
            return [list(map(str, path)) for path in json.loads(text)["paths"]]
        except json.JSONDecodeError as error:
            raise ParseError(name, error.lineno, error.msg) from None
        except (KeyError, TypeError, RecursionError):
            raise ParseError(name, None, 'expected "paths", a list of lists') from None
    if '"' not in text:
        return list(filter(None, map(str.split, text.splitlines())))
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=" ", strict=True)
    try:
        return list(filter(None, (list(filter(None, row)) for row in rows)))
    except csv.Error as error:
        raise ParseError(name, rows.line_num, str(error)) from None
