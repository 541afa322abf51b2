#include "solver/push_relabel.hpp"

#include <gtest/gtest.h>

#include "base/random.hpp"
#include "dilworth/cover/verify.hpp"
#include "dilworth/graph/generators.hpp"
#include "flow/trim.hpp"
#include "graph/ranking.hpp"
#include "solver/greedy_matching.hpp"
#include "solver/pseudoflow.hpp"
#include "solver/sweep.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

using Amount = std::int64_t;
constexpr PredecessorRule kRule = PredecessorRule::kLeastLaterDemand;

void expect_feasible(const FlowNetwork<Amount>& network, const std::vector<Amount>& demand) {
  for (Vertex v = 0; v < network.num_vertices(); ++v) {
    Amount in = network.starts[v];
    Amount out = network.ends[v];
    ASSERT_GE(std::min({in, out, network.spare_visits[v]}), 0);
    for (const InArc& arc : network.in_arcs(v)) in += network.flow[arc.arc];
    for (Arc arc = network.first_out(v); arc < network.first_out(v + 1); ++arc) {
      ASSERT_GE(network.flow[arc], 0);
      out += network.flow[arc];
    }
    ASSERT_EQ(in, demand[v] + network.spare_visits[v]);
    ASSERT_EQ(out, in);
  }
}

void expect_proof(const Cut& cut, const Graph& dag, const std::vector<Amount>& demand,
                  Amount value) {
  verify_antichain(dag, cut.antichain());
  Amount total = 0;
  for (const Vertex v : cut.antichain()) total += demand[v];
  EXPECT_EQ(total, value);
}

Graph on_ranks(const Graph& dag) { return *rank_by_levels(dag).graph; }

std::vector<Amount> varied_demand(Vertex n, int seed) {
  Random random(seed, 1);
  std::vector<Amount> demand(n, 1);
  if (seed % 2 == 0) {
    for (Amount& d : demand) d = Amount{random.below(5)} << (seed % 40);
  }
  return demand;
}

/// The default for half of the seeds. No tuning may change the value of the flow.
Tuning varied_tuning(int seed) {
  Random random(seed, 3);
  Tuning tuning;
  if (random.below(2) == 0) return tuning;
  tuning.hub_degree = static_cast<Vertex>(random.below(40));
  tuning.most_rises_in_turn = 1 + static_cast<int>(random.below(4));
  tuning.reached_per_push = 1 + Offset{random.below(8)};
  tuning.far_labels_per_reached = random.below(3);
  tuning.chooses_entries_ahead = random.below(2) == 0;
  tuning.may_mirror = random.below(2) == 0;
  return tuning;
}

/// A square grid of dependencies, with a tenth of its edges missing.
Graph lattice(Vertex side, int seed) {
  Random random(seed, 2);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side + 1 < side && random.below(10) > 0) edges.push_back({v, v + 1});
    if (v / side + 1 < side && random.below(10) > 0) edges.push_back({v, v + side});
  }
  return Graph::from_edges(side * side, edges);
}

// The sweep alone solves most small graphs, so push-relabel is also tried without it.
TEST(PushRelabel, MeetsAnAntichainOfTheSameDemandFromAnyStart) {
  Team team(1);
  for (int seed = 0; seed < 2100; ++seed) {
    SCOPED_TRACE(seed);
    const Graph dag = on_ranks(varied_dag(seed, 150));
    const std::vector<Amount> demand = varied_demand(dag.num_vertices(), seed);
    FlowNetwork<Amount> network(dag, demand);
    const std::optional<Cut> early =
        seed % 3 == 0 ? sweep(network, kRule, kDefaultTuning) : std::nullopt;
    if (seed % 3 == 1) match_greedily(network);
    const Amount start = network.value();
    PushRelabelCounters counters;
    const Cut cut = push_relabel(network, {}, team, counters, varied_tuning(seed)).value();
    if (early) {
      EXPECT_EQ(network.value(), start);
      expect_proof(*early, dag, demand, start);
    }
    trim_paths(network);
    expect_feasible(network, demand);
    expect_proof(cut, dag, demand, network.value());

    network.reset();
    EXPECT_EQ(network.starts, demand);
    expect_feasible(network, demand);
  }
}

TEST(PushRelabel, LeavesAFeasibleFlowWhenItGivesUp) {
  const Graph dag = lattice(60, 1);
  const std::vector<Amount> demand(dag.num_vertices(), 1);
  FlowNetwork<Amount> network(dag, demand);
  Team team(1);
  PushRelabelCounters counters;
  EXPECT_FALSE(push_relabel(network, {2}, team, counters, kDefaultTuning));
  EXPECT_EQ(counters.global_relabels, 2);
  expect_feasible(network, demand);
}

TEST(PushRelabel, FindsTheSameFlowOnAnyNumberOfThreads) {
  for (const Graph& dag : {on_ranks(lattice(150, 2)), on_ranks(random_dag(20'000, 120'000))}) {
    const std::vector<Amount> demand(dag.num_vertices(), 1);
    std::vector<Amount> on_one_thread;
    for (const int threads : {1, 2, 5}) {
      FlowNetwork<Amount> network(dag, demand);
      Team team(threads);
      PushRelabelCounters counters;
      const Cut cut = push_relabel(network, {}, team, counters, kDefaultTuning).value();
      expect_feasible(network, demand);
      expect_proof(cut, dag, demand, network.value());
      if (threads == 1) on_one_thread = network.flow;
      EXPECT_EQ(network.flow, on_one_thread);
    }
  }
}

TEST(Pseudoflow, FindsAMinimumFlowWithoutPushRelabel) {
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Graph dag = on_ranks(seed % 50 == 0 ? lattice(40, seed) : varied_dag(seed, 150));
    const std::vector<Amount> demand = varied_demand(dag.num_vertices(), seed);
    FlowNetwork<Amount> network(dag, demand);
    if (seed % 3 == 0) sweep(network, kRule, kDefaultTuning);
    if (seed % 3 == 1) match_greedily(network);
    pseudoflow(network, kDefaultTuning);
    expect_feasible(network, demand);
    expect_proof(reachable_from_excess(network), dag, demand, network.value());
  }
}

// These are large enough for every step to use its threads, with short edges and with long ones.
TEST(DefaultSolver, FindsTheSameCoverOnAnyNumberOfThreads) {
  for (const Graph& dag : {lattice(390, 4), random_dag(70'000, 300'000)}) {
    CoverOptions options;
    options.threads = 1;
    const PathCover cover = minimum_path_cover(dag, options);
    verify(dag, cover);
    options.threads = 3;
    const PathCover other = minimum_path_cover(dag, options);
    EXPECT_EQ(other.paths.vertices, cover.paths.vertices);
    EXPECT_EQ(other.antichain, cover.antichain);
  }
}

}  // namespace
}  // namespace dilworth::testing
