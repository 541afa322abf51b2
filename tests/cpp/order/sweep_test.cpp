/// Tests each method of reduction and of answering a batch by itself, against plain searches.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <memory>
#include <set>
#include <vector>

#include "base/random.hpp"
#include "dilworth/graph/generators.hpp"
#include "dilworth/order/transitive.hpp"
#include "graph/derived.hpp"
#include "order/batch_search.hpp"
#include "order/levels.hpp"
#include "order/node_set.hpp"
#include "order/reduction.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

Graph ranked(const Graph& dag) { return on_ranks(dag, rank_topologically(dag), 1); }

/// Returns a DAG on ranks in which most edges skip at most `reach` vertices, and a few skip any
/// number. Some edges are repeated.
Graph banded_dag(Vertex size, int degree, Vertex reach) {
  Random random(size, reach);
  std::vector<Offset> offsets{0};
  std::vector<Vertex> heads;
  for (Vertex u = 0; u < size; ++u) {
    for (int i = 0; i < degree; ++i) {
      const Vertex v = u + 1 + random.below(random.below(50) == 0 ? size : reach);
      if (v < size) heads.push_back(v);
    }
    offsets.push_back(static_cast<Offset>(heads.size()));
  }
  return ranked(Graph::view(offsets, heads));
}

/// The descendants of each node of a DAG on ranks, as a matrix of bits.
class Closure {
 public:
  explicit Closure(const Graph& nodes)
      : words_(nodes.num_vertices() / 64 + 1), bits_(words_ * nodes.num_vertices(), 0) {
    for (Vertex u = nodes.num_vertices() - 1; u >= 0; --u) {
      for (const Vertex v : nodes.successors(u)) {
        bits_[u * words_ + v / 64] |= std::uint64_t{1} << v % 64;
        for (Offset i = v / 64; i < words_; ++i) bits_[u * words_ + i] |= bits_[v * words_ + i];
      }
    }
  }

  bool has(Vertex u, Vertex v) const { return (bits_[u * words_ + v / 64] >> v % 64 & 1U) != 0; }

 private:
  Offset words_;
  std::vector<std::uint64_t> bits_;
};

void expect_each_method_to_reduce(const Graph& nodes, int threads) {
  const Closure closure(nodes);
  std::vector<std::vector<Vertex>> expected;
  for (Vertex u = 0; u < nodes.num_vertices(); ++u) {
    const Span<Vertex> row = nodes.successors(u);
    std::set<Vertex> kept(row.begin(), row.end());
    for (const Vertex v : row) {
      if (std::any_of(row.begin(), row.end(), [&](Vertex w) { return closure.has(w, v); }))
        kept.erase(v);
    }
    expected.emplace_back(kept.begin(), kept.end());
  }
  for (int method = 0; method < 4; ++method) {
    Reducer reducer(nodes, threads);
    if (method == 1) reducer.decide_by_searches();
    if (method == 2) reducer.estimate_sweep_steps(0);
    if (method == 3) reducer.decide_by_landmarks();
    if (method == 3) reducer.decide_by_searches();
    reducer.decide_by_sweeps();
    const Graph reduced = std::move(reducer).finish();
    for (Vertex u = 0; u < nodes.num_vertices(); ++u)
      ASSERT_EQ(to_vector(reduced.successors(u)), expected[u]) << method << ' ' << u;
  }
}

TEST(Reducer, EachMethodAgreesWithTheClosure) {
  for (int seed = 0; seed < 200; ++seed)
    expect_each_method_to_reduce(ranked(varied_dag(seed, 150)), 1);
}

TEST(ReducerThreads, EachMethodAgreesWithTheClosureOverSeveralRounds) {
  expect_each_method_to_reduce(banded_dag(10'000, 4, 30), 3);
  expect_each_method_to_reduce(banded_dag(10'000, 16, 3000), 2);
  expect_each_method_to_reduce(ranked(random_dag(12'000, 60'000)), 3);
}

TEST(Levels, BoundTheWidthFromBelow) {
  for (int seed = 0; seed < 100; ++seed) {
    const Graph nodes = ranked(varied_dag(seed, 60));
    const Vertex width = width_by_matching(nodes);
    EXPECT_LE(largest_level(depths_of(nodes)), width);
    EXPECT_LE(largest_level(heights_of(nodes)), width);
  }
}

TEST(BatchThreads, SweepsInEitherDirectionAndWholeBatchesAgreeWithTheClosure) {
  constexpr Vertex kSize = 9000;
  constexpr Vertex kQueries = 70'000;
  for (const Graph& nodes : {banded_dag(kSize, 2, 200), ranked(random_dag(kSize, 80'000))}) {
    const Closure closure(nodes);
    const ReachabilityIndex index(nodes, {0, 2});
    for (const auto& [sources, targets] : {std::pair(kSize, kSize), {3, kSize}, {kSize, 3}}) {
      Random random(sources, targets);
      std::vector<OpenQuery> queries;
      std::vector<Vertex> from;
      std::vector<Vertex> to;
      for (Vertex i = 0; i < kQueries; ++i) {
        from.push_back(random.below(sources));
        to.push_back(kSize - 1 - random.below(targets));
        if (from[i] < to[i]) queries.push_back({from[i], to[i], i});
      }
      const auto swept = std::make_unique<std::array<bool, kQueries>>();
      const auto whole = std::make_unique<std::array<bool, kQueries>>();
      answer_by_sweeps({nodes.offsets(), nodes.heads()}, queries, swept->data(), 3);
      index.reaches(Span<Vertex>(from), to, whole->data(), 3);
      for (Vertex i = 0; i < kQueries; ++i) {
        ASSERT_EQ((*swept)[i], closure.has(from[i], to[i]));
        ASSERT_EQ((*whole)[i], from[i] == to[i] || closure.has(from[i], to[i]));
      }
    }
  }
}

TEST(NodeSet, AgreesWithAStandardSetAsItGrowsAndIsCleared) {
  Random random(1, 0);
  for (const Vertex nodes : {100, 40'000, 3'000'000}) {
    NodeSet set(nodes);
    for (const int count : {20, 300, 20, 20'000, 20}) {
      std::set<Vertex> expected;
      for (int i = 0; i < count; ++i) {
        const auto node = static_cast<Vertex>(scramble(random.below(count)) % nodes);
        ASSERT_EQ(set.insert(node), expected.insert(node).second);
      }
      EXPECT_EQ(set.size(), static_cast<Offset>(expected.size()));
      set.clear();
    }
  }
}

}  // namespace
}  // namespace dilworth::testing
