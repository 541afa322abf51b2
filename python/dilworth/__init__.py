"""Minimum path covers of directed graphs, each with a proof of optimality."""

import typing as _typing

from . import _core
from ._aligner import Aligner, Alignment
from ._antichain import maximum_antichain, maximum_edge_antichain
from ._coordinates import Coordinates
from ._cover import MethodInfo, methods, minimum_path_cover, verify_cover, width
from ._draw.picture import Picture
from ._errors import (
    CapacityError,
    CycleError,
    DilworthError,
    FileError,
    InfeasibleError,
    InputError,
    InputTypeError,
    InputWarning,
    ParseError,
    VerificationError,
)
from ._generators import random_closure, random_dag, random_path_partition
from ._graph import Graph, read
from ._incremental import IncrementalCover
from ._reachability import ReachabilityIndex, transitive_closure, transitive_reduction
from ._results import Cover, CoverStats, PathCover
from ._sequence import AnchorChain, PathIndex, Subsequence, chain_on_sequence
from ._sparsify import (
    heuristic_cover,
    rewire_cover,
    sparsify,
    splice_cover,
    width_preserving_subgraph,
)
from ._structure import Condensation, Summary, condensation, summarize, topological_order
from ._variants import (
    ChainCover,
    DisjointCover,
    EdgeCover,
    minimum_chain_cover,
    minimum_constrained_cover,
    minimum_disjoint_cover,
    minimum_edge_cover,
)

if _typing.TYPE_CHECKING:
    from ._walks.public import (
        Decomposition,
        FlowGraph,
        Linear,
        WalkModel,
        decompose,
        decompose_all,
        immediate_dominators,
        read_flows,
        safe_edge_sequences,
        safe_sequences,
    )

__version__: str = _core.VERSION

__all__ = [
    "Aligner",
    "Alignment",
    "AnchorChain",
    "CapacityError",
    "ChainCover",
    "Condensation",
    "Coordinates",
    "Cover",
    "CoverStats",
    "CycleError",
    "Decomposition",
    "DilworthError",
    "DisjointCover",
    "EdgeCover",
    "FileError",
    "FlowGraph",
    "Graph",
    "IncrementalCover",
    "InfeasibleError",
    "InputError",
    "InputTypeError",
    "InputWarning",
    "Linear",
    "MethodInfo",
    "ParseError",
    "PathCover",
    "PathIndex",
    "Picture",
    "ReachabilityIndex",
    "Subsequence",
    "Summary",
    "VerificationError",
    "WalkModel",
    "chain_on_sequence",
    "condensation",
    "decompose",
    "decompose_all",
    "heuristic_cover",
    "immediate_dominators",
    "maximum_antichain",
    "maximum_edge_antichain",
    "methods",
    "minimum_chain_cover",
    "minimum_constrained_cover",
    "minimum_disjoint_cover",
    "minimum_edge_cover",
    "minimum_path_cover",
    "random_closure",
    "random_dag",
    "random_path_partition",
    "read",
    "read_flows",
    "rewire_cover",
    "safe_edge_sequences",
    "safe_sequences",
    "sparsify",
    "splice_cover",
    "summarize",
    "topological_order",
    "transitive_closure",
    "transitive_reduction",
    "verify_cover",
    "width",
    "width_preserving_subgraph",
]


def _publish(objects: dict[str, _typing.Any]) -> None:
    """Tracebacks, help and pickles name the public place, which stays when a module moves."""
    for name in objects.keys() & __all__:
        objects[name].__module__ = __name__
        globals()[name] = objects[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not _typing.TYPE_CHECKING:  # A type checker would accept any name.

    def __getattr__(name: str) -> object:
        """Flow decomposition is a third of the time to import, so it waits until it is used."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from ._walks import public

        _publish(vars(public))
        return globals()[name]


_publish(globals())
