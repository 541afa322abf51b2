/// Graphs made from other graphs and from paths.
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"
#include "graph/ranking.hpp"

namespace dilworth {

/// 0, 1, ..., n - 1.
std::vector<Vertex> identity(Vertex size);

/// The graph on ranks. Rows are in increasing order, and a repeated edge stays repeated.
Graph on_ranks(const Graph& graph, const Ranking& ranking, int threads);

/// The inverse, without repeated edges.
Graph on_ids(const Graph& ranked, const Ranking& ranking);

/// An edge for each step of each path, repeated as often as it is taken.
Graph steps_of(const Paths& paths, Vertex num_vertices);

}  // namespace dilworth
