#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// A topological order and its inverse: `order[rank[v]] == v`.
///
/// Vertices come by falling height, and within a height in depth-first order, so that those with
/// close ranks are close in the graph whatever their ids.
struct Ranking {
  std::vector<Vertex> order;
  std::vector<Vertex> rank;
};

/// Throws `CycleError`.
Ranking rank_topologically(const Graph& graph);

}  // namespace dilworth
