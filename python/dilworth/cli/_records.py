"""The results of `decompose` as text, and what `--resume` reads back from that text."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import ParseError
from .._walks.files import Unreadable
from .._walks.flow_graph import FlowGraph
from .._walks.result import Decomposition

COLUMNS = "graph name status objective bound walks weight slack vertices reason key".split()  # noqa: SIM905
HEADINGS = "\t".join(COLUMNS).encode() + b"\n"


@dataclass(frozen=True)
class Record:
    """All that is written for one graph. `key` is a digest of the options, and one of the graph."""

    number: int
    key: str
    status: str
    text: bytes


def options_digest(model: str, options: Mapping[str, Any]) -> str:
    return _digest(json.dumps([model, options], sort_keys=True).encode())


def graph_digest(entry: FlowGraph | Unreadable) -> str:
    """Leaves the name out, as it may be that of a file, or of a pipe."""
    if isinstance(entry, Unreadable):
        return _digest(b"")
    graph = entry.graph
    arrays: list[Any] = [graph.offsets, graph.heads, entry.weights, *entry._subsets]
    return _digest(
        b"\n".join([json.dumps(graph.labels[:]).encode(), *(a.tobytes() for a in arrays)])
    )


def _digest(data: bytes) -> str:
    return hashlib.blake2s(data, digest_size=4).hexdigest()


def record_of(result: Decomposition, number: int, key: str, as_json: bool) -> Record:
    text = (_json_line if as_json else _table_rows)(result, number, key)
    return Record(number, key, result.status, text.encode())


def _json_line(result: Decomposition, number: int, key: str) -> str:
    fields = {
        "name": result.name,
        "status": result.status,
        "objective": _plain(result.objective),
        "bound": _plain(result.bound),
        "walks": [list(map(str, walk)) for walk in result.walks],
        "weights": list(map(_plain, result.weights)),
        "slacks": None if result.slacks is None else list(map(_plain, result.slacks)),
        "seconds": round(result.seconds, 6),
        **({"reason": result.reason} if result.reason else {}),
        "graph": number,
        "key": key,
    }
    return json.dumps(fields, ensure_ascii=False) + "\n"


def _table_rows(result: Decomposition, number: int, key: str) -> str:
    """A row for each walk, or one row if there is none."""
    count = len(result.walks)
    before = [number, result.name, result.status, result.objective, result.bound, count]
    after = [result.reason.replace("\nhint: ", "; "), key]
    walks = (" ".join(_quoted(str(vertex), ' "') for vertex in walk) for walk in result.walks)
    slacks: list[Any] = result.slacks or [None] * count
    middles: list[Any] = list(zip(result.weights, slacks, walks, strict=True))
    rows = ([*before, *middle, *after] for middle in middles or [(None, None, "")])
    return "".join("\t".join(map(_cell, row)) + "\n" for row in rows)


def _plain(number: float | None) -> float | None:
    return int(number) if number is not None and float(number).is_integer() else number


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return _quoted(value.replace("\t", " ").replace("\n", " ").replace("\r", " "), '"')
    return "" if value is None else str(_plain(value))


def _quoted(text: str, special: str) -> str:
    return '"' + text.replace('"', '""') + '"' if any(c in text for c in special) else text


def read_records(lines: Iterable[bytes], path: str, as_json: bool) -> Iterator[Record]:
    """Leaves out a last record that was cut short."""
    rows: list[bytes] = []
    for place, line in enumerate(lines, 1):
        try:
            if place == 1:
                start = b'{"name": ' if as_json else HEADINGS
                if not start.startswith(line[: len(start)]):
                    raise ValueError
            if not line.endswith(b"\n") or line == HEADINGS:
                continue
            rows.append(line)
            if as_json:
                fields = json.loads(line)
            else:
                fields = dict(zip(COLUMNS, line[:-1].decode().split("\t"), strict=True))
                if len(rows) < int(fields["walks"]):
                    continue
            record = Record(
                int(fields["graph"]), str(fields["key"]), fields["status"], b"".join(rows)
            )
        except (ValueError, KeyError, TypeError):
            raise ParseError(
                path,
                place,
                f"cannot resume: this is not the {'JSON' if as_json else 'table'} "
                "that 'dilworth decompose' writes",
                "give --json if and only if the earlier run did, or name another file with -o",
            ) from None
        yield record
        rows.clear()
