"""GraphML: http://graphml.graphdrawing.org.

The graphs that are nested in the one graph of a file are parts of it. A node's label comes from
the key "label", or else the key "name", or else yEd's NodeLabel. Nothing outside the file is read.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NoReturn
from xml.parsers import expat

import numpy as np
from numpy.typing import NDArray

from ..._base.arguments import Ids
from ..._base.edges import interleave
from ..._base.errors import ParseError
from ..._base.words import counted
from ..chunks import peek
from ..format import Sample
from ..options import ReadOptions
from ..parsed import Parsed
from .labelled import LabelledGraph
from .template import Template

#: In an attribute, a tab or a line break would be read as a space.
_REFERENCES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {c: f"&#{ord(c)};" for c in "\t\n\r"}
)
TEMPLATE = Template(
    "GraphML",
    opening='<?xml version="1.0" encoding="UTF-8"?>\n'
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    '  <graph edgedefault="directed">\n',
    vertex='    <node id="%s"/>\n',
    edge='    <edge source="%s" target="%s"/>\n',
    closing="  </graph>\n</graphml>\n",
    objections={
        rb"\A\Z": "it is empty",
        rb"[\0-\x08\v\f\x0e-\x1f]|\xef\xbf[\xbe\xbf]": "XML does not allow one of its characters",
    },
    escape=lambda name: name.translate(_REFERENCES),
)

_DECLARED_ENCODING = rb"""\s*<\?xml[^>]*encoding=["'](?!utf|ucs)([\w.-]+)"""
_OPENING = rb"(\xef\xbb\xbf)?\s*(<\?xml\s[^>]*>)?"
#: This replaces the file's opening. The text is UTF-8 by now, and in a document that stands alone
#: an unknown entity is an error. In any other, Expat would drop it from an id without a word.
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
_START_TAG = rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>"""
#: Where a label can come from, the best first.
_LABEL_SOURCES = ("label", "name", "NodeLabel")


def is_xml(file: Sample) -> object:
    return re.match(r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml\b)", file.text)


def declared_encoding(start: bytes) -> str | None:
    """Return the legacy encoding that an XML file declares, if any."""
    declaration = re.match(_DECLARED_ENCODING, start, re.IGNORECASE)
    return declaration[1].decode() if declaration else None


def read_graphml(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read one graph. The columns may say whether ids or labels name the vertices."""
    return _Reader(path, options.columns).read(chunks)


class _Reader:
    def __init__(self, path: str, columns: list[str]) -> None:
        self.graph = LabelledGraph(columns)
        self._path = path
        self._notes: list[str] = []
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._start_root
        self._parser.EndElementHandler = self._end
        self._parser.EntityDeclHandler = self._parser.AttlistDeclHandler = self._refuse_declaration
        #: What a position in the text is, less the position that Expat gives.
        self._shift = 0
        #: The open elements. Those that are no part of the graph's structure have the name "".
        self._open: list[str] = []
        self._open_nodes: list[int] = []
        self._declared: set[str] = set()
        #: The default of each open graph.
        self._are_directed: list[bool] = []
        self._kind_of_graph: str | None = None
        #: The rank among the sources of labels of each key, and of each vertex's label so far.
        self._rank_of_key: dict[str, int] = {}
        self._rank_of_label: dict[int, int] = {}
        #: The label that is being read: its rank, the depth of its element, and its text so far.
        self._label: tuple[int, int, list[str]] | None = None

    def read(self, chunks: Iterator[bytes]) -> Parsed:
        start, chunks = peek(chunks)
        opening = re.match(_OPENING, start)
        assert opening is not None  # The pattern also matches nothing.
        declaration = _DECLARATION + re.sub(rb"[^\r\n]", b"", opening[0])
        self._shift = opening.end() - len(declaration)
        try:
            self._parser.Parse(declaration + next(chunks)[opening.end() :])
            for chunk in chunks:
                self._parser.Parse(chunk)
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            raise _malformed(error, self._path) from None
        if self._kind_of_graph is None:
            raise ParseError(self._path, None, "the file has no <graph>")
        if self._kind_of_graph == "undirected" and not self.graph.tails:
            self._refuse_undirected("graph")
        if undeclared := [id for id in self.graph.ids if id not in self._declared]:
            self._notes.append(
                f"edges name {counted(len(undeclared), 'vertex', 'vertices')} that no <node> "
                f"declares, such as {undeclared[0]!r:.80}"
            )
        return self.graph.finish(self._notes)

    def _start_root(self, name: str, _attributes: dict[str, str]) -> None:
        if name.rpartition(":")[2] != "graphml":
            self._fail(
                f"this is XML with the root <{name:.60}>, not GraphML",
                "if it is a spreadsheet, save it as CSV; or else convert it to an edge list",
            )
        self._open.append("graphml")
        self._parser.StartElementHandler = self._start

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if ":" in name:
            name = name.rpartition(":")[2]
        parent, kind = self._open[-1], ""
        if not parent:
            if name == "NodeLabel" and self._open_nodes:
                self._start_label(_LABEL_SOURCES.index(name))
        elif name == "data":
            if parent == "node" and (key := attributes.get("key", "")) in self._rank_of_key:
                self._start_label(self._rank_of_key[key])
        elif name == "edge":
            self._start_edge(attributes)
            kind = name
        elif name == "node":
            self._start_node(attributes)
            kind = name
        elif name == "graph":
            self._start_graph(attributes.get("edgedefault"))
            kind = name
        elif name == "key":
            if (meaning := attributes.get("attr.name", "").lower()) in _LABEL_SOURCES:
                self._rank_of_key[attributes.get("id", "")] = _LABEL_SOURCES.index(meaning)
        elif name == "hyperedge":
            self._fail("a hyperedge has no direction", "replace it by edges")
        elif name == "graphml":
            kind = name
        self._open.append(kind)

    def _end(self, _name: str) -> None:
        kind = self._open.pop()
        if kind == "node":
            self._open_nodes.pop()
        elif kind == "graph":
            self._are_directed.pop()
        elif self._label and self._label[1] == len(self._open):
            rank, _, pieces = self._label
            self._label = self._parser.CharacterDataHandler = None
            vertex, label = self._open_nodes[-1], "".join(pieces)
            if label.strip() and rank < self._rank_of_label.get(vertex, len(_LABEL_SOURCES)):
                self.graph.set_label(vertex, label)
                self._rank_of_label[vertex] = rank

    def _start_label(self, rank: int) -> None:
        if self._label is None:
            self._label = rank, len(self._open), []
            self._parser.CharacterDataHandler = self._label[2].append

    def _start_graph(self, default: str | None) -> None:
        kind = "directed" if default is None else default.strip().lower()
        if not self._are_directed:
            if self._kind_of_graph is not None:
                self._fail("a second graph starts here", "put each graph in a file of its own")
            if default is None:
                self._notes.append("the graph has no edgedefault, and was read as directed")
            self._kind_of_graph = kind
        inherits = self._are_directed and default is None
        self._are_directed.append(self._are_directed[-1] if inherits else kind == "directed")

    def _start_node(self, attributes: dict[str, str]) -> None:
        id = attributes.get("id") or self._fail("the <node> has no id")
        self._open_nodes.append(vertex := self.graph.vertex(id))
        self._declared.add(id)
        if attributes.get("yfiles.foldertype") in ("group", "folder"):
            self.graph.groups.add(vertex)

    def _start_edge(self, attributes: dict[str, str]) -> None:
        if not self._are_directed:
            self._fail("an <edge> belongs inside a <graph>")
        if "directed" in attributes:
            if attributes["directed"].lower() not in ("true", "1"):
                self._refuse_undirected("edge")
        elif not self._are_directed[-1]:
            self._refuse_undirected("graph")
        source = attributes.get("source") or self._fail("the <edge> has no source")
        target = attributes.get("target") or self._fail("the <edge> has no target")
        self.graph.tails.append(self.graph.vertex(source))
        self.graph.heads.append(self.graph.vertex(target))

    def _refuse_declaration(self, *_: object) -> NoReturn:
        self._fail(
            "the DOCTYPE declares entities or attributes, which can expand without bound",
            "GraphML needs no DOCTYPE: remove it",
        )

    def _refuse_undirected(self, what: str) -> NoReturn:
        self._fail(f"the {what} is undirected", "paths need a directed graph")

    def _fail(self, reason: str, hint: str = "") -> NoReturn:
        raise ParseError(self._path, self._parser.CurrentLineNumber, reason, hint)


class EdgeFinder(_Reader):
    """Also records where each <edge> is in the text. Edges are numbered by where they start."""

    def __init__(self, path: str, text: bytes) -> None:
        super().__init__(path, ["id"])
        self._text = text
        self._extents: dict[int, tuple[int, int]] = {}
        #: The line of each edge that has a node or another edge nested in it.
        self._lines_of_holders: dict[int, int] = {}
        #: The number, the position and the line of each open edge.
        self._open_edges: list[tuple[int, int, int]] = []
        self.read(iter([text]))

    def ends(self) -> Ids:
        return interleave(np.array(self.graph.tails), np.array(self.graph.heads))

    def extents(self, is_cut: NDArray[np.bool_]) -> list[tuple[int, int]]:
        """Return where the edges are that are to be cut."""
        for edge, line in self._lines_of_holders.items():
            if is_cut[edge]:
                reason = "this <edge> is to be removed, but holds a part of the graph"
                hint = "move that part out of it, or write the result without attributes"
                raise ParseError(self._path, line, reason, hint)
        return [self._extents[edge] for edge in np.flatnonzero(is_cut).tolist()]

    def _start_node(self, attributes: dict[str, str]) -> None:
        self._mark_holder()
        super()._start_node(attributes)

    def _start_edge(self, attributes: dict[str, str]) -> None:
        self._mark_holder()
        position = self._parser.CurrentByteIndex + self._shift
        self._open_edges.append((len(self.graph.tails), position, self._parser.CurrentLineNumber))
        super()._start_edge(attributes)

    def _mark_holder(self) -> None:
        for edge, _, line in self._open_edges[-1:]:
            self._lines_of_holders[edge] = line

    def _end(self, name: str) -> None:
        if self._open[-1] == "edge":
            edge, begin, _ = self._open_edges.pop()
            tag = re.compile(_START_TAG).match(self._text, begin)
            assert tag is not None  # Expat has parsed it.
            end_tag = self._parser.CurrentByteIndex + self._shift
            is_empty = tag[0].endswith(b"/>")
            self._extents[edge] = (
                begin,
                tag.end() if is_empty else self._text.index(b">", end_tag) + 1,
            )
        super()._end(name)


def _malformed(error: expat.ExpatError, path: str) -> ParseError:
    reason = expat.ErrorString(error.code)
    hint = {
        expat.errors.XML_ERROR_NO_ELEMENTS: "it may be truncated",
        expat.errors.XML_ERROR_UNCLOSED_TOKEN: "it may be truncated",
        expat.errors.XML_ERROR_INVALID_TOKEN: "write & as &amp; and < as &lt;, and remove control "
        "characters; or if the text is not UTF-8, --encoding names its encoding",
    }.get(reason, "")
    return ParseError(path, error.lineno, f"the XML is malformed: {reason}", hint)
