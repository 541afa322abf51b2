"""COMPATIBILITY: the old homes of classes, which pickles from earlier releases still name.

A pickle finds a class by its module and its name. When a class that can be pickled moves to
another module, add a row here, or import the class in its old module if that still exists. Rows
are never removed.
"""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType

_VARIANTS = ["_cover.chains", "_cover.constrained", "_cover.disjoint", "_cover.edges"]

#: For each module that no longer exists, the modules that now hold its names.
_NEW_HOMES = {
    "dilworth._cover.variants": _VARIANTS,
    "dilworth._errors": ["_base.errors"],
    "dilworth._labels": ["_base.labels"],
    "dilworth._paths": ["_base.paths"],
    "dilworth._variants": _VARIANTS,
    "dilworth._walks.linear": ["_walks.models.linear"],
}


class _MovedModule(ModuleType):
    """Stands in for an old module, and imports its new home only when a pickle asks for a name."""

    def __getattr__(self, name: str) -> object:
        if not name.startswith("__"):  # Tools that scan `sys.modules` must not cause an import.
            for home in _NEW_HOMES[self.__name__]:
                if hasattr(module := import_module(f"dilworth.{home}"), name):
                    return getattr(module, name)
        raise AttributeError(name)


def register_old_modules() -> None:
    """Make each old module importable."""
    sys.modules.update({name: _MovedModule(name) for name in _NEW_HOMES})
