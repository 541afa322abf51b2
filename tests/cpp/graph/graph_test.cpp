#include "dilworth/graph/graph.hpp"

#include <gtest/gtest.h>

#include "dilworth/base/errors.hpp"
#include "dilworth/graph/condensation.hpp"
#include "dilworth/graph/topological_order.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

TEST(Graph, KeepsARepeatedEdgeOnceAtItsFirstPlace) {
  const Graph graph = Graph::from_edges(3, {{0, 2}, {1, 2}, {0, 1}, {0, 2}});
  EXPECT_EQ(graph.num_edges(), 3);
  EXPECT_EQ(to_vector(graph.successors(0)), (std::vector<Vertex>{2, 1}));
  EXPECT_EQ(to_vector(graph.reversed().successors(2)), (std::vector<Vertex>{0, 1}));
}

TEST(Graph, RefusesBadArrays) {
  EXPECT_THROW(Graph::from_edges(2, {{0, 2}}), InputError);
  EXPECT_THROW(Graph::from_edges(2, {{-1, 0}}), InputError);
  EXPECT_THROW(Graph::from_edges(-1, {}), InputError);
  EXPECT_THROW(Graph::from_csr({}, {}), InputError);
  EXPECT_THROW(Graph::from_csr({0, 2, 1}, {0}), InputError);
  EXPECT_THROW(Graph::from_csr({0, 1}, {1}), InputError);
}

TEST(GraphThreads, ViewReadsInPlaceAndChecksEveryId) {
  std::vector<Vertex> heads(3 << 20, 1);
  const std::vector<Offset> offsets{0, 3 << 20, 3 << 20};
  EXPECT_EQ(Graph::view(offsets, heads, nullptr, 3).heads().begin(), heads.data());
  heads[heads.size() - 100] = -5;
  EXPECT_THROW(Graph::view(offsets, heads, nullptr, 3), InputError);
}

TEST(TopologicalOrder, PointsEveryEdgeForwardAndGivesLongestPaths) {
  for (int seed = 0; seed < 300; ++seed) {
    const Graph graph = varied_dag(seed, 120);
    const std::vector<Vertex> order = topological_order(graph);
    ASSERT_EQ(order.size(), graph.num_vertices());
    std::vector<Vertex> height(order.size(), -1);
    for (auto u = order.rbegin(); u != order.rend(); ++u) {
      height[*u] = 0;
      for (const Vertex v : graph.successors(*u)) {
        ASSERT_GE(height[v], 0) << seed;
        height[*u] = std::max(height[*u], height[v] + 1);
      }
    }
    EXPECT_EQ(heights(graph), height) << seed;
  }
}

TEST(TopologicalOrder, ShowsARealCycleExactlyWhenThereIsOne) {
  for (int seed = 0; seed < 500; ++seed) {
    const Graph graph = random_digraph(seed, 20);
    const Reachability reaches = reachability(graph);
    try {
      topological_order(graph);
      for (Vertex v = 0; v < graph.num_vertices(); ++v) ASSERT_FALSE(reaches[v][v]) << seed;
    } catch (const CycleError& error) {
      Vertex tail = error.cycle().back();
      for (const Vertex head : error.cycle()) {
        const Span<Vertex> row = graph.successors(std::exchange(tail, head));
        ASSERT_EQ(std::count(row.begin(), row.end(), head), 1) << seed;
      }
    }
  }
}

TEST(Condensation, JoinsExactlyTheVerticesThatReachEachOther) {
  for (int seed = 0; seed < 300; ++seed) {
    const Graph graph = random_digraph(seed, 30);
    const auto [dag, component] = condense(graph);
    const Reachability reaches = reachability(graph);
    const Reachability dag_reaches = reachability(dag);
    for (Vertex u = 0; u < graph.num_vertices(); ++u) {
      for (Vertex v = 0; v < u; ++v) {
        const auto [first, second] = component[u] < component[v] ? Edge{u, v} : Edge{v, u};
        ASSERT_EQ(component[u] == component[v], reaches[second][first]) << seed;
        ASSERT_EQ(reaches[first][second],
                  component[u] == component[v] || dag_reaches[component[first]][component[second]]);
      }
    }
  }
}

}  // namespace
}  // namespace dilworth::testing
