#include "walks/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/random.hpp"
#include "walks/detours.hpp"

namespace dilworth {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// Each round cools from its own starting temperature. Even rounds start from the first solution,
/// and odd rounds from the best so far.
constexpr int kRounds = 8;
constexpr int kStagesPerRound = 12;
constexpr double kShareOfWarmStart = 0.05;
constexpr Offset kStepsPerMove = 256;
/// A stage is cut short if the time would not last for this many rounds.
constexpr int kRoundsInTime = 2;
/// A change of weight takes time for every arc, so a large network tries fewer. Saving a solution
/// takes time for every arc of every walk, so it waits for a move for each this many.
constexpr int kArcsPerMove = 16;
constexpr int kPairsPerMove = 256;

class Annealer {
 public:
  /// Gives weights to the routes, which makes them the first solution.
  Annealer(const WalkNetwork& network, const std::vector<Counts>& routes,
           const Counts& most_repeats, const AnnealingOptions& options, const Effort& effort)
      : network_(network),
        most_repeats_(most_repeats),
        options_(options),
        moves_per_stage_(1 + effort.steps / kRounds / kStagesPerRound),
        budget_(effort.seconds),
        fit_(network, options.measure, budget_),
        random_(effort.seed, 0),
        detours_(network, fit_, random_),
        is_connected_(network),
        first_(assign_weights(routes)) {
    restart_from(first_);
  }

  bool is_done() const { return has_reached_goal_ || budget_.is_spent(); }
  double seconds_left() const { return budget_.seconds_left(); }

  /// Starts from `guess`, or from the first solution if that is empty.
  AnnealingResult run(const WeightedWalks& guess = {}) && {
    const WeightedWalks& first = guess.empty() ? first_ : guess;
    const double seconds_per_stage = budget_.seconds_left() / (kRoundsInTime * kStagesPerRound);
    double typical_weight = 0;
    for (const WeightedWalk& walk : first)
      typical_weight += walk.weight / static_cast<double>(first.size());
    const double coldest = options_.integer ? 0.15 : 1e-3 * typical_weight;
    if (!options_.fitted_weights.empty()) typical_weight *= kShareOfWarmStart;
    const double scale = options_.measure == Measure::kSlacks
                             ? std::sqrt(typical_weight * coldest) / 4
                             : typical_weight;
    for (int round = 0; round < kRounds && !is_done(); ++round) {
      restart_from(round % 2 == 0 || best_.walks.empty() ? first : best_.walks);
      const double hottest = std::max(2 * coldest, std::ldexp(scale, -round / 2));
      for (int stage = 0; stage < kStagesPerRound && !is_done(); ++stage) {
        temperature_ = hottest * std::pow(coldest / hottest, stage / (kStagesPerRound - 1.0));
        make_moves(seconds_per_stage);
      }
    }
    return std::move(best_);
  }

 private:
  /// Gives each walk the least weight among the acyclic arcs that it alone takes. A walk with no
  /// such arc gets the least equal share of an arc's weight.
  WeightedWalks assign_weights(const std::vector<Counts>& routes) {
    std::vector<double> traversals(network_.num_arcs(), 0);
    for (const Counts& counts : routes) add_load(traversals, counts, 1);
    WeightedWalks walks;
    for (const Counts& counts : routes) {
      budget_.tick(network_.num_arcs());
      std::pair<bool, double> least{true, kInfinity};
      for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
        const Span<double> weights = network_.weights_of(arc);
        if (counts[arc] == 0 || weights.empty()) continue;
        const double centre = options_.measure == Measure::kSlacks
                                  ? (weights.front() + weights.back()) / 2
                                  : weights[weights.size() / 2];
        least = std::min(
            least, {traversals[arc] > 1 || network_.is_cyclic(arc), centre / traversals[arc]});
      }
      const double weight = least.second < kInfinity ? rounded(least.second) : 0;
      walks.push_back({counts, std::max(weight, options_.least_weight)});
    }
    for (std::size_t i = 0; i < options_.fitted_weights.size(); ++i)
      walks.at(i).weight = std::max(rounded(options_.fitted_weights[i]), options_.least_weight);
    std::vector<double> given = options_.given_weights;
    if (given.empty()) return walks;
    std::sort(given.begin(), given.end());
    std::stable_sort(walks.begin(), walks.end(),
                     [](const auto& a, const auto& b) { return a.weight < b.weight; });
    for (std::size_t i = 0; i < walks.size(); ++i) walks[i].weight = given.at(i);
    return walks;
  }

  /// Makes `walks` the current solution. With slacks, it raises each walk's slack until the errors
  /// of all its arcs are allowed for.
  void restart_from(const WeightedWalks& walks) {
    fit_.reset(walks);
    for (int i = 0; options_.measure == Measure::kSlacks && i < num_walks(); ++i) {
      budget_.tick(network_.num_arcs());
      double needed = 0;
      for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
        const auto count = static_cast<double>(walks[i].counts[arc]);
        if (count > 0) needed = std::max(needed, fit_.error(arc) / count);
      }
      fit_.change_weight(i, 0, options_.integer ? std::ceil(needed) : needed);
    }
    keep_if_best();
  }

  void make_moves(double seconds) {
    SearchBudget stage(seconds);
    const int moves_per_weight = std::max(5, network_.num_arcs() / kArcsPerMove);
    for (Offset move = 0; move < moves_per_stage_ && !is_done() && !stage.is_spent(); ++move) {
      const int walk = random_.below(num_walks());
      const int other = random_.below(num_walks());
      if (random_.below(moves_per_weight) == 0) {
        try_weights(walk, other);
      } else {
        try_detour(walk, random_.below(2) == 0 ? walk : other);
      }
      ++moves_made_;
      for (SearchBudget* budget : {&budget_, &stage})
        budget->spend(kStepsPerMove + network_.num_arcs() / 4);
    }
    keep_if_best();
  }

  /// Proposes a change to a walk's weight, its slack or both. Half of the time, if `other` is a
  /// different walk, it gets the opposite change.
  void try_weights(int walk, int other) {
    const ContractedArc arc = detours_.random_arc_of(walk);
    const auto count = static_cast<double>(fit_.walks()[walk].counts[arc]);
    // Kind 0 fits the weight to the arc, and kind 2 fits the slack to it. Kind 1 changes the weight
    // at random, kind 3 the slack, and kinds 4 and 5 both.
    const int kind = random_.below(options_.measure == Measure::kSlacks ? 6 : 2);
    double weight = kind == 0 ? rounded(fit_.unexplained_weight(arc) / count) : small_change();
    double slack = 0;
    if (kind >= 2) slack = kind == 2 ? rounded(fit_.error(arc) / count) : small_change();
    if (kind == 2 || kind == 3) weight = 0;
    const bool is_transfer = other != walk && random_.below(2) == 0;
    if (!options_.given_weights.empty()) {
      const double difference = fit_.walks()[other].weight - fit_.walks()[walk].weight;
      weight = is_transfer && weight != 0 ? difference : 0;
    }
    if (!can_change(walk, weight, slack) || (is_transfer && !can_change(other, -weight, -slack)))
      return;
    const auto apply = [&](double sign) {
      fit_.change_weight(walk, sign * weight, sign * slack);
      if (is_transfer) fit_.change_weight(other, -sign * weight, -sign * slack);
    };
    const double before = fit_.energy();
    apply(1);
    if (is_acceptable(before)) {
      keep_now_and_then();
    } else {
      apply(-1);
    }
  }

  /// Proposes to reroute a walk by adding a cycle to it. If `partner` is a different walk, the
  /// cycle is subtracted from that one, so the two exchange parts of their routes.
  void try_detour(int walk, int partner) {
    const std::vector<Step>& cycle = detours_.find(walk, partner);
    const Offset repeats = cycle.empty() ? 0 : choose_repeats(walk, partner, cycle);
    if (repeats <= 0) return;
    const auto apply = [&](Offset amount) {
      const bool changes_support = fit_.add_cycle(walk, cycle, amount);
      return (partner != walk && fit_.add_cycle(partner, cycle, -amount)) || changes_support;
    };
    const double before = fit_.energy();
    const bool may_disconnect = apply(repeats) && network_.has_cycles;
    const auto stays_connected = [&](int i) { return is_connected_(fit_.walks()[i].counts); };
    if (is_acceptable(before) &&
        (!may_disconnect ||
         (stays_connected(walk) && (partner == walk || stays_connected(partner))))) {
      keep_now_and_then();
    } else {
      apply(-repeats);
    }
  }

  /// Returns how many times to add the cycle, or 0 if the counts leave no room for it. That is
  /// usually once, and now and then as often as would make up for the error of its first arc.
  Offset choose_repeats(int walk, int partner, const std::vector<Step>& cycle) {
    const WeightedWalk& rerouted = fit_.walks()[walk];
    const Counts& partner_counts = fit_.walks()[partner].counts;
    Offset most = std::numeric_limits<Offset>::max();
    for (const auto [arc, sign] : cycle) {
      const auto headroom = [&, arc = arc](const Counts& counts, bool grows) {
        return grows ? most_repeats_[arc] - counts[arc] : counts[arc];
      };
      most = std::min(most, headroom(rerouted.counts, sign > 0));
      if (partner != walk) most = std::min(most, headroom(partner_counts, sign < 0));
    }
    if (most <= 1 || random_.below(4) != 0) return std::min<Offset>(most, 1);
    const double per_repeat = rerouted.weight + rerouted.slack;
    const double wanted =
        per_repeat > 0 ? std::abs(fit_.unexplained_weight(cycle.front().arc)) / per_repeat : 1;
    return std::llround(std::clamp(wanted, 1.0, static_cast<double>(most)));
  }

  bool can_change(int walk, double weight, double slack) const {
    const WeightedWalk& old = fit_.walks()[walk];
    return old.weight + weight >= options_.least_weight && old.slack + slack >= 0;
  }

  /// The Metropolis rule: a rise in energy is accepted with probability exp(-rise / temperature).
  bool is_acceptable(double energy_before) {
    const double rise = fit_.energy() - energy_before;
    return rise <= 0 ||
           (rise < 20 * temperature_ && random_.fraction() < std::exp(-rise / temperature_));
  }

  void keep_now_and_then() {
    if (moves_made_ >= next_save_ || fit_.objective() <= options_.goal + options_.tolerance)
      keep_if_best();
  }

  void keep_if_best() {
    if (!fit_.is_feasible(options_.tolerance) ||
        (!best_.walks.empty() && fit_.objective() >= best_.objective - options_.tolerance))
      return;
    best_.walks = fit_.walks();
    best_.objective = fit_.objective();
    next_save_ = moves_made_ + Offset{num_walks()} * network_.num_arcs() / kPairsPerMove;
    if (best_.objective <= options_.goal + options_.tolerance) has_reached_goal_ = true;
  }

  double small_change() {
    const double size = 2 * temperature_ * random_.fraction();
    return (random_.below(2) == 0 ? 1 : -1) * (options_.integer ? std::floor(size) + 1 : size);
  }

  double rounded(double value) const { return options_.integer ? std::round(value) : value; }
  int num_walks() const { return static_cast<int>(fit_.walks().size()); }

  const WalkNetwork& network_;
  const Counts& most_repeats_;
  const AnnealingOptions& options_;
  Offset moves_per_stage_;
  SearchBudget budget_;
  Fit fit_;
  Random random_;
  Detours detours_;
  ConnectionCheck is_connected_;
  WeightedWalks first_;
  double temperature_ = 0;
  AnnealingResult best_;
  bool has_reached_goal_ = false;
  Offset moves_made_ = 0;
  Offset next_save_ = 0;
};

}  // namespace

AnnealingResult anneal(const WalkNetwork& network, const std::vector<Counts>& start,
                       const Counts& most_repeats, const AnnealingOptions& options,
                       const Effort& effort) {
  Annealer annealer(network, start, most_repeats, options, effort);
  if (options.measure != Measure::kSlacks || annealer.is_done()) return std::move(annealer).run();
  // A slack depends only on the greatest error along its walk, so it says little about which routes
  // are better. The routes are therefore annealed by absolute errors first.
  AnnealingOptions by_errors = options;
  by_errors.measure = Measure::kAbsoluteErrors;
  by_errors.goal = least_objective(network, by_errors.measure);
  const Effort half{effort.steps / 2, annealer.seconds_left() / 2, effort.seed};
  return std::move(annealer).run(
      Annealer(network, start, most_repeats, by_errors, half).run().walks);
}

}  // namespace dilworth
