#include "walks/laps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "walks/cycle_search.hpp"

namespace dilworth {
namespace {

/// The search costs at most this many steps for each pair of a walk and an arc, beyond a fixed
/// allowance, so that it cannot hold up a result for long.
constexpr Offset kStepsPerPair = 200;
constexpr Offset kFixedSteps = 10'000'000;
/// In the search for a cycle, an arc that needs the walk costs as much as this many that do not.
constexpr double kCostOfLoss = 100;

class LapDropper {
 public:
  LapDropper(const WalkNetwork& network, WeightedWalks walks, Measure measure, double rounding,
             double seconds)
      : network_(network),
        rounding_(rounding),
        budget_(
            kFixedSteps + kStepsPerPair * static_cast<Offset>(walks.size()) * network.num_arcs(),
            seconds),
        fit_(network, measure, budget_),
        cycles_(network, budget_),
        is_connected_(network),
        traversals_(network.num_arcs(), 0) {
    for (const WeightedWalk& walk : walks) {
      for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc)
        traversals_[arc] += walk.counts[arc];
    }
    fit_.reset(std::move(walks));
  }

  WeightedWalks run() && {
    for (bool has_changed = true; has_changed;) {
      has_changed = false;
      for (int walk = 0; walk < static_cast<int>(fit_.walks().size()); ++walk) {
        for (ContractedArc arc = 0; arc < network_.num_arcs() && !budget_.is_spent(); ++arc) {
          budget_.tick(1);
          while (network_.is_cyclic(arc) && !budget_.is_spent() && drop_laps_through(arc, walk))
            has_changed = true;
        }
      }
    }
    return fit_.walks();
  }

 private:
  struct Laps {
    int walk;
    Offset count;
  };

  /// Returns how many times a walk could give up an arc, as far as covering it goes.
  Offset spare_count(int walk, ContractedArc arc) const {
    const Offset kept = network_.is_required[arc] ? 1 : 0;
    return std::min(fit_.walks()[walk].counts[arc], traversals_[arc] - kept);
  }

  /// Returns how much the errors of an arc grow if a walk takes it once less.
  double loss(int walk, ContractedArc arc) {
    const double before = fit_.error(arc);
    one_step_.assign(1, {arc, 1});
    fit_.add_cycle(walk, one_step_, -1);
    const double after = fit_.error(arc);
    fit_.add_cycle(walk, one_step_, 1);
    return after - before;
  }

  bool drop_laps_through(ContractedArc first, int walk) {
    const Offset spare = spare_count(walk, first);
    if (spare <= 0 || (spare == 1 && loss(walk, first) > 0)) return false;
    const std::vector<Step>& cycle = cycles_.through({first, 1}, [&](Step step) {
      if (step.sign < 0 || !network_.is_cyclic(step.arc) || spare_count(walk, step.arc) <= 0)
        return kBarredStep;
      const double per_step = 1 / static_cast<double>(spare_count(walk, step.arc));
      return per_step + (loss(walk, step.arc) > 0 ? kCostOfLoss : 0);
    });
    if (cycle.empty()) return false;
    Offset laps = spare_count(walk, first);
    for (const Step step : cycle) laps = std::min(laps, spare_count(walk, step.arc));
    for (; laps > 0; laps /= 2) {
      if (try_to_replace(cycle, {walk, laps}, {walk, 0}) || try_to_hand_over(cycle, {walk, laps}))
        return true;
    }
    return false;
  }

  /// A walk that carries more in each lap can do the same work in fewer.
  bool try_to_hand_over(const std::vector<Step>& cycle, Laps dropped) {
    const WeightedWalk& giver = fit_.walks()[dropped.walk];
    for (int walk = 0; dropped.count > 1 && walk < static_cast<int>(fit_.walks().size()); ++walk) {
      if (budget_.is_spent()) break;
      const WeightedWalk& taker = fit_.walks()[walk];
      const double share = (giver.weight + giver.slack) / (taker.weight + taker.slack);
      if (!(share < 1) || !visits(network_, taker.counts, network_.head(cycle.front().arc)))
        continue;
      const auto added = static_cast<Offset>(std::ceil(share * static_cast<double>(dropped.count)));
      if (added < dropped.count && try_to_replace(cycle, dropped, {walk, added})) return true;
    }
    return false;
  }

  bool try_to_replace(const std::vector<Step>& cycle, Laps dropped, Laps added) {
    const auto errors = [&] {
      double sum = 0;
      for (const Step step : cycle) sum += fit_.error(step.arc);
      return sum;
    };
    const double before = errors();
    const bool changes_support = fit_.add_cycle(dropped.walk, cycle, -dropped.count);
    if (added.count > 0) fit_.add_cycle(added.walk, cycle, added.count);
    budget_.spend(static_cast<Offset>(8 * cycle.size()) +
                  (changes_support ? network_.num_arcs() : 0));
    if (errors() > before * (1 + rounding_) || !fit_.meets_subsets() ||
        (changes_support && !is_connected_(fit_.walks()[dropped.walk].counts))) {
      if (added.count > 0) fit_.add_cycle(added.walk, cycle, -added.count);
      fit_.add_cycle(dropped.walk, cycle, dropped.count);
      return false;
    }
    for (const Step step : cycle) traversals_[step.arc] -= dropped.count - added.count;
    return true;
  }

  const WalkNetwork& network_;
  double rounding_;
  SearchBudget budget_;
  Fit fit_;
  CycleSearch cycles_;
  ConnectionCheck is_connected_;
  /// How often all the walks together take each arc.
  Counts traversals_;
  std::vector<Step> one_step_;
};

}  // namespace

WeightedWalks drop_needless_laps(const WalkNetwork& network, WeightedWalks walks, Measure measure,
                                 double rounding, double seconds) {
  if (!network.has_cycles || walks.empty()) return walks;
  return LapDropper(network, std::move(walks), measure, rounding, seconds).run();
}

}  // namespace dilworth
