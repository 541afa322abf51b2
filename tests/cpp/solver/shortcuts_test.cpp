#include "solver/shortcuts.hpp"

#include <gtest/gtest.h>

#include <bitset>
#include <random>
#include <vector>

namespace dilworth {
namespace {

constexpr Vertex kBandSize = 300;

std::vector<std::bitset<kBandSize>> descendants_in(const Graph& dag) {
  std::vector<std::bitset<kBandSize>> below(kBandSize);
  for (Vertex u = kBandSize - 1; u >= 0; --u) {
    for (const Vertex v : dag.successors(u)) (below[u] |= below[v]).set(v);
  }
  return below;
}

std::vector<Edge> interleaved_chains(Vertex count) {
  std::vector<Edge> edges;
  for (Vertex v = count; v < kBandSize; ++v) edges.push_back({v - count, v});
  return edges;
}

TEST(Shortcuts, ReachabilityIsKept) {
  std::mt19937 random(1);
  Offset dropped = 0;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Edge> edges = interleaved_chains(1 + trial % 7);
    for (int i = 0; i < trial / 10; ++i) edges.erase(edges.begin() + random() % edges.size());
    for (int i = 0; i < trial; ++i) {
      const auto u = static_cast<Vertex>(random() % kBandSize);
      const auto v = static_cast<Vertex>(random() % kBandSize);
      if (u < v) edges.push_back({u, v});
    }
    const Graph dag = Graph::from_edges(kBandSize, edges);
    const Graph kept = without_shortcuts(dag, kDefaultTuning);
    EXPECT_TRUE(descendants_in(kept) == descendants_in(dag)) << "trial " << trial;
    dropped += dag.num_edges() - kept.num_edges();
  }
  EXPECT_GT(dropped, 1000);
}

TEST(Shortcuts, ACommonSourceAndSinkKeepOneEdgeForEachChain) {
  constexpr Vertex kChains = 5;
  std::vector<Edge> edges = interleaved_chains(kChains);
  for (Vertex v = 1; v + 1 < kBandSize; ++v) {
    if (v != kChains) edges.push_back({0, v});
    if (v != kBandSize - 1 - kChains) edges.push_back({v, kBandSize - 1});
  }
  const Graph kept = without_shortcuts(Graph::from_edges(kBandSize, edges), kDefaultTuning);
  EXPECT_EQ(kept.successors(0).size(), kChains);
  EXPECT_EQ(kept.reversed().successors(kBandSize - 1).size(), kChains);
}

}  // namespace
}  // namespace dilworth
