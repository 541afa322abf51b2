#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "dilworth/base/errors.hpp"
#include "dilworth/cover/incremental_cover.hpp"
#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/cover/verify.hpp"
#include "dilworth/graph/generators.hpp"
#include "graph/derived.hpp"
#include "published/progressive_flow.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

class EveryMethod : public ::testing::TestWithParam<Method> {
 protected:
  static const MethodInfo& info() { return methods()[static_cast<std::size_t>(GetParam())]; }
  static CoverOptions options() {
    CoverOptions result;
    result.method = GetParam();
    return result;
  }
};

TEST_P(EveryMethod, IsCertifiedWithEveryStartAndSparsifier) {
  ASSERT_EQ(method_named(info().name), GetParam());
  for (int seed = 0; seed < 900; ++seed) {
    const Graph graph = varied_dag(seed, seed % 10 == 0 ? 150 : 30);
    CoverOptions chosen = options();
    if (info().takes_start && seed % 7 < 5) chosen.start = static_cast<Heuristic>(seed % 7);
    if (seed % 3 < 2) chosen.sparsify = static_cast<Sparsifier>(seed % 3);
    ASSERT_NO_THROW(verify(graph, minimum_path_cover(graph, chosen))) << seed;
  }
  EXPECT_EQ(minimum_path_cover(Graph(), options()).width(), 0);
}

TEST_P(EveryMethod, FindsTheShortestCoverOrRefuses) {
  CoverOptions chosen = options();
  chosen.shortest = true;
  if (!info().takes_shortest) {
    EXPECT_THROW(check_options(chosen), InputError);
    return;
  }
  CoverOptions peer = chosen;
  peer.method = GetParam() == Method::kAuto ? Method::kLemonNetworkSimplex : Method::kAuto;
  for (int seed = 0; seed < 400; ++seed) {
    const Graph graph = varied_dag(seed, 100);
    const PathCover cover = minimum_path_cover(graph, chosen);
    ASSERT_NO_THROW(verify(graph, cover)) << seed;
    ASSERT_EQ(cover.paths.vertices.size(), minimum_path_cover(graph, peer).paths.vertices.size());
  }
}

std::vector<Method> all_methods() {
  std::vector<Method> all;
  for (const MethodInfo& info : methods()) all.push_back(info.method);
  return all;
}

INSTANTIATE_TEST_SUITE_P(Cover, EveryMethod, ::testing::ValuesIn(all_methods()),
                         [](const auto& test) {
                           std::string name(methods()[test.index].name);
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

template <typename PathIds>
void check_every_step() {
  for (int seed = 0; seed < 400; ++seed) {
    const Graph input = varied_dag(seed, 70);
    const Graph dag = on_ranks(input, rank_topologically(input), 1);
    const Graph reversed = dag.reversed();
    const Reachability reaches = reachability(dag);
    ProgressiveFlow<PathIds> progress;
    for (Vertex newest = 0; newest < dag.num_vertices(); ++newest) {
      progress.add(reversed.successors(newest), [](Vertex u) { return u; });
      ASSERT_NO_THROW(progress.flow().check_invariants()) << seed;
      std::vector<Vertex> previous(progress.flow().num_paths(), kNoVertex);
      for (Vertex v = 0; v <= newest; ++v) {
        const Vertex u = std::exchange(previous.at(progress.ids()->path_of(v)), v);
        ASSERT_TRUE(u == kNoVertex || reaches[u][v]) << seed;
      }
    }
  }
}

TEST(ProgressiveFlow, K3KeepsItsInvariants) { check_every_step<SplicedPaths>(); }
TEST(ProgressiveFlow, K2KeepsItsInvariants) { check_every_step<BackLinks>(); }

TEST(IncrementalCover, IsCertifiedAfterEveryVertex) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Graph reversed = random_dag(60, 30 + 10 * seed, {seed, false}).reversed();
    IncrementalCover growing;
    for (Vertex v = 0; v < 60; ++v) {
      EXPECT_THROW(growing.add(std::vector<Vertex>{v}), InputError);
      ASSERT_EQ(growing.add(reversed.successors(v)), v);
      ASSERT_NO_THROW(verify(growing.graph(), growing.cover()));
      ASSERT_EQ(growing.width(), growing.cover().width());
    }
    EXPECT_EQ(growing.graph().num_edges(), reversed.num_edges());
  }
}

TEST(DivideThreads, TheResultIsTheSameForAnyNumber) {
  for (const Graph& graph :
       {random_dag(5000, 20'000, {1, true}), random_dag(3100, 2'200'000, {2, true})}) {
    CoverOptions options;
    options.method = Method::kDivide;
    options.threads = 1;
    const PathCover expected = minimum_path_cover(graph, options);
    verify(graph, expected);
    options.threads = 4;
    EXPECT_EQ(minimum_path_cover(graph, options).paths.vertices, expected.paths.vertices);
  }
}

}  // namespace
}  // namespace dilworth::testing
