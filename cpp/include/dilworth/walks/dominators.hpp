/// Dominator trees. A vertex u *dominates* v if every path from the root to v passes through u.
///
/// Lengauer and Tarjan (1979), with path compression: time O(m log n), and nearly linear in
/// practice.
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// The parent of each vertex in the tree: its closest dominator but itself. That of the root is the
/// root, and that of a vertex that the root does not reach is `kNoVertex`.
std::vector<Vertex> immediate_dominators(const Graph& graph, Vertex root);

}  // namespace dilworth
