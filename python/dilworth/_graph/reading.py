"""The public function that reads a graph from a file."""

from __future__ import annotations

from collections.abc import Sequence

from .._io.input import Source, name_of
from .._io.options import read_options
from .graph import Graph, read_named


def read(
    source: Source,
    format: str | None = None,
    *,
    columns: Sequence[str | int] | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    threads: int | None = None,
) -> Graph:
    """Read a graph from a file, which may be compressed with gzip, bzip2, xz or Zstandard.

    Any option that is not given is worked out from the content, and `Graph.notes` lists the
    guesses.

    Parameters
    ----------
    source : str, path-like or file object
        A path, an open file, or ``"-"`` for standard input.
    format : str, optional
        The format of the file, such as "gfa", "edges", "adjacency", "dot" or "graphml". The
        manual lists them all, and so does the error for an unknown one.
    columns : sequence of str or int, optional
        For an edge list, the source and target columns, by heading or by number from 1. For DOT,
        GraphML, GML and JSON, ``"id"`` or ``"label"``, which says what names the vertices. For OBO,
        the relationships that are edges, or ``"all"``. For npz, the names of the arrays that hold
        the edges.
    delimiter : str, optional
        For an edge list, the character between fields. A space stands for any run of spaces and
        tabs.
    header : bool, optional
        For an edge list, whether the first row holds headings.
    encoding : str, optional
        The encoding of the text, such as ``"latin-1"``.
    threads : int, optional
        The most threads to use. The default is one for each core. The result does not depend on it.

    Returns
    -------
    Graph
        A graph whose labels are the names in the file, as strings.

    Raises
    ------
    ParseError
        If the content is malformed. The error has the path and the line.
    FileError
        If the file cannot be opened or read.
    InputError
        If an option is invalid, or does not apply to the format.

    Examples
    --------
    >>> import io
    >>> dw.read(io.StringIO("target,source\\nb,a\\nc,a\\n")).edges()
    [('a', 'b'), ('a', 'c')]
    """
    return read_named(
        source, name_of(source), read_options(format, columns, delimiter, header, threads), encoding
    )
