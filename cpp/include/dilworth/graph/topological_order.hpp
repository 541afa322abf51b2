/// Topological order by depth-first search (Tarjan, 1976), with an explicit stack.
///
/// The *height* of a vertex is the number of edges on the longest path that starts at it.
/// Time O(n + m), in one pass over the edges; memory O(n).
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// The height of each vertex. Throws `CycleError`.
std::vector<Vertex> heights(const Graph& graph);

/// All the vertices, so that every edge points forward. Throws `CycleError`.
std::vector<Vertex> topological_order(const Graph& graph);

}  // namespace dilworth
