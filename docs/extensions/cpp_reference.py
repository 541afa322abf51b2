"""Writes a page for each public C++ header, and lists them in cpp-reference.md.

Doxygen parses the headers, and Breathe turns its XML into the pages.
"""

from __future__ import annotations

import subprocess
from itertools import takewhile
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ExtensionError

from reference_pages import Entry, Groups, add_reference

_INCLUDE = Path(__file__).parents[2] / "cpp/include"

#: The heading of the headers in each folder. A new folder goes by its own name, after these.
_FOLDERS = {
    "graph": "Graphs",
    "io": "Files",
    "cover": "Covers and antichains",
    "order": "Reachability",
    "sequence": "Pangenomes and sequences",
    "walks": "Walks",
    "base": "Types and errors",
}

# The filter marks the comment that opens a header as the description of the file. It also drops the
# lines that open and close the namespace, which Breathe would declare again on every page.
_DOXYFILE = """
INPUT = "{include}"
STRIP_FROM_PATH = "{include}"
RECURSIVE = YES
INPUT_FILTER = "awk 'NR == 1 {{ print \\"/// @file\\" }} !/namespace dilworth/'"
EXTRACT_ALL = YES
MACRO_EXPANSION = YES
PREDEFINED = __extension__=
SHOW_INCLUDE_FILES = NO
GENERATE_HTML = NO
GENERATE_LATEX = NO
GENERATE_XML = YES
XML_OUTPUT = "{output}"
XML_PROGRAMLISTING = NO
QUIET = YES
WARN_AS_ERROR = YES
"""

_PAGE = """\
{name}
{rule}

.. code-block:: cpp

   #include <dilworth/{name}>

.. doxygenfile:: {file}

.. raw:: html

   <details><summary>Source</summary>

.. literalinclude:: /../cpp/include/dilworth/{name}
   :language: cpp

.. raw:: html

   </details>
"""


def _run_doxygen(app: Sphinx, config: Config) -> None:
    output = Path(app.doctreedir, "doxygen")
    output.mkdir(parents=True, exist_ok=True)
    settings = _DOXYFILE.format(include=_INCLUDE, output=output)
    try:
        subprocess.run(["doxygen", "-"], input=settings, text=True, check=True)
    except FileNotFoundError:
        raise ExtensionError("the C++ reference needs the program doxygen") from None
    config.breathe_projects = {"dilworth": str(output)}
    config.breathe_default_project = "dilworth"


def _entry(header: Path) -> Entry:
    name = f"{header.parent.name}/{header.name}"
    lines = header.read_text(encoding="utf-8").splitlines()
    opening = " ".join(line[4:] for line in takewhile(lambda s: s.startswith("/// "), lines))
    return Entry(
        header.name,
        page=f"reference/cpp/{name.removesuffix('.hpp')}",
        summary=opening.partition(". ")[0].removesuffix(".") + ".",
        text=_PAGE.format(name=name, file=header.name, rule="=" * len(name)),
    )


def _headers() -> Groups:
    groups: Groups = {heading: [] for heading in _FOLDERS.values()}
    for header in sorted(_INCLUDE.glob("dilworth/*/*.hpp")):
        folder = header.parent.name
        groups.setdefault(_FOLDERS.get(folder, folder.capitalize()), []).append(_entry(header))
    return groups


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _run_doxygen)
    add_reference(app, "cpp-reference", _headers())
