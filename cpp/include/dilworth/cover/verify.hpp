/// Checks that share no code with the solvers. They hold for graphs with cycles too, and take time
/// linear in the graph and the paths. Each throws `VerificationError` for the first fault it finds.
#pragma once

#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// No path is empty, each step is an edge, and every vertex is visited.
void verify_path_cover(const Graph& graph, const Paths& paths);

/// The vertices are distinct, and none reaches another.
void verify_antichain(const Graph& graph, Span<Vertex> antichain);

/// Both of these, and that they have the same size: the cover is minimum.
void verify(const Graph& graph, const PathCover& cover);

}  // namespace dilworth
