"""Finds the number that the caller gives to each vertex or edge, in whichever way it is given.

The numbers are costs, weights or flows, and each of those checks them in its own way. In an
attribute or a column, None and NaN say the same as a value that is absent.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Set, ValuesView
from contextlib import contextmanager
from itertools import chain, compress
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._base.arguments import Ids
from .._base.costs import require_shape
from .._base.edges import flatten_pairs
from .._base.errors import InputError, InputTypeError
from .._base.labels import Labels, ObjectLabels, are_ids, places_in
from .._base.missing import missing_among, none_for_missing
from .._io.input import Source, name_of, rereadable
from .._io.notes import warn_of
from .._io.options import read_options
from .._io.tables.companions import require_table
from .._io.tables.frame_cells import index_of, is_frame
from .._io.tables.frames import read_companion_frame
from .adapters import adapter_of
from .adapters.base import Adapter
from .adapters.frames import FrameAdapter
from .graph import Graph, GraphLike, as_graph, read_named
from .matrices import ends_in_order, is_plain_csr, is_sparse

#: The ways to give a number to each vertex, or to each edge.
Values: TypeAlias = Mapping[Any, float] | ArrayLike | str
#: Every edge needs a cost, whereas an edge without a weight weighs 0.
Noun: TypeAlias = Literal["cost", "weight"]

_AS_MAPPING = "pass a mapping from (tail, head) to number"
_FOLLOWS_EDGES = (
    "they were taken in the order of graph.edges(), which may not be the order in which the edges "
    f"were given; for that order, pass the edges themselves as the graph, or {_AS_MAPPING}"
)


def vertex_values(given: Any, data: GraphLike, graph: Graph) -> tuple[Ids | None, Any]:
    """Return the vertices that have a value, and those values. `graph` was made from `data`.

    The vertices are None if the values are an array that is indexed by id.
    """
    labels = graph._labels
    if isinstance(given, str):
        values = _vertex_attribute(data, given)
        ids = [i for i, value in enumerate(values) if value is not None]
        return np.array(ids, np.int32), [values[i] for i in ids]
    if is_frame(given):
        given = _weights_in_frame(given, _core.TableKind.vertex_weights, labels)
    if hasattr(given, "keys"):
        mapping = dict(given)
        return labels.find(mapping), list(mapping.values())
    is_shuffled = isinstance(labels, ObjectLabels) and len(labels) > 0 and are_ids(labels[:])
    if is_shuffled and not isinstance(data, Graph):
        raise InputError(
            "the vertices are numbers out of order, so an array of weights is ambiguous",
            "pass a mapping",
        )
    return None, given


def _vertex_attribute(data: GraphLike, name: str) -> list[Any]:
    if (adapter := adapter_of(data)) is None or is_frame(data):
        raise InputTypeError(
            "the weights of vertices can be a name only for the attribute of a NetworkX, rustworkx "
            "or igraph graph, or in a flow for the tag of a GFA file",
            "pass a mapping or an array",
        )
    if (values := adapter.vertex_attribute(name)) is None:
        raise InputError(f"none of the graph's vertices has the attribute {name!r}")
    return none_for_missing(values)


def edge_values(
    data: GraphLike, given: Any, noun: Noun, threads: int
) -> tuple[Graph, Ids | None, Any]:
    """Convert a graph, and return it with the ends of the pairs that have a value, and the values.

    The ends are a tail, its head, the next tail, and so on, and a pair may be repeated. They are
    None if the values are in the order of `graph.heads`. The graph may borrow from `data`.
    """
    if isinstance(data, Iterator):
        data = list(data)
    if isinstance(given, Iterator | ValuesView):
        given = list(given)
    if is_sparse(given):
        raise InputTypeError(
            f"{noun}s cannot be a matrix", "pass it as the graph, with matrix.data"
        )
    adapter = adapter_of(data)
    if isinstance(given, str) and is_frame(data):
        adapter = FrameAdapter(data, given, are_costs=noun == "cost")
    if adapter is not None:
        graph = Graph._wrap(*adapter.convert())
    elif is_sparse(data) and not is_plain_csr(data):
        graph = Graph(data)  # A view of the matrix would keep its repeated entries.
    else:
        graph = as_graph(data, threads)
    labels = graph._labels
    if is_frame(given) or _is_by_edge(given, data):
        return graph, *_by_edge(given, labels, noun)
    if isinstance(given, str):
        if adapter is None:
            raise InputTypeError(
                f"{noun}s is the name {given!r}, but a {type(data).__name__} has no columns or "
                "attributes",
                f"{_AS_MAPPING}, or pass the file, table or graph that has them",
            )
        ends = adapter.ends(labels)
        values = edge_attribute(adapter, given, labels, ends, is_optional=noun == "weight")
        return graph, *_only_edges(ends, [0 if v is None else v for v in values], noun)
    _check_order(data, given, graph, noun)
    if isinstance(data, Graph) or is_plain_csr(data):
        return graph, None, given
    ends = _ends_in_order(data, graph, noun) if adapter is None else adapter.ends(labels)
    return graph, *_only_edges(ends, given, noun)


def edge_attribute(
    adapter: Adapter, name: str, labels: Labels, ends: Ids, *, is_optional: bool
) -> list[Any]:
    """Return each edge's value, or None if it is missing. An unknown name is never optional."""
    found = adapter.edge_attribute(name)
    values = [None] * (len(ends) // 2) if found is None else none_for_missing(found)
    if (found is None or not is_optional) and type(None) in set(map(type, values)):
        for value, pair in zip(values, ends.reshape(-1, 2), strict=True):
            if value is None and pair.min() >= 0:
                tail, head = labels.take(pair)
                raise InputError(f"the edge from {tail!r} to {head!r} has no attribute {name!r}")
    return values


@contextmanager
def graph_in_table(
    path: str | os.PathLike[str], column: str, threads: int
) -> Iterator[tuple[Graph, Source]]:
    """Yield the graph in a file, and a source from which to read one more of its columns."""
    options = read_options(None, None, None, None, threads or None)
    with rereadable(os.fspath(path)) as source:
        graph = read_named(source, name_of(path), options, encoding=None)
        require_table(graph._origin, graph.format, column)
        yield graph, source


def _is_by_edge(given: Any, data: GraphLike) -> bool:
    """Return whether this is a mapping, or a Series whose index holds pairs and is not `data`'s."""
    if (index := index_of(given)) is None:
        return hasattr(given, "items")
    return (index.empty or isinstance(index[0], tuple)) and not index.equals(index_of(data))


def _by_edge(given: Any, labels: Labels, noun: Noun) -> tuple[Ids, list[Any]]:
    """Return the ends and the values in a mapping or a table."""
    kind = _core.TableKind.edge_weights
    if not is_frame(given):
        items = list(given.items())
    elif noun == "weight":
        items = list(_weights_in_frame(given, kind, labels).items())
    else:
        tails, heads, costs = read_companion_frame(given, kind, labels, are_costs=True)
        items = list(zip(zip(tails, heads, strict=True), costs, strict=True))
    ends = flatten_pairs(pair for pair, _ in items)
    if missing_among(ends):
        items = [item for item in items if not missing_among(item[0])]
        ends = flatten_pairs(pair for pair, _ in items)
    return labels.find(ends), [value for _, value in items]


def _weights_in_frame(frame: Any, kind: _core.TableKind, labels: Labels) -> dict[Any, Any]:
    """Return the weight that a table gives to each vertex or pair, which must be just one."""
    *names, values = read_companion_frame(frame, kind, labels)
    keys = names[0] if len(names) == 1 else list(zip(*names, strict=True))
    try:
        weights = dict(zip(keys, values, strict=True))
    except TypeError as error:
        raise InputTypeError(f"expected the labels of vertices: {error}") from None
    if len(weights) < len(keys):
        for key, value in zip(keys, values, strict=True):
            if weights[key] != value:
                raise InputError(f"the table gives {key!r} two different weights")
    return weights


def _check_order(data: GraphLike, array: Any, graph: Graph, noun: Noun) -> None:
    """Refuse an array that does not follow the edges of `data`, and warn if it may not."""
    index, rows = index_of(array), index_of(data)
    if index is not None and rows is not None and not index.equals(rows):
        raise InputError(
            f"the Series of {noun}s has another index than the table",
            f"pass {noun}s.reindex(frame.index), or {noun}s.to_numpy() to go by position",
        )
    if isinstance(data, Graph) and index is not None and graph.num_edges:
        raise InputTypeError(
            f"a Graph does not keep its edges in the order of the table that the {noun}s are from",
            f"pass the table as the graph, or {noun}s.to_numpy() if they follow graph.edges()",
        )
    if isinstance(data, Graph) and data._may_be_reordered and graph.num_edges > 1:
        warn_of([_FOLLOWS_EDGES], f"the {noun}s")


def _ends_in_order(data: GraphLike, graph: Graph, noun: Noun) -> Ids:
    """Return the ends of the edges, in the caller's order and with the caller's repeats."""
    if is_sparse(data):
        return ends_in_order(data, graph.num_edges, noun)
    if isinstance(data, np.ndarray) and data.dtype.kind in "iu" and not hasattr(data, "mask"):
        return np.asarray(data, np.int32).ravel()
    if isinstance(data, str | os.PathLike):
        raise InputTypeError(
            f"the edges of a file have no order for an array of {noun}s to follow",
            f"name the column of the {noun}s, or {_AS_MAPPING}",
        )
    if isinstance(data, Set) and not isinstance(data, Mapping) and not hasattr(data, "mapping"):
        raise InputTypeError(f"a set has no order for an array of {noun}s to follow", _AS_MAPPING)
    pairs = data.tolist() if isinstance(data, np.ndarray) else data
    return places_in(graph._labels, chain.from_iterable(pairs))


def _only_edges(ends: Ids, values: Any, noun: Noun) -> tuple[Ids, Any]:
    """Leave out the pairs that are no edges because an end is missing, and their values."""
    if ends.min(initial=0) >= 0:
        return ends, values
    is_edge = (ends[0::2] >= 0) & (ends[1::2] >= 0)
    values = values.tolist() if hasattr(values, "tolist") else values
    require_shape(np.shape(values), len(is_edge), noun)
    return ends[np.repeat(is_edge, 2)], list(compress(values, is_edge.tolist()))
