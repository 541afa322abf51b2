"""The mixin that gives graphs and results their `draw` method."""

from __future__ import annotations

import os
from abc import abstractmethod
from contextlib import nullcontext

from .. import _core
from .._base.errors import InputTypeError
from .._io.output import open_output
from .._io.pictures import PictureFormat, View, choose_format
from .picture import Picture
from .scene import Scene


class Drawable:
    """An object that can be drawn. A subclass says what its picture shows by supplying a scene.

    The renderers are imported on first use, since every program imports `Graph` and few draw it.
    """

    @abstractmethod
    def _graph_to_draw(self) -> _core.Graph:
        """Return the graph of the scene without solving anything, to judge its size."""

    @abstractmethod
    def _scene(self) -> Scene:
        """Return what the picture shows."""

    def draw(
        self,
        path: str | os.PathLike[str] | None = None,
        format: PictureFormat | None = None,
        *,
        view: View = "auto",
    ) -> Picture:
        """Draw the graph with each path in its own colour, and with the antichain marked.

        A `Graph` is drawn with a minimum cover, which consists of walks if the graph has cycles.

        Parameters
        ----------
        path : str or path-like, optional
            The file to write, which appears whole or not at all. By default nothing is written.
        format : {"svg", "png", "pdf", "dot", "csv"}, optional
            The format of the picture. By default it follows the suffix of `path`, and is otherwise
            SVG. The CSV holds colours for Bandage.
        view : {"auto", "graph", "levels"}, default "auto"
            What to show. ``"graph"`` shows every vertex and edge, and needs Graphviz's ``dot``.
            ``"levels"`` plots the paths along the levels of the graph, and needs matplotlib.
            ``"auto"`` shows the graph unless it has more than 200 vertices or 400 edges, or takes
            too long to lay out.

        Returns
        -------
        Picture
            The picture, which a notebook displays.

        Raises
        ------
        DilworthError
            If ``dot`` or matplotlib is needed and missing. The hint says how to install it.
        InputError
            If the format or the view is unknown, or if the format cannot hold the view.
        FileError
            If the file cannot be written.

        Examples
        --------
        >>> picture = dw.minimum_path_cover([("a", "b"), ("a", "c")]).draw("cover.dot")
        >>> picture.format, picture.data[:7]
        ('dot', b'digraph')
        """
        from .render import render

        if not isinstance(path, str | os.PathLike | None):
            raise InputTypeError(
                f"expected the path of a file, not {type(path).__name__}",
                "the picture that draw() returns has the bytes as .data",
            )
        format = choose_format(path, format, view)
        with nullcontext() if path is None else open_output(path) as stream:
            picture = render(self._graph_to_draw(), self._scene, format, view)
            if stream is not None:
                stream.write(picture.data)
        return picture

    def _repr_svg_(self) -> str | None:
        """Return a preview for a notebook, or None to make it show the `repr` instead."""
        from .render import preview

        return preview(self._graph_to_draw(), self._scene)
