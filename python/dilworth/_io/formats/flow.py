"""The format of `.graph` and `.grp` files, and the step from a table of edges to a flow."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise

import numpy as np

from ... import _core
from ..._base.arguments import HEAVIEST_FLOW, Offsets, Reals
from ..._base.edges import edge_tails, order_of_edges
from ..._base.errors import DilworthError, ParseError
from ..._base.labels import NameLabels
from ..._base.words import counted
from ..chunks import whole_lines
from ..encoding import decode
from ..format import SAMPLE_SIZE, Sample
from ..options import ReadOptions
from ..parsed import Parsed
from ..tables.table import Table

_COUNT = re.compile(r"[0-9]{1,18}")
#: What `cat` makes of a file that lacks its last line break, and the next file.
_JOINED = re.compile(r"(\S+\s+\S+\s+[-+.\deE]+)(#.*)")
_GRA_ROW = re.compile(r"[0-9]+:[0-9\s]*#")
_COMMENT_LINE = re.compile(rb"\s*#[^\r\n]*")
_LINES_THAT_TELL_THE_FORMAT = 1000
_PARALLEL = "they were read as parallel edges, whose keys count from 0 in the order of the lines"


@dataclass(frozen=True)
class ParsedFlow:
    """A weighted graph. NaN stands for a weight that is not given.

    The weights are those of the edges of `digraph`, and then those of the `parallel` edges. The
    subset constraints refer to the edges of `digraph` by their position.
    """

    name: str
    digraph: Parsed
    weights: Reals
    subsets: list[Offsets]
    #: For each edge that repeats an earlier one, the position of that in `digraph`.
    parallel: Offsets = field(default_factory=lambda: np.empty(0, np.int64))
    vertex_weights: Reals | None = None
    format: str = "edges"


@dataclass(frozen=True)
class UnreadableFlow:
    """Stands in for a graph that cannot be read, or for the rest of a file.

    `FlowReader.entries` yields it, so that a batch can go on past a bad graph. `decompose_all`
    takes it in place of a graph, and gives it the status ``"error"``.

    Attributes
    ----------
    name : str
        The name of the graph, or else that of the file.
    error : DilworthError
        Why it cannot be read.

    Examples
    --------
    >>> import io
    >>> (entry,) = dw.read_flows(io.StringIO("# gene 1\\n2\\ns t many\\n")).entries
    >>> entry.name, entry.error.line
    ('gene 1', 3)
    """

    name: str
    error: DilworthError


def after_comments(start: bytes) -> bytes:
    """Return a text without the # lines at its top, of which a flow file can have very many."""
    at = 3 * start.startswith(b"\xef\xbb\xbf")
    while comment := _COMMENT_LINE.match(start, at):
        at = comment.end()
    return start[at:]


def _first_lines(file: Sample) -> list[str]:
    """Return the first lines that are not empty, from below the comments at the top."""
    lines = decode(after_comments(file.start)[:SAMPLE_SIZE], []).split("\n")
    return list(islice(filter(None, map(_tidied, lines)), _LINES_THAT_TELL_THE_FORMAT))


def is_one_flow(file: Sample) -> object:
    """Among all formats, a flow file shows itself by a count and then a weighted edge."""
    rows = (line for line in _first_lines(file) if not line.startswith("#"))
    weighted_edge = r"[^\s,;]*[^\s,;:]\s+\S+\s+[-+]?\.?[0-9][-+.,0-9eE]*"
    return _COUNT.fullmatch(next(rows, "")) and re.fullmatch(weighted_edge, next(rows, ""))


def has_flow_blocks(file: Sample) -> bool:
    """Where flows are expected, any count or subset shows it, as the first graph may be damaged."""
    lines = _first_lines(file)
    if any(map(_GRA_ROW.fullmatch, lines)):
        return False
    has_count = any(a[0] == "#" and _COUNT.fullmatch(b) for a, b in pairwise(["#", *lines]))
    return has_count or re.search(rb"(?m)^[ \t]*#S[ \t]", file.start) is not None


def read_only_graph(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Return the graph of a `.graph` file that must hold just one."""
    first, *others = islice(split_blocks(chunks), 2)
    if others and others[0].rows:
        raise ParseError(
            path,
            others[0].start,
            "a second graph starts here, and only one can be read",
            "put each in a file of its own; 'dilworth decompose' and dw.read_flows take many",
        )
    digraph = parse_block(first, path, first.name, repeats="they count as one edge").digraph
    if options.format is None:
        digraph.notes.append(
            "this was read as a flow file, without its weights; --format edges reads its count as "
            "a vertex"
        )
    return digraph


def _tidied(line: str) -> str:
    """`cat` leaves byte-order marks within a file, and some DOS programs end one with Ctrl-Z."""
    return line.replace("\ufeff", "").strip().removesuffix("\x1a")


@dataclass
class _Block:
    """The lines of one graph, each with its number."""

    start: int
    name: str = ""
    subsets: list[tuple[int, list[str]]] = field(default_factory=list)
    rows: list[tuple[int, list[str]]] = field(default_factory=list)
    #: The notes on the encoding of the file, up to this graph and somewhat beyond.
    notes: list[str] = field(default_factory=list)


def split_blocks(chunks: Iterator[bytes]) -> Iterator[_Block]:
    """Yield the lines of each graph."""
    block = _Block(1)
    notes = block.notes
    pieces = (decode(piece, notes).split("\n")[:-1] for piece in whole_lines(chunks))
    for number, text in enumerate(map(_tidied, chain.from_iterable(pieces)), 1):
        if "#" in text and text[0] != "#" and (joined := _JOINED.fullmatch(text)):
            block.rows.append((number, joined[1].split()))
            text = joined[2]
        if text.startswith("#"):
            if block.rows:
                yield block
                block = _Block(number, notes=notes)
            tag, *vertices = text.split()
            if tag == "#S":
                block.subsets.append((number, vertices))
            elif tag != "#T" and not block.name:
                block.name = text.lstrip("#").strip()
        elif text:
            block.rows.append((number, text.split()))
    yield block


def parse_block(block: _Block, path: str, name: str, repeats: str = _PARALLEL) -> ParsedFlow:
    """Return the graph that the lines of `block` describe. `repeats` ends the note on those."""
    hint = "a graph is # lines, a count, and then a line 'source target weight' for each edge"
    if not block.rows:
        raise ParseError(path, block.start, "the file ends before this graph's count", hint)
    (count_line, cells), *rows = block.rows
    if not _COUNT.fullmatch(count := " ".join(cells)):
        raise ParseError(path, count_line, f"expected a count, not {count!r:.80}", hint)
    for line, cells in rows:
        if len(cells) != 3:
            raise ParseError(path, line, f"expected an edge, not {' '.join(cells)!r:.80}", hint)
    columns = [[cells[i] for _, cells in rows] for i in range(3)]
    notes = block.notes[:1] if block.notes and not all(map(str.isascii, chain(*columns))) else []
    table = table_of_edges(path, columns, [line for line, _ in rows], [])
    if int(count) not in (len(table.labels), len(rows)):
        raise ParseError(
            path,
            count_line,
            f"the count is {count}, but the graph has {len(table.labels)} vertices "
            f"and {len(rows)} edges",
            "the file may be truncated; or else correct the count",
        )
    flows = flow_of_table(table, name, block.subsets, repeats)
    # Drop the note that a point was read as a decimal point, since that is no guess in this format.
    flows.digraph.notes[:] = notes + flows.digraph.notes[-1:] * bool(flows.parallel.size)
    return flows


def table_of_edges(
    path: str, columns: list[list[str]], lines: list[int], notes: list[str]
) -> Table:
    """Return a table whose vertices are the names in its first two columns."""
    names = dict.fromkeys(chain.from_iterable(zip(columns[0], columns[1], strict=True)))
    return Table(path, NameLabels(_core.Names(names)), columns, np.array(lines, np.int64), notes)


def flow_of_table(
    table: Table,
    name: str,
    subsets: Sequence[tuple[int, list[str]]] = (),
    repeats: str = _PARALLEL,
) -> ParsedFlow:
    """Return the flow of a table.

    Each item of `subsets` is a pair: the number of the line that lists a subset constraint, and the
    names of the vertices in it.
    """
    exact = table.weights()
    if (heaviest := max(exact, default=0)) > HEAVIEST_FLOW:
        line = int(table.lines[exact.index(heaviest)])
        raise ParseError(table.path, line, "the weight is more than 2^53")
    weights = np.array(exact, np.float64) + 0.0  # Some files have -0.0.
    tails, heads = table.ids(0), table.ids(1)
    core = _core.Graph.from_edges(len(table.labels), tails, heads)
    digraph = Parsed(core, table.labels.as_names(), table.notes)
    found = _find_subsets(core, table, subsets)
    if core.num_edges == len(tails):
        order = np.argsort(tails, kind="stable")  # The core keeps the order of a vertex's edges.
        return ParsedFlow(name, digraph, weights[order], found)
    pairs = edge_tails(core).astype(np.int64) << 32 | core.heads
    by_pair = np.argsort(pairs)
    positions = by_pair[np.searchsorted(pairs[by_pair], tails.astype(np.int64) << 32 | heads)]
    order = order_of_edges(positions)
    later = order[core.num_edges :]
    table.notes.append(_note_on_repeats(table, weights, later, order[positions[later]], repeats))
    return ParsedFlow(name, digraph, weights[order], found, positions[later])


def _note_on_repeats(
    table: Table, weights: Reals, later: Offsets, earlier: Offsets, outcome: str
) -> str:
    """Point at a row that repeats an edge. One with the same weight is the likeliest mistake."""
    is_copy = weights[later] == weights[earlier]
    row, first = int(later[is_copy.argmax()]), int(earlier[is_copy.argmax()])
    same = ", with the same weight, which may be a mistake" if is_copy.any() else ""
    more = f", and {counted(len(later) - 1, 'more edge')} repeated" if len(later) > 1 else ""
    return (
        f"the edge from {table.columns[0][row]!r} to {table.columns[1][row]!r} is on lines "
        f"{table.lines[first]} and {table.lines[row]}{same}{more}; {outcome}"
    )


def _find_subsets(
    graph: _core.Graph, table: Table, subsets: Sequence[tuple[int, list[str]]]
) -> list[Offsets]:
    if not subsets:
        return []
    found = []
    pairs = zip(table.labels.take(edge_tails(graph)), table.labels.take(graph.heads), strict=True)
    positions = {edge: i for i, edge in enumerate(pairs)}
    for line, vertices in subsets:
        try:
            edges = [positions[pair] for pair in pairwise(vertices)]
        except KeyError as error:
            tail, head = error.args[0]
            reason = f"the graph has no edge from {tail!r} to {head!r}"
            raise ParseError(table.path, line, reason) from None
        if edges:  # A read that lies within one vertex constrains nothing.
            found.append(np.array(edges, np.int64))
    return found
