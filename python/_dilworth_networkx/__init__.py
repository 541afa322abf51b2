"""What NetworkX is told about dilworth's backend, which is in `dilworth._networkx`.

Every ``import networkx`` runs this file, whether or not the program uses the backend. That is why
it lies outside the package `dilworth`, and imports nothing.
"""

_FUNCTIONS = (
    "antichain_width",
    "attracting_components",
    "condensation",
    "has_cycle",
    "immediate_dominators",
    "is_directed_acyclic_graph",
    "is_strongly_connected",
    "number_attracting_components",
    "number_strongly_connected_components",
    "strongly_connected_components",
    "transitive_closure",
    "transitive_closure_dag",
    "transitive_reduction",
)


def get_info() -> dict[str, object]:
    """Describe the backend. NetworkX adds the summary to the docstrings of the functions."""
    return {
        "backend_name": "dilworth",
        "project": "dilworth",
        "package": "dilworth",
        "short_summary": "The same results, faster on large directed graphs.",
        "functions": {name: {} for name in _FUNCTIONS},
    }
