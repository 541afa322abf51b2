"""The public names but those of `_walks`. The package imports them when one is first used."""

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
    "DilworthError",
    "DisjointCover",
    "EdgeCover",
    "FileError",
    "Graph",
    "IncrementalCover",
    "InfeasibleError",
    "InputError",
    "InputTypeError",
    "InputWarning",
    "MethodInfo",
    "ParseError",
    "PathCover",
    "PathIndex",
    "Picture",
    "ReachabilityIndex",
    "Subsequence",
    "Summary",
    "VerificationError",
    "chain_on_sequence",
    "condensation",
    "heuristic_cover",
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
    "rewire_cover",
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
