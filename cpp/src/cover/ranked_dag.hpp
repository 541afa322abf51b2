#pragma once

#include "dilworth/cover/methods.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"
#include "graph/ranking.hpp"

namespace dilworth {

/// A DAG on its way to a solver. Preprocessing may replace it by a subgraph, but a rank always
/// means the same vertex. It is copied onto ranks only for those steps that need that.
class RankedDag {
 public:
  /// `ranking` must outlive it.
  RankedDag(Graph graph, const Ranking& ranking, int threads);

  const Graph& graph() const { return graph_; }
  const Ranking& ranking() const { return is_on_ranks_ ? identity_ : ranking_; }

  /// With rows in increasing order.
  const Graph& graph_on_ranks();

  void sparsify(Sparsifier sparsifier);

  /// On ranks. `Heuristic::kGreedySparse` also sparsifies.
  Paths cover(Heuristic heuristic);

 private:
  Graph graph_;
  const Ranking& ranking_;
  Ranking identity_;
  bool is_on_ranks_ = false;
  int threads_;
};

}  // namespace dilworth
