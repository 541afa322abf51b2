"""The rows of the formats that the core reads, and that C++ programs therefore have too."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ... import _core
from ..format import Format, Write
from ..options import TABLE_OPTIONS, ReadOptions
from ..parsed import Parsed


def core_format(name: str, *suffixes: str, **fields: Any) -> Format:
    """Return the row of a format. The core checks for itself which options apply to it."""
    return Format(
        name,
        suffixes,
        lambda file: file.core_format == name,
        read_in_core,
        options=TABLE_OPTIONS,
        **fields,
    )


def read_in_core(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read the format that the options name, or else the one that the whole file shows."""
    graph, names, notes, found = _core.read_graph(chunks, path, options.for_core())
    return Parsed(graph, names, notes, found.name)


def core_writer(name: str) -> Callable[[Write, _core.Graph, _core.Names], None]:
    format = _core.Format.__members__[name]
    return lambda write, graph, names: _core.write_graph(write, graph, names, format)
