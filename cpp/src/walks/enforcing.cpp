#include "walks/enforcing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "walks/cycle_search.hpp"
#include "walks/signed_walks.hpp"
#include "walks/subsets.hpp"

namespace dilworth {
namespace {

/// A detour of at most this many steps is preferred, whichever walk it is for.
constexpr double kShortDetour = 24;

class Enforcer {
 public:
  Enforcer(const WalkNetwork& network, WeightedWalks walks, double seconds)
      : network_(network),
        budget_(seconds),
        walks_(network),
        cycles_(network, budget_),
        is_connected_(network) {
    walks_.reset(std::move(walks));
  }

  WeightedWalks run() && {
    for (Offset subset = 0; subset < network_.subsets.size(); ++subset) {
      const auto missing = [&](int walk) {
        budget_.spend(network_.subsets[subset].size());
        double sum = 0;
        for (const ContractedArc arc : network_.subsets[subset])
          sum += walks_.count(walk, arc) == 0 ? 1 + excess(walk, arc) : 0;
        return sum;
      };
      const auto takes_subset = [&](int walk, double longest) {
        return take_subset(walk, subset, longest);
      };
      if (!give_to_first_that_can(missing, takes_subset)) return {};
    }
    keeps_cover_ = true;
    for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
      if (!network_.is_required[arc] || traversals(arc) > 0) continue;
      const auto mismatch = [&](int walk) {
        return std::abs(walks_.weight(walk) - weight_of(arc));
      };
      const auto takes_arc = [&](int walk, double longest) { return take_arc(walk, arc, longest); };
      if (!give_to_first_that_can(mismatch, takes_arc)) return {};
    }
    return walks_.walks();
  }

 private:
  double weight_of(ContractedArc arc) const {
    const Span<double> weights = network_.weights_of(arc);
    return weights.empty() ? 0 : weights.back();
  }

  /// Returns by what share a walk is heavier than a counted arc.
  double excess(int walk, ContractedArc arc) const {
    return weight_of(arc) > 0 ? std::max(0.0, walks_.weight(walk) / weight_of(arc) - 1) : 0;
  }

  Offset traversals(ContractedArc arc) {
    budget_.spend(walks_.size());
    Offset sum = 0;
    for (int walk = 0; walk < walks_.size(); ++walk) sum += walks_.count(walk, arc);
    return sum;
  }

  /// Offers a task to the walks by ascending `cost`, first for short detours and then for any.
  template <typename Cost, typename Takes>
  bool give_to_first_that_can(const Cost& cost, const Takes& takes) {
    std::vector<std::pair<double, int>> order;
    order.reserve(walks_.size());
    for (int walk = 0; walk < walks_.size(); ++walk) order.emplace_back(cost(walk), walk);
    std::sort(order.begin(), order.end());
    for (const double longest : {kShortDetour, kBarredStep}) {
      for (const auto& candidate : order) {
        if (budget_.is_spent()) return false;
        if (takes(candidate.second, longest)) return true;
      }
    }
    return false;
  }

  bool take_subset(int walk, Offset subset, double longest) {
    walks_.set_owner(subset, walk,
                     arcs_to_take(network_, subset, walks_.walks()[walk].counts, random_));
    detours_.clear();
    const std::vector<ContractedArc>& arcs = walks_.needed_arcs(subset);
    // An arc may be out of reach until the walk has taken its neighbours.
    for (Offset before = -1; walks_.num_short() > 0 && walks_.num_short() != before;) {
      before = walks_.num_short();
      for (const ContractedArc arc : arcs) {
        if (walks_.count(walk, arc) == 0) take_arc(walk, arc, longest);
      }
    }
    if (walks_.num_short() == 0) return true;
    for (const std::vector<Step>& detour : detours_) walks_.add_cycle(walk, detour, -1);
    walks_.set_owner(subset, walk, {});
    return false;
  }

  bool take_arc(int walk, ContractedArc arc, double longest) {
    // If the cheapest detour cuts a cycle off, the second try leaves the walk all its arcs.
    for (const Offset kept : {0, 1}) {
      if (budget_.is_spent()) break;
      const auto cost_of = [&](Step step) {
        const Offset surplus = walks_.surplus(walk, step.arc);
        if (step.sign > 0) return surplus < 0 ? 0 : 1 + std::min(excess(walk, step.arc), 4.0);
        const bool is_last =
            keeps_cover_ && network_.is_required[step.arc] && traversals(step.arc) == 1;
        return surplus <= kept || is_last ? kBarredStep : 1;
      };
      const std::vector<Step>& detour = cycles_.through({arc, 1}, cost_of, longest);
      if (detour.empty()) return false;
      walks_.add_cycle(walk, detour, 1);
      budget_.spend(network_.has_cycles ? network_.num_arcs() : 0);
      if (!network_.has_cycles || is_connected_(walks_.walks()[walk].counts)) {
        detours_.push_back(detour);
        return true;
      }
      walks_.add_cycle(walk, detour, -1);
    }
    return false;
  }

  const WalkNetwork& network_;
  SearchBudget budget_;
  Random random_{0, 0};
  SignedWalks walks_;
  CycleSearch cycles_;
  ConnectionCheck is_connected_;
  /// Whether a required arc must keep its last walk.
  bool keeps_cover_ = false;
  /// The detours for the subset in hand.
  std::vector<std::vector<Step>> detours_;
};

}  // namespace

WeightedWalks enforce_constraints(const WalkNetwork& network, WeightedWalks walks, double seconds) {
  if (walks.empty()) return walks;
  return Enforcer(network, std::move(walks), seconds).run();
}

}  // namespace dilworth
