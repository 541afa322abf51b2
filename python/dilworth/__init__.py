"""Minimum path covers of directed graphs, each with a proof of optimality."""

from . import _core
from ._cover import (
    CoverStats,
    PathCover,
    maximum_antichain,
    minimum_path_cover,
    verify_cover,
    width,
)
from ._errors import (
    CapacityError,
    CycleError,
    DilworthError,
    FileError,
    InputError,
    ParseError,
    VerificationError,
)
from ._generators import random_closure, random_dag, random_path_partition
from ._graph import Graph, read
from ._structure import Condensation, condensation, topological_order

__version__: str = _core.VERSION

__all__ = [
    "CapacityError",
    "Condensation",
    "CoverStats",
    "CycleError",
    "DilworthError",
    "FileError",
    "Graph",
    "InputError",
    "ParseError",
    "PathCover",
    "VerificationError",
    "condensation",
    "maximum_antichain",
    "minimum_path_cover",
    "random_closure",
    "random_dag",
    "random_path_partition",
    "read",
    "topological_order",
    "verify_cover",
    "width",
]

# Tracebacks, help and pickles name the public place, which stays when a private module moves.
for _name in __all__:
    globals()[_name].__module__ = __name__
