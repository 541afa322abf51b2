/// Minimum chain covers, of any digraph.
///
/// A *chain* is a sequence of vertices of which each reaches the next. A minimum chain cover has as
/// many chains as the width, and holds each vertex once, so its size is O(n) where the paths' can
/// be k n. It is read off the minimum flow in O(n + m log k), by moving whole sets of paths along
/// each edge ("Minimum Chain Cover in Almost Linear Time", Cáceres, 2023).
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct ChainCover {
  Paths chains;
  /// One vertex for each chain, in increasing order.
  std::vector<Vertex> antichain;
};

ChainCover minimum_chain_cover(const Graph& graph, int threads = 0);

}  // namespace dilworth
