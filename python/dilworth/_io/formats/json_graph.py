"""Graphs in JSON: node-link data, NetworkX's other layouts, and a mapping to successors."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from typing import Any, TypeAlias

from ... import _core
from ..._base.errors import InputError, ParseError
from ..encoding import decode
from ..format import Sample
from ..options import ReadOptions
from ..parsed import Parsed
from .labelled import LabelledGraph

_Object: TypeAlias = dict[str, Any]

_EDGE_LISTS = ("links", "edges")
_END_KEYS = (("source", "target"), ("from", "to"))
#: The keys that may identify a node, the best first.
_ID_KEYS = ("id", "key", "name")
_NOT_TEXT = re.compile(r"[\0\ud800-\udfff]")
_LAYOUTS = (
    'write it as {"nodes": [{"id": "a"}, ...], "edges": [{"source": "a", "target": "b"}, ...]}, '
    'as {"a": ["b", "c"], ...}, or as CSV'
)


def is_json(file: Sample) -> object:
    """Names such as [1] and {a} start no JSON."""
    return re.match(
        r'\{\s*("([^"\\]|\\.)*"\s*:|\}\s*\Z)|\[\s*(\{\s*"|\[\s*("|[-\d.]+\s*,)|\]\s*\Z)', file.text
    )


def read_json(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read a graph. The columns may say whether ids or labels name the vertices."""
    reader = _Reader(LabelledGraph(options.columns))
    text = decode(b"".join(chunks), reader.notes)
    try:
        return reader.read(_load(text))
    except json.JSONDecodeError as error:
        reason = f"the JSON is malformed in column {error.colno}: {error.msg}"
        hint = "JSON allows no comments, single quotes or trailing commas"
        if error.msg == "Extra data":
            reason, hint = "more follows the JSON value, as in JSON Lines", "join it: jq -s . FILE"
        elif error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
            hint = "the file may be truncated"
        raise ParseError(path, error.lineno, reason, hint) from None
    except InputError as error:
        raise ParseError(path, None, error.message, error.hint) from None


def _load(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise InputError("the JSON is nested too deeply", _LAYOUTS) from None
    except (json.JSONDecodeError, InputError):
        raise
    except ValueError:  # Python limits the digits of an integer.
        raise InputError("a number in the JSON is too long", "put it in quotes") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> _Object:
    """Make an object. Python alone would silently keep just the last value of a repeated key."""
    result = dict(pairs)
    if len(result) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"a JSON object has the key {key!r:.80} twice", "merge its values")
    return result


class _Reader:
    def __init__(self, graph: LabelledGraph) -> None:
        self._graph = graph
        self.notes: list[str] = []

    def read(self, data: Any) -> Parsed:
        if isinstance(data, dict) and data.keys() == {"graph"} and type(data["graph"]) is dict:
            data = data["graph"]
        if _are_objects(data) and (not data or _end_keys(data[0])):
            self._read_node_link({"edges": data})
        elif not isinstance(data, dict):
            raise InputError("this JSON is not a graph in a layout that is known", _LAYOUTS)
        elif _is_mapping(data):
            self._read_mapping(data)
        elif "nodes" in data and "adjacency" in data:
            self._read_adjacency(data)
        elif isinstance(data.get("elements"), dict):
            self._read_cytoscape(data)
        elif any(key in data for key in _EDGE_LISTS):
            self._read_node_link(data)
        elif "id" in data and _are_objects(data.get("children")):
            self._read_tree(data)
        else:
            raise InputError(
                f"this JSON, with the keys {', '.join(map(repr, data)):.120}, is not a graph in a "
                "layout that is known",
                _LAYOUTS,
            )
        for text in chain(self._graph.ids, self._graph.labels.values()):
            if _NOT_TEXT.search(text):
                raise InputError(f"the name {text!a:.80} has a NUL or half of a surrogate pair")
        return self._graph.finish(self.notes)

    def _read_mapping(self, data: _Object) -> None:
        if _is_table(data):
            raise InputError("this JSON looks like the columns of a table", "write it as CSV")
        graph = self._graph
        for name in data:
            graph.vertex(_name(name))
        for tail, successors in enumerate(data.values()):
            graph.tails.extend([tail] * len(successors))
            graph.heads.extend(graph.vertex(_name(name)) for name in successors)
        if graph.tails:
            self.notes.append("edges lead from each key of the JSON to the names in its list")

    def _read_node_link(self, data: _Object) -> None:
        _require_directed(data, "the graph")
        keys = [key for key in _EDGE_LISTS if key in data]
        if len(keys) > 1:
            raise InputError("the JSON has both 'links' and 'edges'", "remove one of them")
        links = _objects(data[keys[0]], keys[0])
        ends = [end for number, link in enumerate(links, 1) for end in _ends(link, number)]
        if "nodes" not in data:
            vertices = [self._graph.vertex(_name(end)) for end in ends]
        else:
            has_ids = self._add_nodes(data["nodes"])
            # Only D3 and NetworkX 1 refer to nodes by position, and they say "links".
            vertices = self._resolve(ends, has_ids, may_be_positions=keys == ["links"])
        self._graph.tails.extend(vertices[::2])
        self._graph.heads.extend(vertices[1::2])
        if links and "directed" not in data and "nodes" in data:
            self.notes.append("the JSON does not say that it is directed, and was read as such")

    def _read_adjacency(self, data: _Object) -> None:
        _require_directed(data, "the graph")
        self._add_nodes(data["nodes"])
        rows = data["adjacency"]
        if not isinstance(rows, list) or len(rows) != len(self._graph.ids):
            raise InputError("'adjacency' must have one list for each node")
        for tail, row in enumerate(rows):
            for successor in _objects(row, "adjacency"):
                self._graph.tails.append(tail)
                self._graph.heads.append(self._declared(_name(successor.get("id"))))

    def _read_cytoscape(self, data: _Object) -> None:
        nodes, edges = (
            _objects([item.get("data") for item in _objects(data["elements"].get(k, []), k)], k)
            for k in ("nodes", "edges")
        )
        if not data["elements"].keys() <= {"nodes", "edges"}:
            raise InputError("the 'elements' of the JSON are not 'nodes' and 'edges'", _LAYOUTS)
        if "multigraph" in data:  # NetworkX's edges refer to a node's value, and not to its id.
            nodes = [node | {"id": node.get("value", node.get("id"))} for node in nodes]
        marks = {"directed": data["directed"]} if "directed" in data else {}
        self._read_node_link({"nodes": nodes, "edges": edges} | marks)

    def _read_tree(self, root: _Object) -> None:
        stack = [(self._add_node(root, root["id"]), root)]
        while stack:
            parent, node = stack.pop()
            for child in _objects(node.get("children", []), "children"):
                stack.append((self._add_node(child, child.get("id")), child))
                self._graph.tails.append(parent)
                self._graph.heads.append(stack[-1][0])

    def _add_nodes(self, nodes: Any) -> bool:
        """Add the nodes in order, and return whether they have more than positions to go by."""
        if isinstance(nodes, dict) and _are_objects(list(nodes.values())):
            nodes = [node | {"id": name} for name, node in nodes.items()]
        elif isinstance(nodes, list) and not any(isinstance(node, dict) for node in nodes):
            nodes = [{"id": name} for name in nodes]
        nodes = _objects(nodes, "nodes")
        key = next((key for key in _ID_KEYS if any(key in node for node in nodes)), None)
        if key == "name" and len({str(node.get(key)) for node in nodes}) < len(nodes):
            key = None
        for position, node in enumerate(nodes):
            self._add_node(node, node.get(key) if key else position)
        return key is not None

    def _add_node(self, node: _Object, identifier: Any) -> int:
        name = _name(identifier)
        if name in self._graph.ids:
            raise InputError(
                f"two nodes of the JSON have the id {name!r:.80}",
                'ids must differ as text, which 1 and "1" do not',
            )
        vertex = self._graph.vertex(name)
        if isinstance(label := node.get("label") or node.get("name"), str):
            self._graph.set_label(vertex, label)
        return vertex

    def _resolve(self, ends: list[Any], has_ids: bool, *, may_be_positions: bool) -> list[int]:
        """Return the vertices at the ends of links, which are ids or else positions in 'nodes'."""
        ids = self._graph.ids
        names = [_name(end.get("id") if isinstance(end, dict) else end) for end in ends]
        are_positions = all(type(end) is int and 0 <= end < len(ids) for end in ends)
        if are_positions and (not has_ids or not any(name in ids for name in names)):
            return ends
        vertices = [self._declared(name) for name in names]
        if are_positions and may_be_positions and vertices != ends:
            self.notes.append(
                "the ends of links were read as ids, and not as positions in the list of nodes"
            )
        return vertices

    def _declared(self, name: str) -> int:
        if name not in self._graph.ids:
            raise InputError(
                f"an edge of the JSON ends at {name!r:.80}, and no node has that id",
                "add it to the nodes",
            )
        return self._graph.ids[name]


def _name(value: Any) -> str:
    """Return an id as text. A list is what JSON makes of a tuple, and is shown as one."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, list) and not any(isinstance(part, list | dict) for part in value):
        return str(tuple(value))
    if type(value) not in (str, int, float) or value == "" or value != value:
        shown = "a nested value" if isinstance(value, list | dict) else json.dumps(value)
        raise InputError(f"an id in the JSON is missing or is {shown}", "use a string or a number")
    return str(value)


def _are_objects(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _objects(value: Any, key: str) -> list[_Object]:
    if not _are_objects(value):
        raise InputError(f"{key!r} in the JSON is not a list of objects", _LAYOUTS)
    return list(value)


def _end_keys(link: _Object) -> tuple[str, str] | None:
    return next((keys for keys in _END_KEYS if keys[0] in link and keys[1] in link), None)


def _ends(link: _Object, number: int) -> tuple[Any, Any]:
    keys = _end_keys(link)
    if keys is None:
        raise InputError(f"edge {number} of the JSON lacks a 'source' or a 'target'", _LAYOUTS)
    if len(link) > 2:
        _require_directed(link, f"edge {number}")
    return link[keys[0]], link[keys[1]]


def _require_directed(item: _Object, what: str) -> None:
    """Refuse a graph or an edge that NetworkX, graphology or Gephi has marked as undirected."""
    options = item.get("options")
    kind = (options if isinstance(options, dict) else item).get("type")
    if (
        item.get("directed") in (False, "false")
        or item.get("undirected") is True
        or kind in ("undirected", "Undirected")
    ):
        raise InputError(f"the JSON says that {what} is undirected", "paths need a directed graph")


def _is_mapping(data: _Object) -> bool:
    """Return whether every value is a list of names, and this is no node-link data."""
    if "nodes" in data and any(data.get(key) == [] for key in _EDGE_LISTS) and len(data) == 2:
        return False
    return all(
        isinstance(names, list) and all(type(name) in (str, int, float) for name in names)
        for names in data.values()
    )


def _is_table(data: _Object) -> bool:
    """Return whether a mapping is more likely a table, with a list for each column."""
    if data.keys() in ({"columns", "index", "data"}, {"columns", "data"}):
        return True
    columns = [[str(name) for name in names] for names in data.values()]
    if len(columns) < 2 or len(set(map(len, columns))) > 1:
        return False
    if _core.find_edge_columns([key.encode(errors="replace").decode() for key in data]):
        return True
    has_repeats = any(len(set(names)) < len(names) for names in columns)
    return has_repeats and all(data.keys().isdisjoint(names) for names in columns)
