#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "support.hpp"
#include "walks/enforcing.hpp"
#include "walks/laps.hpp"
#include "walks/mixture.hpp"
#include "walks/recombination.hpp"
#include "walks/subset_cover.hpp"
#include "walks/subset_sum.hpp"
#include "walks/subsets.hpp"

namespace dilworth::testing {
namespace {

constexpr double kAmpleSeconds = 1000;

/// The sum of a few walks, with a subset constraint from each. Odd seeds have cycles.
struct Planted {
  explicit Planted(std::uint64_t seed) {
    Random random(seed, 0);
    std::map<std::pair<Vertex, Vertex>, double> loads;
    std::vector<std::vector<Vertex>> walks(1 + random.below(4), {0});
    for (std::vector<Vertex>& walk : walks) {
      for (int length = random.below(8); length > 0; --length) walk.push_back(2 + random.below(8));
      if (seed % 2 == 0) {
        std::sort(walk.begin(), walk.end());
        walk.erase(std::unique(walk.begin(), walk.end()), walk.end());
      }
      walk.push_back(1);
      weights.push_back(1 + random.below(30));
      for (std::size_t i = 1; i < walk.size(); ++i) loads[{walk[i - 1], walk[i]}] += weights.back();
    }
    WalkProblem problem;
    std::vector<Edge> edges;
    for (const auto& [edge, load] : loads) {
      edges.push_back({edge.first, edge.second});
      problem.weights.push_back(load);
      problem.scales.push_back(1);
    }
    for (const std::vector<Vertex>& walk : walks) {
      for (std::size_t i = 1; i < walk.size(); i += 2) {
        const auto edge = std::distance(loads.begin(), loads.find({walk[i - 1], walk[i]}));
        problem.subsets.vertices.push_back(static_cast<Vertex>(edge));
      }
      problem.subsets.close_path();
      problem.spare_edges.push_back(seed % 3 == 0 ? 1 : 0);
    }
    problem.graph = Graph::from_edges(10, edges);
    problem.rule = EdgeRule::kExact;
    network = make_networks(problem, false).front();
    for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc)
      flow.push_back(network.weights_of(arc).front());
  }

  /// Checks that these are walks which cover the arcs and meet the subsets, and returns their load.
  std::vector<double> load_of(const std::vector<WeightedWalk>& walks) const {
    std::vector<double> load(flow.size(), 0);
    Counts traversals(flow.size(), 0);
    for (const WeightedWalk& walk : walks) {
      EXPECT_NO_THROW(spell_walk(network, walk.counts));
      for (std::size_t arc = 0; arc < load.size(); ++arc) {
        load[arc] += walk.weight * static_cast<double>(walk.counts[arc]);
        traversals[arc] += walk.counts[arc];
      }
    }
    EXPECT_EQ(std::count(traversals.begin(), traversals.end(), 0), 0);
    EXPECT_TRUE(meet_subsets(network, walks));
    return load;
  }

  double error_of(const std::vector<WeightedWalk>& walks) const {
    const std::vector<double> load = load_of(walks);
    return std::inner_product(load.begin(), load.end(), flow.begin(), 0.0, std::plus<>(),
                              [](double a, double b) { return std::abs(a - b); });
  }

  std::vector<double> weights;
  WalkNetwork network;
  std::vector<double> flow;
};

TEST(SubsetSum, FindsTheCheapestOfAllSubsets) {
  Random random(1, 0);
  SubsetSum subset_sum;
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Selection> items;
    for (std::uint32_t i = 0; i < 8; ++i)
      items.push_back({random.below(41) - 20.0, random.below(9) - 2.0, 1U << i});
    const double target = random.below(81) - 40.0;
    std::optional<double> least;
    for (std::uint32_t members = 0; members < 256; ++members) {
      Selection sum;
      for (const Selection& item : items) {
        sum.amount += (members & item.members) != 0 ? item.amount : 0;
        sum.cost += (members & item.members) != 0 ? item.cost : 0;
      }
      if (sum.amount == target) least = std::min(least.value_or(sum.cost), sum.cost);
    }
    const auto found = subset_sum.cheapest(items, target, 0);
    ASSERT_EQ(found ? std::optional(found->cost) : std::nullopt, least) << trial;
  }
}

TEST(Recombination, DecomposesExactlyAndMostlyAsWellAsWhatWasPlanted) {
  int as_good = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Planted planted(seed);
    const Effort effort{300'000, kAmpleSeconds, seed};
    const auto goal = static_cast<int>(planted.weights.size());
    const auto found = recombine(planted.network, planted.flow, {}, goal, 0, effort);
    for (const auto& walks : found) ASSERT_EQ(planted.load_of(walks), planted.flow) << seed;
    as_good += !found.empty() && found.back().size() <= planted.weights.size() ? 1 : 0;
    const auto walks = thread_weights(planted.network, planted.flow, planted.weights, 0, effort);
    if (!walks.empty()) {
      ASSERT_EQ(planted.load_of(walks), planted.flow) << seed;
    }
  }
  EXPECT_GE(as_good, 85);
}

TEST(SubsetCover, MeetsTheSubsetsAndKeepsThemWhenLapsAreDropped) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Planted planted(seed);
    const WalkNetwork& network = planted.network;
    const SubsetCover cover = cover_with_subsets(network, network.is_required, 3, kAmpleSeconds);
    ASSERT_LE(cover.lower_bound, static_cast<int>(planted.weights.size())) << seed;
    ASSERT_GE(cover.walks.size(), 3U) << seed;
    std::vector<WeightedWalk> walks;
    for (const Counts& counts : cover.walks) walks.push_back({counts, 20});
    const auto shorter =
        drop_needless_laps(network, walks, Measure::kAbsoluteErrors, 0, kAmpleSeconds);
    ASSERT_LE(planted.error_of(shorter), planted.error_of(walks)) << seed;
  }
}

TEST(Mixture, MostlyFitsWellOnceItMeetsTheConstraints) {
  int close = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Planted planted(seed);
    const Effort effort{100'000, kAmpleSeconds, seed};
    const auto k = static_cast<int>(planted.weights.size());
    const auto walks = enforce_constraints(
        planted.network, fit_mixture(planted.network, planted.flow, k, 1, effort), kAmpleSeconds);
    const double total = std::accumulate(planted.flow.begin(), planted.flow.end(), 0.0);
    close += !walks.empty() && planted.error_of(walks) < total / 5 ? 1 : 0;
  }
  EXPECT_GE(close, 50);
}

}  // namespace
}  // namespace dilworth::testing
