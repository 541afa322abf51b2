#include "solver/sampler.hpp"

#include <vector>

#include "dilworth/cover/verify.hpp"
#include "dilworth/graph/generators.hpp"
#include "solver/edge_sample.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

/// Dense enough to be sampled, and for the rows to have shortlists.
Graph dense_dag(std::uint64_t seed) {
  const auto size = static_cast<Offset>(1 + seed % 7);
  if (seed % 3 == 0) return random_closure(600, 700 * size, {seed, true});
  if (seed % 3 == 1) return random_dag(600, 12'000 * size, {seed, true});
  return random_path_partition(600, 12'000 * size, 5, {seed, true});
}

TEST(Sampler, ShortlistsDoNotChangeTheSample) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Graph graph = dense_dag(seed);
    const Ranking ranking = rank_topologically(graph);
    const auto quota = static_cast<Vertex>(3 + seed % 10);
    Sampler plain(ranking, quota, 0, kDefaultTuning);
    for (Vertex r = graph.num_vertices() - 1; r >= 0; --r)
      plain.add_row(r, graph.successors(ranking.order[r]));
    const Graph expected = std::move(plain).finish();
    const Graph sample = sample_edges(graph, ranking, quota, 1, kDefaultTuning);
    for (Vertex r = 0; r < graph.num_vertices(); ++r)
      ASSERT_EQ(to_vector(sample.successors(r)), to_vector(expected.successors(r))) << seed;
  }
}

TEST(Sampler, CoversFromASampleHoldInTheWholeGraph) {
  Offset most_rounds = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Graph graph = dense_dag(seed);
    const PathCover cover = minimum_path_cover(graph);
    verify(graph, cover);
    for (const auto& [name, count] : cover.stats.counters) {
      if (name == "rounds") most_rounds = std::max(most_rounds, count);
    }
  }
  EXPECT_GT(most_rounds, 1);
}

TEST(Sampler, ThreadsDoNotChangeTheSample) {
  const Graph graph = random_dag(6000, 6'000'000, {1, true});
  const Ranking ranking = rank_topologically(graph);
  EXPECT_EQ(to_vector(sample_edges(graph, ranking, 6, 1, kDefaultTuning).heads()),
            to_vector(sample_edges(graph, ranking, 6, 3, kDefaultTuning).heads()));
}

}  // namespace
}  // namespace dilworth::testing
