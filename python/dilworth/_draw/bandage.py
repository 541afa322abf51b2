"""Writes a scene as the CSV file from which Bandage loads the colours of its nodes."""

from __future__ import annotations

from .. import _core
from .colours import SHARED_GREY, UNUSED_GREY, path_colours
from .scene import SHARED, UNCOVERED, Scene
from .text import printable


def to_csv(scene: Scene) -> bytes:
    """Return a row for each vertex. Bandage needs the name first, and a column headed Colour."""
    cells = {SHARED: f"{SHARED_GREY},shared", UNCOVERED: f"{UNUSED_GREY},none"}
    for path, colour in enumerate(path_colours(scene.num_paths)):
        cells[path] = f"{colour},{path + 1}"
    owners, marked = scene.owners.tolist(), set(scene.antichain.tolist())
    rows = (
        f"{_name_cell(name)},{cells[owner]},{'yes' if vertex in marked else 'no'}\n"
        for vertex, (name, owner) in enumerate(zip(scene.labels, owners, strict=True))
    )
    return ("Name,Colour,Path,Antichain\n" + "".join(rows)).encode()


def _name_cell(name: object) -> str:
    """Return a name as a cell that no spreadsheet runs as a formula.

    It is always quoted, since a spreadsheet may also split at semicolons or spaces.
    """
    text = printable(name)
    start = text.lstrip()
    # A name that starts with an apostrophe is text already, and this file is never read back.
    if not start.startswith("'") and _core.needs_text_mark(start):
        # The usual apostrophe would hide the node from Bandage, which drops this prefix.
        text = f"NODE_{text}"
    return '"' + text.replace('"', '""') + '"'
