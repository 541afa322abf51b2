/// The building blocks of the published algorithms, on their own: heuristic covers, sparsification,
/// splicing and rewiring. Each needs a DAG, and throws `CycleError` otherwise.
#pragma once

#include "dilworth/cover/methods.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// A path cover that need not be minimum.
Paths heuristic_cover(const Graph& dag, Heuristic heuristic);

/// A subgraph on the same vertices, with the same reachability.
Graph sparsify(const Graph& dag, Sparsifier sparsifier);

/// A subgraph on the same vertices, with the same width and fewer than 2n edges: those of a rewired
/// minimum cover. It does not keep reachability.
Graph width_preserving_subgraph(const Graph& dag, int threads = 0);

/// As many paths as in `cover`, with the same starts and ends, that cover the graph with fewer than
/// 2n of its distinct edges. Time O(t^2 n + m) for t paths.
/// Throws `VerificationError` if `cover` is not one.
Paths rewire(const Graph& dag, const Paths& cover);

/// Exchanges the ends of paths of `cover` until one of them contains `subpath`. Every edge is used
/// as often as before, so each edge of `subpath` must be in use already, or `InputError` is thrown.
Paths splice(const Graph& dag, const Paths& cover, Span<Vertex> subpath);

}  // namespace dilworth
