/// Renumbers a graph so that a walk along its edges stays in the cache.
///
/// Following one chain of vertices waits for memory at each step. As in list ranking, this follows
/// many at once: a breadth-first search from a sample of the vertices gives each vertex to the
/// *region* of the start that reaches it first, and the vertices of a region get consecutive ids.
#pragma once

#include "graph/ranking.hpp"

namespace dilworth {

/// Returns the new order, which need not be topological, with the graph on its ranks. Each row
/// keeps its order. Time and memory O(n + m).
Ranking number_by_regions(const Graph& graph, int threads);

}  // namespace dilworth
