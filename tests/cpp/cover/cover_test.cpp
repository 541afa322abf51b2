#include <gtest/gtest.h>

#include <stdexcept>

#include "dilworth/base/errors.hpp"
#include "dilworth/base/interrupt.hpp"
#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/cover/verify.hpp"
#include "dilworth/graph/condensation.hpp"
#include "dilworth/graph/generators.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

Offset counter(const PathCover& cover, const std::string& name) {
  for (const auto& [key, value] : cover.stats.counters) {
    if (key == name) return value;
  }
  return -1;
}

CoverOptions with_cycles() {
  CoverOptions options;
  options.condense = true;
  return options;
}

TEST(Cover, TheEmptyGraphHasWidthZero) {
  const PathCover cover = minimum_path_cover(Graph());
  verify(Graph(), cover);
  EXPECT_EQ(cover.width(), 0);
}

TEST(Cover, AgreesWithMatchingInTheClosure) {
  for (int seed = 0; seed < 2000; ++seed) {
    const Graph graph = varied_dag(seed, 60);
    const PathCover cover = minimum_path_cover(graph);
    ASSERT_NO_THROW(verify(graph, cover)) << seed;
    ASSERT_EQ(cover.width(), width_by_matching(graph)) << seed;
    ASSERT_EQ(maximum_antichain(graph), cover.antichain) << seed;
  }
}

TEST(Cover, IsCertifiedWhenTheSampleFallsShort) {
  Offset most_rounds = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Graph graph = varied_dag(seed, 1500);
    const PathCover cover = minimum_path_cover(graph);
    ASSERT_NO_THROW(verify(graph, cover)) << seed;
    most_rounds = std::max(most_rounds, counter(cover, "rounds"));
  }
  EXPECT_GE(most_rounds, 3);
}

TEST(Cover, AllowsForRepeatedEdgesInAView) {
  for (int seed = 0; seed < 200; ++seed) {
    const Graph graph = varied_dag(seed, 100);
    std::vector<Offset> offsets{0};
    std::vector<Vertex> heads;
    for (Vertex u = 0; u < graph.num_vertices(); ++u) {
      for (const Vertex v : graph.successors(u)) heads.insert(heads.end(), 1 + (u + v) % 9, v);
      offsets.push_back(static_cast<Offset>(heads.size()));
    }
    ASSERT_NO_THROW(verify(graph, minimum_path_cover(Graph::view(offsets, heads)))) << seed;
  }
}

TEST(Cover, TheWidthOfAFunnelNeedsNoPaths) {
  constexpr Vertex kSize = 100'000;
  std::vector<Edge> edges;
  for (Vertex i = 0; i < kSize; ++i) {
    edges.insert(edges.end(),
                 {{i, kSize}, {kSize + i, kSize + i + 1}, {2 * kSize, 2 * kSize + 1 + i}});
  }
  EXPECT_EQ(width(Graph::from_edges(3 * kSize + 1, edges)), kSize);
}

TEST(Cover, StopsWhenInterrupted) {
  const Graph graph = path_graph(1'000'000);
  const InterruptScope scope([] { throw std::out_of_range("stop"); });
  EXPECT_THROW(minimum_path_cover(graph), std::out_of_range);
}

TEST(CoverThreads, TheResultIsTheSameForAnyNumber) {
  const Graph graph = random_closure(5000, 50'000, {3, true});
  CoverOptions options;
  options.threads = 1;
  const PathCover expected = minimum_path_cover(graph, options);
  verify(graph, expected);
  for (const int threads : {2, 5}) {
    options.threads = threads;
    const PathCover cover = minimum_path_cover(graph, options);
    EXPECT_EQ(cover.paths.vertices, expected.paths.vertices);
    EXPECT_EQ(cover.antichain, expected.antichain);
  }
}

TEST(Walks, CoverGraphsWithCyclesAlongRealEdges) {
  for (int seed = 0; seed < 2000; ++seed) {
    const Graph graph = random_digraph(seed, seed < 1900 ? 25 : 400);
    const PathCover cover = minimum_path_cover(graph, with_cycles());
    ASSERT_NO_THROW(verify(graph, cover)) << seed;
    ASSERT_EQ(cover.width(), width_by_matching(condense(graph).dag)) << seed;
  }
}

TEST(Walks, GoRoundARingOfBubblesOncePerAllele) {
  constexpr Vertex kSize = 3 * 20'000;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < kSize; v += 3) {
    const Vertex next = (v + 3) % kSize;
    edges.insert(edges.end(), {{v, v + 1}, {v, v + 2}, {v + 1, next}, {v + 2, next}});
  }
  const Graph graph = Graph::from_edges(kSize, edges);
  const PathCover cover = minimum_path_cover(graph, with_cycles());
  verify(graph, cover);
  EXPECT_LE(cover.paths.vertices.size(), 2 * kSize);
}

TEST(Walks, TourALargeHub) {
  constexpr Vertex kSize = 200'000;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < kSize; ++v) edges.insert(edges.end(), {{0, v}, {v, 0}});
  const Graph graph = Graph::from_edges(kSize, edges);
  const PathCover cover = minimum_path_cover(graph, with_cycles());
  verify(graph, cover);
  EXPECT_LE(cover.paths.vertices.size(), 2 * kSize);
}

TEST(Verify, FindsEachKindOfFault) {
  const Graph graph = Graph::from_edges(4, {{0, 1}, {0, 2}, {1, 3}, {2, 3}});
  const auto check = [&](Paths paths, std::vector<Vertex> antichain) {
    verify(graph, {std::move(paths), std::move(antichain), {}});
  };
  const Paths good{{0, 1, 3, 2}, {0, 3, 4}};
  EXPECT_NO_THROW(check(good, {1, 2}));
  EXPECT_THROW(check(good, {0, 3}), VerificationError);
  EXPECT_THROW(check(good, {1, 1}), VerificationError);
  EXPECT_THROW(check(good, {1}), VerificationError);
  EXPECT_THROW(check(good, {1, 4}), VerificationError);
  EXPECT_THROW(check({{0, 3, 1, 2}, {0, 3, 4}}, {1, 2}), VerificationError);
  EXPECT_THROW(check({{0, 1, 2}, {0, 2, 3}}, {1, 2}), VerificationError);
  EXPECT_THROW(check({{0, 1, 3, 9}, {0, 3, 4}}, {1, 2}), VerificationError);
  EXPECT_THROW(check({{0, 1, 3, 2}, {0, 9, 4}}, {1, 2}), VerificationError);
}

TEST(Verify, JudgesAntichainsAmongCyclesAsBruteForceDoes) {
  for (int seed = 0; seed < 200; ++seed) {
    const Graph graph = random_digraph(seed, 6);
    const Reachability reaches = reachability(graph);
    for (int subset = 0; subset < 1 << graph.num_vertices(); ++subset) {
      std::vector<Vertex> members;
      bool is_antichain = true;
      for (Vertex v = 0; v < graph.num_vertices(); ++v) {
        if ((subset >> v & 1) == 0) continue;
        for (const Vertex u : members) is_antichain &= !reaches[u][v] && !reaches[v][u];
        members.push_back(v);
      }
      if (is_antichain) {
        ASSERT_NO_THROW(verify_antichain(graph, members));
      } else {
        ASSERT_THROW(verify_antichain(graph, members), VerificationError);
      }
    }
  }
}

}  // namespace
}  // namespace dilworth::testing
