#include "walks/peeling.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/vectors.hpp"

namespace dilworth {
namespace {

constexpr double kUnreached = -std::numeric_limits<double>::infinity();
constexpr Vertex kMostWeightsTried = 32;
/// Emptying an arc gains 1. Leaving the amount of another arc gains a little, and giving up such a
/// match loses as much. Chance adds to the gain of each arc and of each weight.
constexpr double kGainOfMatch = 0.25;
constexpr double kLuckOfArc = 0.05;
constexpr double kLuckOfWeight = 0.2;

class Peeler {
 public:
  Peeler(const WalkNetwork& network, std::vector<double> flow, double tolerance, Random& random)
      : network_(network),
        flow_(std::move(flow)),
        tolerance_(tolerance),
        random_(random),
        inflow_(network.graph.num_vertices()),
        gain_(network.graph.num_vertices()),
        last_arc_(network.graph.num_vertices()),
        luck_(network.num_arcs()),
        is_shared_(network.num_arcs()) {
    for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
      if (flow_[arc] > tolerance) arcs_.push_back(arc);
    }
    std::sort(arcs_.begin(), arcs_.end(), [&](ContractedArc a, ContractedArc b) {
      return std::pair(network.tail_component(a), a) < std::pair(network.tail_component(b), b);
    });
  }

  bool is_empty() const { return arcs_.empty(); }
  Offset num_arcs() const { return static_cast<Offset>(arcs_.size()); }

  /// Removes the best path for a sample of the amounts on the arcs, if there is any path.
  std::optional<WeightedWalk> peel() {
    survey();
    double most = kUnreached;
    WeightedWalk best;
    const auto count = static_cast<Vertex>(amounts_.size());
    for (Vertex i = 0; i < std::min(count, kMostWeightsTried); ++i) {
      // The least amount is always tried, because it is sure to have a path.
      const double weight =
          amounts_[count <= kMostWeightsTried || i == 0 ? i : random_.below(count)];
      const double gain = find_best_path(weight);
      if (gain <= most) continue;
      most = gain;
      best = {Counts(network_.num_arcs(), 0), weight};
      for (Vertex v = WalkNetwork::kSink; v != WalkNetwork::kSource;
           v = network_.tails[last_arc_[v]])
        best.counts[last_arc_[v]] = 1;
    }
    if (most == kUnreached) return std::nullopt;
    for (const ContractedArc arc : arcs_) flow_[arc] -= best.counts[arc] > 0 ? best.weight : 0;
    erase_if(arcs_, [this](ContractedArc arc) { return flow_[arc] <= tolerance_; });
    return best;
  }

 private:
  void survey() {
    amounts_.clear();
    for (const ContractedArc arc : arcs_) inflow_[network_.head(arc)] = 0;
    for (const ContractedArc arc : arcs_) {
      inflow_[network_.head(arc)] += flow_[arc];
      amounts_.push_back(flow_[arc]);
      luck_[arc] = kLuckOfArc * (random_.fraction() - 0.5);
    }
    std::sort(amounts_.begin(), amounts_.end());
    for (const ContractedArc arc : arcs_) {
      const auto first =
          std::lower_bound(amounts_.begin(), amounts_.end(), flow_[arc] - tolerance_);
      is_shared_[arc] = first + 1 != amounts_.end() && first[1] <= flow_[arc] + tolerance_;
    }
    const auto are_equal = [this](double a, double b) { return b - a <= tolerance_; };
    amounts_.erase(std::unique(amounts_.begin(), amounts_.end(), are_equal), amounts_.end());
  }

  bool is_amount(double value) const {
    const auto first = std::lower_bound(amounts_.begin(), amounts_.end(), value - tolerance_);
    return first != amounts_.end() && *first <= value + tolerance_;
  }

  double gain_of_leaving(double left, ContractedArc arc) const {
    if (left <= tolerance_) return 1;
    return (is_amount(left) ? kGainOfMatch : 0) - (is_shared_[arc] ? kGainOfMatch : 0);
  }

  /// Returns the gain of the best path that can carry `weight`, and leaves it in `last_arc_`.
  double find_best_path(double weight) {
    for (const ContractedArc arc : arcs_)
      gain_[network_.head(arc)] = gain_[network_.tails[arc]] = kUnreached;
    gain_[WalkNetwork::kSource] = kLuckOfWeight * random_.fraction();
    gain_[WalkNetwork::kSink] = kUnreached;
    for (const ContractedArc arc : arcs_) {
      const double left = flow_[arc] - weight;
      double gain = gain_[network_.tails[arc]] + luck_[arc];
      if (left < -tolerance_ || gain == kUnreached) continue;
      const Vertex head = network_.head(arc);
      // An arc that alone enters its head does not count towards the dimension.
      const bool is_alone = head != WalkNetwork::kSink && inflow_[head] <= flow_[arc] + tolerance_;
      if (!is_alone) gain += gain_of_leaving(left, arc);
      if (gain <= gain_[head]) continue;
      gain_[head] = gain;
      last_arc_[head] = arc;
    }
    return gain_[WalkNetwork::kSink];
  }

  const WalkNetwork& network_;
  std::vector<double> flow_;
  double tolerance_;
  Random& random_;
  /// The arcs that still have flow, in topological order, and their distinct amounts, sorted.
  std::vector<ContractedArc> arcs_;
  std::vector<double> amounts_;
  std::vector<double> inflow_;
  std::vector<double> gain_;
  std::vector<ContractedArc> last_arc_;
  std::vector<double> luck_;
  /// Whether another arc has the same amount.
  std::vector<bool> is_shared_;
};

}  // namespace

std::optional<WeightedWalks> peel_paths(const WalkNetwork& network, std::vector<double> flow,
                                        double tolerance, int most_walks, Random& random,
                                        SearchBudget& budget) {
  Peeler peeler(network, std::move(flow), tolerance, random);
  WeightedWalks walks;
  while (!peeler.is_empty()) {
    if (static_cast<int>(walks.size()) == most_walks || budget.is_spent()) return std::nullopt;
    budget.spend(Offset{4} * kMostWeightsTried * peeler.num_arcs() + network.num_arcs());
    std::optional<WeightedWalk> walk = peeler.peel();
    if (!walk) return std::nullopt;
    walks.push_back(std::move(*walk));
  }
  return walks;
}

}  // namespace dilworth
