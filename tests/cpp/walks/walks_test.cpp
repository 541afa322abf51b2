#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/walks/dominators.hpp"
#include "dilworth/walks/safe_sequences.hpp"
#include "support.hpp"
#include "walks/annealing.hpp"
#include "walks/fixing.hpp"
#include "walks/greedy_flow.hpp"

namespace dilworth::testing {
namespace {

using Loads = std::map<std::pair<Vertex, Vertex>, double>;

/// Returns whether vertex 0 reaches `to` when the vertex `removed` is taken out of the graph.
bool reaches_without(const Graph& graph, Vertex to, Vertex removed) {
  std::vector<bool> is_seen(graph.num_vertices(), false);
  for (std::vector<Vertex> pending{0}; !pending.empty();) {
    const Vertex v = pending.back();
    pending.pop_back();
    if (v == removed || is_seen[v]) continue;
    is_seen[v] = true;
    pending.insert(pending.end(), graph.successors(v).begin(), graph.successors(v).end());
  }
  return is_seen[to];
}

void add_walk(const std::vector<Vertex>& walk, double weight, Loads& loads) {
  for (std::size_t i = 1; i < walk.size(); ++i) loads[{walk[i - 1], walk[i]}] += weight;
}

/// Returns the sum of a few random weighted walks from vertex 0 to vertex 1.
Loads random_flow(std::uint64_t seed) {
  Random random(seed, 0);
  Loads flow;
  for (int count = 1 + random.below(4); count > 0; --count) {
    std::vector<Vertex> walk{0};
    for (int length = random.below(10); length > 0; --length) walk.push_back(2 + random.below(10));
    walk.push_back(1);
    add_walk(walk, 1 + random.below(9), flow);
  }
  return flow;
}

std::vector<WalkNetwork> networks_of(const Loads& flow, bool split) {
  WalkProblem problem;
  std::vector<Edge> edges;
  for (const auto& [edge, weight] : flow) {
    edges.push_back({edge.first, edge.second});
    problem.weights.push_back(weight);
  }
  problem.graph = Graph::from_edges(12, edges);
  problem.rule = EdgeRule::kExact;
  problem.scales.assign(problem.weights.size(), 1);
  problem.spare_edges.assign(problem.subsets.size(), 0);
  return make_networks(problem, split);
}

std::vector<WeightedWalk> greedy_walks(const WalkNetwork& network) {
  std::vector<double> flow;
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc)
    flow.push_back(network.weights_of(arc).front());
  return decompose_greedily(network, flow, 0).value();
}

TEST(Dominators, AreTheVerticesWhoseRemovalCutsAVertexOff) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = random_digraph(seed, 20);
    if (graph.num_vertices() == 0) continue;
    const std::vector<Vertex> parent = immediate_dominators(graph, 0);
    for (Vertex v = 1; v < graph.num_vertices(); ++v) {
      ASSERT_EQ(parent[v] != kNoVertex, reaches_without(graph, v, kNoVertex));
      if (parent[v] == kNoVertex) continue;
      std::vector<bool> is_above(graph.num_vertices(), false);
      for (Vertex u = v; !is_above[u]; u = parent[u]) is_above[u] = true;
      for (Vertex u = 0; u < graph.num_vertices(); ++u)
        ASSERT_EQ(is_above[u], !reaches_without(graph, v, u)) << seed;
    }
  }
}

TEST(SafeSequences, RefuseIdsThatAreOutOfRange) {
  const Graph graph = path_graph(3);
  EXPECT_EQ(maximal_safe_edge_sequences(graph).vertices, (std::vector<Vertex>{0, 1}));
  EXPECT_THROW(maximal_safe_edge_sequences(graph, {{{2}}, {}, {}}), InputError);
  EXPECT_THROW(incompatible_safe_sequences(graph, {{}, {3}, {}}), InputError);
  EXPECT_THROW(immediate_dominators(graph, -1), InputError);
}

TEST(Walks, TheGreedyWalksOfAllPartsAddUpToTheFlow) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Loads flow = random_flow(seed);
    Loads loads;
    for (const WalkNetwork& network : networks_of(flow, true)) {
      const std::vector<WeightedWalk> walks = greedy_walks(network);
      EXPECT_LE(walks.size(), network.tails.size());
      for (const WeightedWalk& walk : walks)
        add_walk(spell_walk(network, walk.counts), walk.weight, loads);
    }
    ASSERT_EQ(loads, flow) << seed;
  }
}

TEST(Walks, EachFixedWalkAllowsSomeWalkOfADecomposition) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const WalkNetwork network = networks_of(random_flow(seed), false).front();
    const std::vector<FixedWalk> fixed = fix_walks(network);
    ASSERT_EQ(fixed.size(), cover_arcs(network, network.is_required).size());
    const std::vector<WeightedWalk> walks = greedy_walks(network);
    for (const FixedWalk& one : fixed) {
      const auto is_allowed = [&](const WeightedWalk& walk) {
        for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
          if (walk.counts[arc] < one.at_least[arc] || (walk.counts[arc] > 0 && !one.is_usable[arc]))
            return false;
        }
        return true;
      };
      ASSERT_TRUE(std::any_of(walks.begin(), walks.end(), is_allowed)) << seed;
    }
  }
}

TEST(Walks, AnnealingReportsTheObjectiveOfItsWalks) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Loads flow = random_flow(seed);
    const WalkNetwork network = networks_of(flow, false).front();
    AnnealingOptions options;
    options.measure = seed % 2 == 0 ? Measure::kAbsoluteErrors : Measure::kSlacks;
    const AnnealingResult found = anneal(network, cover_arcs(network, network.is_required),
                                         repeat_limits(network, 1), options, {2000, 1000});
    Loads loads;
    Loads edge_slacks;
    double slacks = 0;
    for (const WeightedWalk& walk : found.walks) {
      add_walk(spell_walk(network, walk.counts), walk.weight, loads);
      add_walk(spell_walk(network, walk.counts), walk.slack, edge_slacks);
      slacks += walk.slack;
    }
    double excess = 0;
    for (const auto& [edge, weight] : flow)
      excess += std::max(0.0, std::abs(weight - loads[edge]) - edge_slacks[edge]);
    ASSERT_EQ(found.objective, slacks + excess) << seed;
    ASSERT_EQ(options.measure == Measure::kSlacks ? excess : slacks, 0) << seed;
  }
}

TEST(Walks, ACycleThatTheWalkDoesNotTouchIsRefused) {
  const WalkNetwork network =
      networks_of({{{0, 1}, 1}, {{0, 2}, 1}, {{2, 1}, 1}, {{2, 2}, 1}}, false).front();
  Counts counts(network.num_arcs());
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc)
    counts[arc] =
        network.is_cyclic(arc) || to_vector(network.routes[arc]) == std::vector<Vertex>{0, 1} ? 1
                                                                                              : 0;
  EXPECT_FALSE(ConnectionCheck(network)(counts));
  EXPECT_THROW(spell_walk(network, counts), VerificationError);
}

}  // namespace
}  // namespace dilworth::testing
