#include "graph/rows.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/ranking.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

/// Rows of every length that the batches tell apart, and runs of empty ones.
Graph uneven_graph(std::uint64_t seed) {
  Random random(seed, 0);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 5000; v += 1 + (random.below(20) == 0 ? random.below(100) : 0)) {
    const Vertex length = random.below(100) == 0 ? random.below(5000) : random.below(20);
    for (Vertex head = 0; head < length; ++head) edges.push_back({v, head});
  }
  return Graph::from_edges(5000, edges);
}

TEST(Rows, BatchesVisitWhatPlainLoopsDo) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Graph graph = uneven_graph(seed);
    std::vector<std::pair<Vertex, Offset>> expected;
    for (Vertex v = 0; v < graph.num_vertices(); ++v) {
      expected.resize(graph.offsets()[v + 1], {v, 0});
    }
    for (Offset arc = 0; arc < graph.num_edges(); ++arc) expected[arc].second = arc;

    std::vector<std::pair<Vertex, Offset>> arcs;
    const auto note = [&](Vertex tail, Offset arc) { arcs.emplace_back(tail, arc); };
    for_each_arc(graph, note);
    ASSERT_EQ(std::exchange(arcs, {}), expected);
    for_each_arc_backward(graph, note);
    std::reverse(arcs.begin(), arcs.end());
    ASSERT_EQ(arcs, expected);
  }
}

TEST(RankByLevels, GivesTheSameGraphWithEveryEdgeForward) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Graph dag = varied_dag(seed, 400);
    const Ranking ranking = rank_by_levels(dag);
    for (Vertex r = 0; r < dag.num_vertices(); ++r) {
      ASSERT_EQ(ranking.rank[ranking.order[r]], r);
      std::vector<Vertex> ids;
      for (const Vertex head : ranking.graph.value().successors(r)) {
        ASSERT_GT(head, r);
        ids.push_back(ranking.order[head]);
      }
      ASSERT_EQ(ids, to_vector(dag.successors(ranking.order[r])));
    }
  }
  EXPECT_THROW(rank_by_levels(Graph::from_edges(3, {{0, 1}, {1, 2}, {2, 1}})), CycleError);
}

/// Coordinates rest on this order, also where a large, thin graph is first renumbered.
TEST(RankByLevels, KeepsTheOrderOfAQueueOnAThinGraphWithThreads) {
  constexpr Vertex n = 300'000;
  Random random(1, 0);
  std::vector<Vertex> id(n);
  for (Vertex v = 0; v < n; ++v) std::swap(id[v] = v, id[random.below(v + 1)]);
  std::vector<Edge> edges;
  for (Vertex v = 0; v + 5 < n; ++v) {
    if (v != n / 2) edges.push_back({id[v], id[v + 2]});
    if (random.below(2) == 0) edges.push_back({id[v], id[v + 3]});
  }
  const Graph dag = Graph::from_edges(n, edges);

  std::vector<Vertex> waiting(n, 0);
  std::vector<Vertex> queue;
  for (const Vertex v : dag.heads()) ++waiting[v];
  for (Vertex v = 0; v < n; ++v) {
    if (waiting[v] == 0) queue.push_back(v);
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex v : dag.successors(queue[i])) {
      if (--waiting[v] == 0) queue.push_back(v);
    }
  }
  const Ranking ranking = rank_by_levels(dag, 2);
  ASSERT_EQ(ranking.order, queue);
  for (Vertex r = 0; r < n; ++r) {
    std::vector<Vertex> ranks;
    for (const Vertex v : dag.successors(queue[r])) ranks.push_back(ranking.rank[v]);
    ASSERT_EQ(to_vector(ranking.graph.value().successors(r)), ranks);
  }
  edges.push_back({id[n - 6], id[n - 8]});
  EXPECT_THROW(rank_by_levels(Graph::from_edges(n, edges), 2), CycleError);
}

}  // namespace
}  // namespace dilworth::testing
