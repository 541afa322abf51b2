#include "walks/first_guess.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "base/vectors.hpp"
#include "graph/disjoint_sets.hpp"
#include "walks/cycle_search.hpp"

namespace dilworth {
namespace {

/// Returns the *consensus*: conserved counts that are the flow divided by its value, rounded up or
/// down. So they hold the laps that the walks have in common. Fractions are pushed round cycles
/// until none is left, each time so that the arc nearest to an integer reaches it.
Counts consensus_of(const WalkNetwork& network, const std::vector<double>& flow, double tolerance,
                    SearchBudget& budget) {
  const double value = value_of(network, flow);
  Counts counts(network.num_arcs());
  std::vector<double> rest(flow.size());
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    rest[arc] = std::fmod(flow[arc], value);
    counts[arc] = std::llround((flow[arc] - rest[arc]) / value);
  }
  const auto room = [&](Step step) {
    return step.sign > 0 ? value - rest[step.arc] : rest[step.arc];
  };
  const auto gap = [&](ContractedArc arc) { return std::min(rest[arc], value - rest[arc]); };
  CycleSearch cycles(network, budget);
  for (const ContractedArc arc : arcs_by(network, gap)) {
    while (gap(arc) > tolerance && !budget.is_spent()) {
      const std::vector<Step>& cycle =
          cycles.through({arc, 2 * rest[arc] > value ? 1 : -1},
                         [&](Step step) { return gap(step.arc) > tolerance ? 1 : kBarredStep; });
      if (cycle.empty()) break;
      double amount = value;
      for (const Step step : cycle) amount = std::min(amount, room(step));
      for (const Step step : cycle) rest[step.arc] += step.sign * amount;
    }
    if (2 * rest[arc] > value) ++counts[arc];
  }
  return counts;
}

/// The flow of a spanning tree follows from that of the other arcs, so it is no further evidence.
std::vector<double> amounts_off_heaviest_tree(const WalkNetwork& network,
                                              const std::vector<double>& flow, double tolerance) {
  DisjointSets trees(network.graph.num_vertices());
  std::vector<double> amounts;
  for (const ContractedArc arc : arcs_by(network, [&](auto a) { return -flow[a]; })) {
    const bool is_in_tree = trees.unite(network.tails[arc], network.head(arc));
    if (!is_in_tree && flow[arc] > tolerance) amounts.push_back(flow[arc]);
  }
  return amounts;
}

}  // namespace

FirstGuess::FirstGuess(const WalkNetwork& network, const std::vector<double>& flow,
                       double tolerance, SearchBudget& budget)
    : value_(value_of(network, flow)),
      tolerance_(tolerance),
      consensus_(consensus_of(network, flow, tolerance, budget)),
      amounts_(amounts_off_heaviest_tree(network, flow, tolerance)) {
  for (const double amount : amounts_) {
    if (recurring_.empty() || recurring_.back().first - amount > tolerance)
      recurring_.emplace_back(amount, 0);
    ++recurring_.back().second;
  }
  erase_if(recurring_, [](const auto& amount) { return amount.second < 2; });
}

double FirstGuess::draw_amount(Random& random) const {
  if (amounts_.empty()) return value_ * random.fraction();
  return amounts_[random.below(static_cast<Vertex>(amounts_.size()))];
}

WeightedWalks FirstGuess::with_weights(const std::vector<double>& weights) const {
  WeightedWalks walks;
  walks.reserve(weights.size());
  for (const double weight : weights) walks.push_back({consensus_, weight});
  return walks;
}

/// A heavy amount is more likely to be a sum of weights, and it uses up more of the flow. So the
/// amounts are ranked by their number of arcs, over some power of their size.
WeightedWalks FirstGuess::draw(Random& random) const {
  std::vector<std::pair<double, double>> ranked;
  const double power = 0.3 + random.fraction() / 2;
  for (const auto& [amount, arcs] : recurring_) {
    const double luck = 1 + random.fraction();
    ranked.emplace_back(luck * static_cast<double>(arcs) / std::pow(amount, power), amount);
  }
  std::sort(ranked.begin(), ranked.end(), std::greater<>());
  std::vector<double> weights{value_};
  const double least_rest = value_ * random.fraction() / 4 + tolerance_;
  for (const auto& [rank, amount] : ranked) {
    if (weights.front() - amount <= least_rest) break;
    weights.front() -= amount;
    weights.push_back(amount);
  }
  return with_weights(weights);
}

}  // namespace dilworth
