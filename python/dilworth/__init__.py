"""Minimum path covers of directed graphs, each with a proof of optimality."""

from . import _core
from ._cover import MethodInfo, maximum_antichain, methods, minimum_path_cover, verify_cover, width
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
from ._incremental import IncrementalCover
from ._results import Cover, CoverStats, PathCover
from ._sparsify import (
    heuristic_cover,
    rewire_cover,
    sparsify,
    splice_cover,
    width_preserving_subgraph,
)
from ._structure import Condensation, condensation, topological_order

__version__: str = _core.VERSION

__all__ = [
    "CapacityError",
    "Condensation",
    "Cover",
    "CoverStats",
    "CycleError",
    "DilworthError",
    "FileError",
    "Graph",
    "IncrementalCover",
    "InputError",
    "MethodInfo",
    "ParseError",
    "PathCover",
    "VerificationError",
    "condensation",
    "heuristic_cover",
    "maximum_antichain",
    "methods",
    "minimum_path_cover",
    "random_closure",
    "random_dag",
    "random_path_partition",
    "read",
    "rewire_cover",
    "sparsify",
    "splice_cover",
    "topological_order",
    "verify_cover",
    "width",
    "width_preserving_subgraph",
]

# Tracebacks, help and pickles name the public place, which stays when a private module moves.
for _name in __all__:
    globals()[_name].__module__ = __name__
