"""Minimum path covers of directed graphs, each with a proof of optimality."""

import typing as _typing

from . import _core

if _typing.TYPE_CHECKING:
    from ._public import (
        Aligner,
        Alignment,
        AnchorChain,
        CapacityError,
        ChainCover,
        Condensation,
        Coordinates,
        Cover,
        CoverStats,
        CycleError,
        DilworthError,
        DisjointCover,
        EdgeCover,
        FileError,
        Graph,
        IncrementalCover,
        InfeasibleError,
        InputError,
        InputTypeError,
        InputWarning,
        MethodInfo,
        ParseError,
        PathCover,
        PathIndex,
        Picture,
        ReachabilityIndex,
        Subsequence,
        Summary,
        VerificationError,
        chain_on_sequence,
        condensation,
        heuristic_cover,
        maximum_antichain,
        maximum_edge_antichain,
        methods,
        minimum_chain_cover,
        minimum_constrained_cover,
        minimum_disjoint_cover,
        minimum_edge_cover,
        minimum_path_cover,
        random_closure,
        random_dag,
        random_path_partition,
        read,
        rewire_cover,
        sparsify,
        splice_cover,
        summarize,
        topological_order,
        transitive_closure,
        transitive_reduction,
        verify_cover,
        width,
        width_preserving_subgraph,
    )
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
        """Imports wait until they are needed, so that the command's help starts at once."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import _public

        _publish(vars(_public))
        if name not in globals():
            from ._walks import public

            _publish(vars(public))
        return globals()[name]
