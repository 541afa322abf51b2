#pragma once

#include <optional>
#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// A topological order and its inverse: `order[rank[v]] == v`.
struct Ranking {
  std::vector<Vertex> order;
  std::vector<Vertex> rank;
  /// The graph on ranks, where the ordering yields it.
  std::optional<Graph> graph;
};

/// Vertices come by falling height, and within a height in depth-first order, so that those with
/// close ranks are close in the graph whatever their ids. Reads each edge once, and needs O(n)
/// memory. Throws `CycleError`.
Ranking rank_topologically(const Graph& graph);

/// Vertices come by rising depth (Kahn, 1962), and the ranking has the graph. On a sparse graph it
/// is much the faster, as its cache misses overlap and its branches can be foreseen. The graph must
/// have fewer than 2^31 edges. Throws `CycleError`.
Ranking rank_by_levels(const Graph& graph);

}  // namespace dilworth
