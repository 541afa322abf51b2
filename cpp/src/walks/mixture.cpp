#include "walks/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "walks/cycle_search.hpp"
#include "walks/first_guess.hpp"

namespace dilworth {
namespace {

/// An arc whose loss exceeds this is off by three standard deviations.
constexpr double kLossOfOutlier = 9;
/// Improvement stops when a round gains less than this share of the loss.
constexpr double kLeastGain = 0.01;
constexpr int kRoundsForWeights = 8;

/// Walks, and the weight of each arc that they leave unexplained.
struct Mixture {
  WeightedWalks walks;
  std::vector<double> residuals;
  double loss = 0;
};

class MixtureFitter {
 public:
  MixtureFitter(const WalkNetwork& network, const std::vector<double>& flow, int num_walks,
                double unit, const Effort& effort)
      : network_(network),
        num_walks_(num_walks),
        random_(effort.seed, 0),
        budget_(effort.steps, effort.seconds),
        guess_(network, flow, 0, budget_),
        value_(value_of(network, flow)),
        cycles_(network, budget_),
        connection_(network) {
    for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) describe(arc, unit);
    collect_short_cycles();
  }

  WeightedWalks fit() && {
    if (budget_.is_spent()) return {};
    Mixture best = fresh_start();
    Mixture current = best;
    for (int failures = 0; !budget_.is_spent() && num_walks_ > 1; ++failures) {
      const bool restarts = failures > 4 * num_walks_;
      Mixture next = restarts ? fresh_start() : with_new_weight(current);
      if (restarts || next.loss < (1 - kLeastGain) * current.loss) failures = 0;
      if (restarts || next.loss < current.loss) current = std::move(next);
      if (current.loss < best.loss) best = current;
    }
    return std::move(best.walks);
  }

 private:
  /// The losses of an arc's edges add up to that of one edge, with their mean weight.
  void describe(ContractedArc arc, double unit) {
    const Span<double> weights = network_.weights_of(arc);
    double precision = 0;
    double sum = 0;
    for (Offset i = 0; i < weights.size(); ++i) {
      const double scale = network_.scales_of(arc)[i];
      precision += scale * scale / (weights[i] + unit);
      sum += weights[i] * scale * scale / (weights[i] + unit);
    }
    precisions_.push_back(precision / unit);
    targets_.push_back(precision > 0 ? sum / precision : 0);
  }

  void collect_short_cycles() {
    std::set<std::vector<ContractedArc>> seen;
    for (ContractedArc arc = 0; arc < network_.num_arcs() && !budget_.is_spent(); ++arc) {
      const std::vector<Step>& cycle = cycles_.through({arc, 1}, [](Step) { return 1.0; }, 16);
      std::vector<ContractedArc> arcs;
      arcs.reserve(cycle.size());
      for (const Step step : cycle) arcs.push_back(step.arc);
      std::sort(arcs.begin(), arcs.end());
      if (!arcs.empty() && seen.insert(arcs).second) short_cycles_.push_back(cycle);
    }
  }

  Mixture fresh_start() {
    std::vector<double> weights{value_};
    while (static_cast<int>(weights.size()) < num_walks_) {
      double& heaviest = *std::max_element(weights.begin(), weights.end());
      const double part = std::min(guess_.draw_amount(random_), heaviest / 2);
      heaviest -= part;
      weights.push_back(part);
    }
    Mixture mixture{guess_.with_weights(weights), targets_};
    for (const WeightedWalk& walk : mixture.walks)
      add_load(mixture.residuals, walk.counts, -walk.weight);
    improve(mixture);
    return mixture;
  }

  /// Merges two walks, and splits a drawn weight off one. Either may be the same walk.
  Mixture with_new_weight(Mixture mixture) {
    WeightedWalks& walks = mixture.walks;
    std::swap(walks[random_.below(num_walks_)], walks.back());
    WeightedWalk& moved = walks.back();
    WeightedWalk& taker = walks[random_.below(num_walks_ - 1)];
    const double given = moved.weight;
    add_weight(mixture, taker, given);
    add_weight(mixture, moved, -given);
    WeightedWalk& giver = random_.below(2) == 0 ? taker : walks[random_.below(num_walks_ - 1)];
    const double weight = guess_.draw_amount(random_);
    const double part = weight < giver.weight ? weight : giver.weight * random_.fraction();
    moved.counts = giver.counts;
    add_weight(mixture, giver, -part);
    add_weight(mixture, moved, part);
    improve(mixture);
    return mixture;
  }

  void improve(Mixture& mixture) {
    for (double before = kBarredStep;; before = mixture.loss) {
      for (const std::vector<Step>& cycle : short_cycles_) share_out(mixture, cycle);
      for (ContractedArc arc = 0; before < kBarredStep && arc < network_.num_arcs(); ++arc) {
        if (loss_at(mixture, arc) > kLossOfOutlier && !budget_.is_spent()) reroute_at(mixture, arc);
      }
      drop_detached_cycles(mixture);
      fit_weights(mixture);
      mixture.loss = 0;
      for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc)
        mixture.loss += loss_at(mixture, arc);
      if (mixture.loss >= (1 - kLeastGain) * before || budget_.is_spent()) return;
    }
  }

  /// Shifts the one or two walks round a cycle that come nearest to the best amount, and repeats.
  void share_out(Mixture& mixture, const std::vector<Step>& cycle) {
    double precision = 0;
    double wanted = 0;
    for (const auto [arc, sign] : cycle) {
      precision += precisions_[arc];
      wanted += sign * precisions_[arc] * mixture.residuals[arc];
    }
    if (precision == 0) return;
    wanted /= precision;
    for (int round = 0; round < num_walks_ && !budget_.is_spent(); ++round) {
      list_shifts(mixture, cycle);
      budget_.spend(num_walks_ * static_cast<Offset>(cycle.size()));
      double least = std::abs(wanted) * (1 - kLeastGain);
      std::pair<const Shift*, const Shift*> best;
      for (auto first = shifts_.begin(); first != shifts_.end() && !budget_.is_spent(); ++first) {
        budget_.spend(static_cast<Offset>(shifts_.size()));
        for (auto second = shifts_.begin(); second != first; ++second) {
          const double miss = std::abs(wanted - first->amount - second->amount);
          if (miss >= least || first->walk == second->walk) continue;
          least = miss;
          best = {&*first, &*second};
        }
      }
      if (best.first == nullptr) return;
      for (const Shift* shift : {best.first, best.second}) {
        if (shift->walk != nullptr) add_cycle(mixture, *shift->walk, cycle, shift->times);
        wanted -= shift->amount;
      }
    }
  }

  /// Lists the shifts that keep the counts from being negative, after one that does nothing.
  void list_shifts(Mixture& mixture, const std::vector<Step>& cycle) {
    shifts_.assign(1, {nullptr, 0, 0});
    for (WeightedWalk& walk : mixture.walks) {
      for (const int times : {1, -1}) {
        const auto is_backward = [&](Step step) { return step.sign * times < 0; };
        const auto is_blocked = [&](Step step) {
          return is_backward(step) && walk.counts[step.arc] == 0;
        };
        if (std::any_of(cycle.begin(), cycle.end(), is_blocked)) continue;
        if (std::any_of(cycle.begin(), cycle.end(), is_backward) || can_add_lap(walk, cycle))
          shifts_.push_back({&walk, times, times * walk.weight});
      }
    }
  }

  /// A light walk could fit any noise by laps, so a walk may not take far more than its share.
  bool can_add_lap(const WeightedWalk& walk, const std::vector<Step>& cycle) const {
    const ContractedArc arc = cycle.front().arc;
    return visits(network_, walk.counts, network_.tails[arc]) &&
           static_cast<double>(walk.counts[arc]) < 1 + 2 * targets_[arc] / value_;
  }

  /// Looks for a detour of a random walk that mends an arc, and takes it if the loss falls.
  void reroute_at(Mixture& mixture, ContractedArc arc) {
    WeightedWalk& walk = mixture.walks[random_.below(num_walks_)];
    const auto rise = [&](Step step) {
      const double load = step.sign * walk.weight;
      const Offset count = walk.counts[step.arc];
      if (step.sign < 0
              ? count == 0
              : static_cast<double>(count) >= 2 * targets_[step.arc] / value_ && count > 0)
        return kBarredStep;
      return precisions_[step.arc] * load * (load - 2 * mixture.residuals[step.arc]);
    };
    const Step first{arc, mixture.residuals[arc] > 0 ? 1 : -1};
    if (rise(first) >= 0) return;
    const std::vector<Step>& cycle = cycles_.through(
        first, [&](Step step) { return std::max(rise(step), 0.0); }, -2 * rise(first));
    double total = 0;
    for (const Step step : cycle) total += rise(step);
    if (total < 0) add_cycle(mixture, walk, cycle, 1);
  }

  void drop_detached_cycles(Mixture& mixture) {
    for (WeightedWalk& walk : mixture.walks) {
      if (!network_.has_cycles) return;
      budget_.tick(network_.num_arcs());
      for (const ContractedArc arc : connection_.detached(walk.counts))
        mixture.residuals[arc] +=
            walk.weight * static_cast<double>(std::exchange(walk.counts[arc], 0));
    }
  }

  /// Solves for the weights, which are not negative, by the Gauss-Seidel method.
  void fit_weights(Mixture& mixture) {
    if (budget_.is_spent()) return;
    const auto k = static_cast<std::size_t>(num_walks_);
    std::vector<double> products(k * k, 0);
    std::vector<double> slopes(k, 0);
    std::vector<double> column(k);
    for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
      budget_.spend(static_cast<Offset>(k * (k + 8) / 2));
      if (budget_.is_spent()) return;
      for (std::size_t i = 0; i < k; ++i)
        column[i] = static_cast<double>(mixture.walks[i].counts[arc]);
      for (std::size_t i = 0; i < k; ++i) {
        if (column[i] == 0) continue;
        slopes[i] += precisions_[arc] * column[i] * mixture.residuals[arc];
        for (std::size_t j = 0; j < k; ++j)
          products[i * k + j] += precisions_[arc] * column[i] * column[j];
      }
    }
    std::vector<double> changes(k, 0);
    for (std::size_t step = 0; step < kRoundsForWeights * k * k && !budget_.is_spent(); ++step) {
      budget_.spend(num_walks_ + 8);
      const std::size_t i = step % k;
      if (products[i * k + i] == 0) continue;
      const double change =
          std::max(slopes[i] / products[i * k + i], -(mixture.walks[i].weight + changes[i]));
      changes[i] += change;
      for (std::size_t j = 0; j < k; ++j) slopes[j] -= change * products[i * k + j];
    }
    for (std::size_t i = 0; i < k; ++i) add_weight(mixture, mixture.walks[i], changes[i]);
  }

  double loss_at(const Mixture& mixture, ContractedArc arc) const {
    return precisions_[arc] * mixture.residuals[arc] * mixture.residuals[arc];
  }

  static void add_weight(Mixture& mixture, WeightedWalk& walk, double weight) {
    add_load(mixture.residuals, walk.counts, -weight);
    walk.weight = std::max(walk.weight + weight, 0.0);
  }

  static void add_cycle(Mixture& mixture, WeightedWalk& walk, const std::vector<Step>& cycle,
                        int times) {
    for (const auto [arc, sign] : cycle) {
      walk.counts[arc] += Offset{sign} * times;
      mixture.residuals[arc] -= sign * times * walk.weight;
    }
  }

  struct Shift {
    WeightedWalk* walk;
    int times;
    double amount;
  };

  const WalkNetwork& network_;
  int num_walks_;
  Random random_;
  SearchBudget budget_;
  FirstGuess guess_;
  double value_;
  CycleSearch cycles_;
  ConnectionCheck connection_;
  /// The loss of an arc is its precision times the square of its target less its load.
  std::vector<double> targets_;
  std::vector<double> precisions_;
  /// A shortest cycle through each arc that has a short one.
  std::vector<std::vector<Step>> short_cycles_;
  std::vector<Shift> shifts_;
};

}  // namespace

WeightedWalks fit_mixture(const WalkNetwork& network, const std::vector<double>& flow,
                          int num_walks, double unit, const Effort& effort) {
  if (value_of(network, flow) <= 0) return {};
  return MixtureFitter(network, flow, num_walks, unit, effort).fit();
}

}  // namespace dilworth
