"""The mixin that gives graphs and results `draw`. `Graph` has it, so it imports on first use."""

from __future__ import annotations

import os

from .picture import Picture, PictureFormat, View


class Drawable:
    """`subjects.scene_of` says what the picture of each subclass shows."""

    def draw(
        self,
        path: str | os.PathLike[str] | None = None,
        format: PictureFormat | None = None,
        *,
        view: View = "auto",
    ) -> Picture:
        """Draw the graph with each path in its own colour, and the antichain marked.

        A `Graph` is drawn with a minimum cover, by walks if it has cycles.

        Parameters
        ----------
        path : optional
            The file to write. It appears whole or not at all.
        format : {"svg", "png", "pdf", "dot", "csv"}, optional
            By default from the name of the file, or else SVG. The CSV has colours for Bandage.
        view : {"auto", "graph", "levels"}
            "graph" shows every vertex and edge, and needs Graphviz's ``dot``. "levels" plots the
            paths along the levels, and needs matplotlib. "auto" takes that for a large graph.

        Returns
        -------
        Picture
            A notebook shows it. It has the bytes as ``data``, and ``notes``.

        Raises
        ------
        DilworthError
            If ``dot`` or matplotlib is needed and missing, with the command that installs it.
        """
        from .render import draw

        return draw(self, path, format, view)

    def _repr_svg_(self) -> str | None:
        """For notebooks, which show the text of `repr` if this is None."""
        from .render import preview

        return preview(self)
