#include "solver/series_parallel.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "graph/ranking.hpp"
#include "solver/push_relabel.hpp"

namespace dilworth {
namespace {

using WeightedNetwork = FlowNetwork<std::int64_t>;

/// A few vertices with any edges, repeated ones too, of which some grow into forks and joins.
Graph nested_forks(std::mt19937& random) {
  const auto below = [&](std::size_t limit) { return static_cast<Vertex>(random() % limit); };
  Vertex n = 2 + below(8);
  std::vector<Edge> edges;
  for (int i = below(20); i >= 0; --i) {
    const Vertex head = 1 + below(n - 1);
    edges.push_back({below(head), head});
  }
  const Vertex num_plain = below(edges.size());
  for (; n < 120; ++n) {
    const Vertex i = num_plain + below(edges.size() - num_plain);
    const auto [tail, head] = edges[i];
    if (below(3) > 0) edges.erase(edges.begin() + i);
    edges.insert(edges.end(), {{tail, n}, {n, head}});
  }
  auto [offsets, heads] = GraphBuilder::sort_by_tail(n, [&](const auto& visit) {
    for (const auto [tail, head] : edges) visit(tail, head);
  });
  const Graph graph = GraphBuilder::adopt(std::move(offsets), std::move(heads));
  return on_ranks(graph, rank_topologically(graph), 1);
}

WeightedNetwork by_push_relabel(const Graph& dag, std::vector<std::int64_t> demand) {
  WeightedNetwork network(dag, std::move(demand));
  Team team(1);
  PushRelabelCounters counters;
  push_relabel(network, {}, team, counters, kDefaultTuning);
  return network;
}

void expect_to_meet(const WeightedNetwork& network, const std::vector<std::int64_t>& demand) {
  for (const std::int64_t flow : network.flow) EXPECT_GE(flow, 0);
  for (Vertex v = 0; v < network.num_vertices(); ++v) {
    std::int64_t arriving = network.starts[v];
    for (const InArc& in : network.in_arcs(v)) arriving += network.flow[in.arc];
    std::int64_t leaving = network.ends[v];
    for (Arc arc = network.first_out(v); arc < network.first_out(v + 1); ++arc) {
      leaving += network.flow[arc];
    }
    EXPECT_GE(std::min({network.starts[v], network.ends[v], network.spare_visits[v]}), 0);
    EXPECT_EQ(arriving, demand[v] + network.spare_visits[v]);
    EXPECT_EQ(leaving, arriving);
  }
}

TEST(SeriesParallel, TheFlowIsFeasibleAndAsSmallAsWithoutReductions) {
  std::mt19937 random(1);
  int num_solved = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const Graph dag = nested_forks(random);
    const std::int64_t scale = trial % 2 == 0 ? 1 : std::int64_t{1} << 52;
    std::vector<std::int64_t> demand(dag.num_vertices());
    for (std::int64_t& d : demand) d = scale * static_cast<int>(random() % (2 + trial % 15));
    WeightedNetwork network(dag, demand);
    if (!solve_series_parallel<std::int64_t>(network, by_push_relabel, kDefaultTuning)) continue;
    ++num_solved;
    expect_to_meet(network, demand);
    ASSERT_EQ(network.value(), by_push_relabel(dag, demand).value()) << "trial " << trial;
  }
  EXPECT_GT(num_solved, 900);
}

}  // namespace
}  // namespace dilworth
