/// The heuristic covers and the sparsifiers that dilworth/cover/methods.hpp describes. Each takes a
/// graph on ranks with its rows in increasing order, as `on_ranks` makes it.
#pragma once

#include "dilworth/cover/methods.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct SparsifiedCover {
  /// A subgraph with the reachability of the input, and with every edge that the paths use.
  Graph graph;
  Paths paths;
};

Paths greedy_cover(const Graph& ranked);
SparsifiedCover greedy_sparse_cover(const Graph& ranked);
Paths level_cover(const Graph& ranked);
/// The level cover, with each path extended to a source and to a sink.
Paths extended_level_cover(const Graph& ranked);
Graph dfs_sparsify(const Graph& ranked);

/// Only `Heuristic::kGreedySparse` drops edges.
SparsifiedCover cover_on_ranks(const Graph& ranked, Heuristic heuristic);

inline Graph sparsify_on_ranks(const Graph& ranked, Sparsifier sparsifier) {
  return sparsifier == Sparsifier::kDfs ? dfs_sparsify(ranked) : greedy_sparse_cover(ranked).graph;
}

}  // namespace dilworth
