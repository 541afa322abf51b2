"""Hands a graph file to the reader of its format."""

from __future__ import annotations

from collections.abc import Iterator

from .._base.errors import DilworthError, InputError, ParseError
from .chunks import peek
from .format import SAMPLE_SIZE, Format, Sample
from .formats.dot_start import DotSearch, starts_as_dot
from .formats.flow import after_comments
from .formats.graphml import declared_encoding
from .formats.table import FORMATS, READ, format_named, recognise
from .input import Source, as_text, open_unpacked
from .lookalikes import note_lookalikes
from .options import TABLE_OPTIONS, ReadOptions
from .parsed import Parsed
from .tables.float_names import merge_float_names

FORCE_EDGES = "--format edges reads the file as an edge list anyway"

_LONGEST_SAMPLE = 1 << 26
#: Build tools may print a log and then a DOT graph, so most texts are searched for such a graph.
#: These formats are not: DOT is read directly, and GraphML or GML may quote DOT in a label.
_NEVER_A_LOG = ("dot", "graphml", "gml")


def read_any(source: Source, path: str, options: ReadOptions, encoding: str | None) -> Parsed:
    """Read a graph in any format. `path` names the source in messages."""
    given = None if options.format is None else format_named(options.format)
    with open_unpacked(source, shows_progress=True) as chunks:
        start, chunks = peek(chunks, SAMPLE_SIZE)
        format = given or recognise(Sample(start, path), is_binary=True, refuses=False)
        if format and format.is_binary:
            return _read_as(format, chunks, path, options)
        return read_text(as_text(chunks, path, encoding or declared_encoding(start)), path, options)


def read_text(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read a text in the given format, or else in the format that its start suggests.

    If the text turns out to be a program's log followed by a DOT graph, read that graph instead.
    """
    file, chunks = sample_of(chunks, path)
    if options.format is None:
        format = recognise(file, refuses=not options.columns)
        may_be_log = format is None or format.name not in _NEVER_A_LOG
    else:
        format = format_named(options.format)
        may_be_log = format.name == "dot" and not starts_as_dot(file.start[:SAMPLE_SIZE])
    if format and not may_be_log:
        return _read_as(format, chunks, path, options)

    search = DotSearch(chunks)
    try:
        parsed = _read_as(format or READ["edges"], search.above, path, options)
    except DilworthError:
        if (graph := search.finish()) is None:
            raise
    else:
        if (graph := search.finish()) is None:
            if format is None and not options.columns:
                parsed.notes += filter(None, (row.doubt(file) for row in FORMATS if row.doubt))
            return parsed
    parsed = _read_as(READ["dot"], graph, path, options)
    parsed.notes.insert(0, f"skipped the text above the graph, which starts on line {search.line}")
    return parsed


def sample_of(chunks: Iterator[bytes], path: str) -> tuple[Sample, Iterator[bytes]]:
    """Return a start of the text that shows more than comments, and all the chunks again."""
    size = SAMPLE_SIZE
    start, chunks = peek(chunks, size)
    while size <= len(start) < _LONGEST_SAMPLE and len(after_comments(start)) < SAMPLE_SIZE // 2:
        start, chunks = peek(chunks, size := 2 * len(start))
    return Sample(start, path), chunks


def refusal_of(format: Format, path: str) -> ParseError:
    reason = f"this looks like {format.name}, which cannot be read as a graph"
    return ParseError(path, None, reason, f"{format.hint}; {FORCE_EDGES}")


def _read_as(format: Format, chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    if format.read is None:
        raise refusal_of(format, path)
    unheeded = set(TABLE_OPTIONS) - set(format.options)
    if any(getattr(options, name) not in (None, []) for name in unheeded):
        raise InputError(
            f"{path} is in the format {format.name}, and these options apply to edge lists only",
            "drop them, or pass --format edges if it is one",
        )
    parsed = format.read(chunks, path, options)
    if not parsed.format and parsed.graph.num_vertices == 0:
        parsed.notes.append("the graph is empty")
    parsed.format = parsed.format or format.name
    if READ[parsed.format].has_free_names:
        parsed.notes += note_lookalikes(parsed.names)
    if parsed.format == "edges" and options.format is None:
        parsed = merge_float_names(parsed)
        parsed.format = "edges"
    return parsed
