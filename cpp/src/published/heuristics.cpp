#include "published/heuristics.hpp"

#include <numeric>
#include <utility>
#include <vector>

#include "graph/derived.hpp"
#include "graph/edge_buffer.hpp"
#include "graph/traversal.hpp"

namespace dilworth {

SparsifiedCover cover_on_ranks(const Graph& ranked, Heuristic heuristic) {
  if (heuristic == Heuristic::kGreedy) return {ranked, greedy_cover(ranked)};
  if (heuristic == Heuristic::kGreedySparse) return greedy_sparse_cover(ranked);
  if (heuristic == Heuristic::kLevel) return {ranked, level_cover(ranked)};
  if (heuristic == Heuristic::kLevelExtended) return {ranked, extended_level_cover(ranked)};
  Paths naive{identity(ranked.num_vertices()), std::vector<Offset>(ranked.offsets().size())};
  std::iota(naive.offsets.begin(), naive.offsets.end(), 0);
  return {ranked, std::move(naive)};
}

/// Algorithm 2 of Cáceres et al. (2024).
Graph dfs_sparsify(const Graph& ranked) {
  const Vertex n = ranked.num_vertices();
  std::vector<Vertex> preorder(n, 0);
  // The highest preorder number among the tails of the edges kept into each vertex.
  std::vector<Vertex> last_tail(n, 0);
  EdgeBuffer kept;
  Vertex entered = 0;
  const auto keep_edges_of = [&](Vertex u) {
    for (const Vertex v : ranked.successors(u)) {
      // A tail entered after u, while u is on the stack, is a descendant of u.
      if (last_tail[v] >= preorder[u]) continue;
      last_tail[v] = preorder[u];
      kept.add(u, v);
    }
  };
  search_depth_first(
      ranked, identity(n), [&](Vertex v) { return preorder[v] == 0; },
      [&](Vertex v) { preorder[v] = ++entered; }, keep_edges_of);
  return kept.to_graph(n);
}

}  // namespace dilworth
