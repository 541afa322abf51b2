"""Graphviz's DOT language, which the core parses: https://graphviz.org/doc/info/lang.html."""

from __future__ import annotations

import re
from collections.abc import Iterator
from operator import itemgetter

from ... import _core
from ..format import SAMPLE_SIZE, Sample, opens_with
from ..options import ReadOptions
from ..parsed import Parsed
from .dot_start import starts_as_dot
from .labelled import LabelledGraph, without_entities
from .template import Template

TEMPLATE = Template(
    "DOT",
    opening="digraph {\n",
    vertex='  "%s";\n',
    edge='  "%s" -> "%s";\n',
    closing="}\n",
    objections={
        rb"\A.{16001}": "Graphviz cannot read so long a name",
        rb"\A%": "Graphviz renames a vertex whose name starts with %",
        rb'(?<!\\)\\(\\\\)*(["\n\r]|\Z)': "DOT has no way to put a backslash before a quote, a "
        "line break or the end of a name",
        rb"\r": "a carriage return would be read as a line break",
        rb'(?<![^"\\])\n(?![^"\\])': "Graphviz drops a line break that has no plain text beside it",
        rb"\0": "it holds a zero byte",
    },
    escape=lambda name: name.replace('"', '\\"'),
)

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_TAG = re.compile(r"<[^<>]*>")
_BREAKING_TAG = re.compile(r"<(br|td|tr)\b[^<>]*>", re.IGNORECASE)


def is_dot(file: Sample) -> object:
    """A malformed head counts too, so that the error comes from the parser of DOT."""
    has_head = opens_with(r"(strict\s+)?digraph\s[^{\n]*\{(\s*$|.*->)")
    return starts_as_dot(file.start[:SAMPLE_SIZE]) or has_head(file)


def read_dot(chunks: Iterator[bytes], path: str, options: ReadOptions) -> Parsed:
    """Read one digraph. The columns may say whether ids or labels name the vertices."""
    labelled = LabelledGraph(options.columns)
    digraph, labels = _core.read_dot(chunks, path)
    # A label replaces the attribute "name", in which igraph keeps its names.
    for vertex, _, is_html, label in sorted(labels, key=itemgetter(1), reverse=True):
        labelled.set_label(vertex, _plain_text(label, is_html))
    return labelled.rename(Parsed(*digraph[:3]))


def _plain_text(label: str, is_html: bool) -> str:
    """Return a label without its escapes and its markup."""
    if is_html:
        label = _TAG.sub("", _BREAKING_TAG.sub(" ", label))
    elif "\\" in label:
        if "N" in _ESCAPE.findall(label):  # This stands for the id, so it makes no better name.
            return ""
        label = _ESCAPE.sub(lambda escape: " " if escape[1] in "nlr" else escape[1], label)
    return without_entities(label)
