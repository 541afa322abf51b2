"""Copies of the caller's own graph, table or file that lack some edges, and keep all else."""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from typing import Any, TypeAlias

from .._base.edges import are_edges
from .._base.errors import InputTypeError
from .._io.copies import Original
from .._io.input import rereadable
from .._io.notes import warn_of
from .._io.options import read_options
from .adapters import adapter_of
from .graph import Graph, as_graph
from .matrices import is_sparse, matrix_without

#: Takes a graph, and returns the graph of the edges that are to go.
Choose: TypeAlias = Callable[[Graph], Graph]


def copy_without(data: Any, choose: Choose, threads: int) -> Any:
    """Return an object of the same kind as `data`, or for a path the content of a file."""
    if isinstance(data, str | os.PathLike):
        return _copy_file(os.fspath(data), choose, threads)
    if is_sparse(data):
        return matrix_without(data, choose(as_graph(data, threads))._csr)
    if (adapter := adapter_of(data)) is not None:
        graph = Graph._wrap(*adapter.convert())
        ends = adapter.ends(graph._labels)
        return adapter.copy_without(are_edges(choose(graph)._csr, ends[0::2], ends[1::2]))
    raise InputTypeError(
        f"an object of the type {type(data).__name__} has no attributes to keep",
        "pass a path, a DataFrame, a sparse matrix, or a NetworkX, rustworkx or igraph digraph",
    )


def _copy_file(path: str, choose: Choose, threads: int) -> bytes:
    with rereadable(path) as source:
        graph = as_graph(source, threads)
        options = read_options(None, None, None, None, threads or None)
        original = Original(source, options, None, graph.format, graph)
        tails, heads = graph.tails, graph.heads
        stays = ~are_edges(choose(graph)._csr, tails, heads)
        content = io.BytesIO()
        kept = Graph.from_edges(tails[stays], heads[stays], graph.num_vertices)
        warn_of(original.write_with_only(content.write, kept), graph._origin)
    return content.getvalue()
