"""GML, the Graph Modelling Language, as NetworkX, igraph, yEd and Gephi write it.

A file is a list of keys with values. A value is a number, a string, or such a list in brackets.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NoReturn

from ..._base.errors import ParseError
from ..encoding import decode
from ..format import Sample
from ..options import ReadOptions
from ..parsed import Parsed
from .labelled import LabelledGraph, without_entities

_ITEM = re.compile(
    r"""\#[^\n]*
      | (?P<key>[^\W\d][\w.-]*) (?:\s|\#[^\n]*\n)*
        (?P<value>\[ | "[^"]*" | (?<=\s)[^\s\[\]"\#]+)
      | (?P<other>\]|[^\s\]]+)""",
    re.VERBOSE,
)
#: The keys that matter in each kind of list. Any other list is skipped with all that it holds.
_KEYS = {
    "graph": ("directed",),
    "node": ("id", "label", "name", "isGroup"),
    "edge": ("source", "target", "directed"),
}
_CHILDREN = {"file": ("graph",), "graph": ("node", "edge")}
_TRUE = ("1", "true", "True")

#: The position of a list in the text, and the values of its keys that matter.
_Record = tuple[int, dict[str, str]]


def is_gml(file: Sample) -> object:
    """Keys such as "Creator" and "Version" may be above the graph."""
    return re.match(
        r"""(\#[^\n]*\n\s* | [A-Za-z]\w*\s+("[^"]*"|[-\d.]+)\s+){0,99}
            graph\s*\[\s*(\]\s*\Z | \Z | \# | [A-Za-z_]\w*(\s+\S|[\["]))""",
        file.text,
        re.VERBOSE,
    )


def read_gml(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read the one graph of a file. The columns may say whether ids or labels name the vertices."""
    graph = LabelledGraph(options.columns)
    notes: list[str] = []
    return _Reader(decode(b"".join(chunks), notes), path).read(graph, notes)


class _Reader:
    def __init__(self, text: str, path: str) -> None:
        self._text, self._path = text, path
        self._records: dict[str, list[_Record]] = {kind: [] for kind in _KEYS}

    def read(self, graph: LabelledGraph, notes: list[str]) -> Parsed:
        self._collect_records()
        self._check_graph()
        self._add_nodes(graph)
        for position, edge in self._records["edge"]:
            for key, ends in (("source", graph.tails), ("target", graph.heads)):
                if key not in edge:
                    self._fail(position, f"the edge has no {key}")
                if edge[key] not in graph.ids:
                    self._fail(position, f"no node has the id {edge[key]!r:.80}, the edge's {key}")
                ends.append(graph.ids[edge[key]])
        return graph.finish(notes)

    def _collect_records(self) -> None:
        """Go through the text once, with a stack of the lists that are open."""
        enclosing: list[tuple[str, dict[str, str]]] = []
        kind = "file"
        values: dict[str, str] = {}
        for item in _ITEM.finditer(self._text):
            key, value, other = item.groups()
            if value == "[":
                enclosing.append((kind, values))
                kind, values = key if key in _CHILDREN.get(kind, ()) else "", {}
                if kind:
                    self._records[kind].append((item.start(), values))
                elif key in ("node", "edge") and enclosing[-1][0] != "":
                    self._fail(item.start(), f"this {key} is not directly inside the graph")
                elif key == "graph" and enclosing[-1][0] == "node":
                    self._fail(item.start(), "a graph inside a node cannot be read", "flatten it")
            elif key in _KEYS.get(kind, ()):
                if key in values and key not in ("label", "name"):
                    self._fail(item.start(), f"the {kind} has a second {key}")
                values.setdefault(key, _unquote(value))
            elif other == "]" and enclosing:
                kind, values = enclosing.pop()
            elif other:
                reason = f"expected a key and its value, not {other!r:.80}"
                self._fail(item.start(), reason, "a quote or a bracket may be missing")
        if enclosing:
            self._fail(len(self._text.rstrip()), "a '[' is not closed", "the file may be truncated")

    def _check_graph(self) -> None:
        """Require one graph, all of whose edges are directed. Gephi may mark each edge as such."""
        graphs, edges = self._records["graph"], self._records["edge"]
        if not graphs:
            raise ParseError(self._path, None, "the file has no 'graph [', so it is not GML")
        if len(graphs) > 1:
            hint = "put each graph in a file of its own"
            self._fail(graphs[1][0], "a second graph starts here", hint)
        start, values = graphs[0]
        default = values.get("directed", "0")
        for position, edge in edges or [(start, {})]:
            if edge.get("directed", default) in _TRUE:
                continue
            hint = "paths need a directed graph"
            if "directed" in edge:
                self._fail(position, "the edge is undirected", hint)
            self._fail(
                start,
                "the graph is undirected, as is any GML graph without 'directed 1'",
                f"{hint}; if each edge leads from its source to its target, write 'directed 1'",
            )

    def _add_nodes(self, graph: LabelledGraph) -> None:
        for position, node in self._records["node"]:
            name = node.get("id")
            if not name:
                self._fail(position, "the node has no id")
            if name in graph.ids:
                self._fail(position, f"a second node has the id {name!r:.80}")
            graph.set_label(graph.vertex(name), node.get("label") or node.get("name", ""))
            if node.get("isGroup") in _TRUE:
                graph.groups.add(graph.ids[name])

    def _fail(self, position: int, reason: str, hint: str = "") -> NoReturn:
        raise ParseError(self._path, self._text.count("\n", 0, position) + 1, reason, hint)


def _unquote(value: str) -> str:
    """Return the text of a value. Strings escape characters as HTML does."""
    return without_entities(value[1:-1]) if value.startswith('"') else value
