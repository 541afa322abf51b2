"""Sphinx's settings for `make docs`. Neither the build nor the site fetches anything."""

import sys
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS

import dilworth

sys.path.insert(0, str(Path(__file__).parent / "extensions"))

project = "dilworth"
author = "The dilworth contributors"
project_copyright = f"2026 {author}"
version = release = dilworth.__version__

extensions = [
    "breathe",
    "myst_parser",
    "numpydoc",
    "sphinx.ext.autodoc",
    "sphinx.ext.viewcode",
    "sphinx_click",
    "sphinx_copybutton",
    # These are in the folder `extensions`.
    "home_page",
    "reference_pages",
    "cpp_reference",
    "repository_links",
]

# Headings get the anchors that a repository viewer gives them.
myst_heading_anchors = 4
# An option such as --json must not become a dash.
smartquotes = False

default_role = "py:obj"
add_module_names = False
toc_object_entries_show_parents = "hide"
# The docstrings give the types, in words.
autodoc_typehints = "none"
# Methods and properties are documented in full below their class, so they need no summary.
numpydoc_show_class_members = False
# A type is a link if it is one of our classes. The default links lead to other sites.
numpydoc_xref_param_type = True
numpydoc_xref_ignore = "all"
numpydoc_xref_aliases = {name: f":emphasis:`{name}`" for name in DEFAULT_LINKS} | {
    name: f"dilworth.{name}" for name in dir(dilworth) if name[0].isupper()
}

breathe_show_include = False

html_theme = "furo"
html_title = f"dilworth {release}"
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_copy_source = False
copybutton_exclude = ".gp, .go"  # These are the prompts and the output.
