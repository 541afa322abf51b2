#include "walks/threading.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "walks/subsets.hpp"

namespace dilworth {
namespace {

/// An exchange is accepted with probability exp(-cost / temperature).
constexpr double kTemperature = 0.3;
/// The costs that only break ties add up to less than this.
constexpr double kLeastRealCost = 0.5;
/// Each failure adds to the penalty of its arc. Above a limit, the searches there are thorough.
constexpr double kPenaltyOfFailure = 0.25;
constexpr double kPenaltyOfThoroughSearch = 4;
/// After about this many steps, half of what the failures have added is forgiven.
constexpr int kStepsPerFading = 100;
/// One step in this many looks for another owner, if it is a subset that makes the count short.
constexpr int kStepsPerNewOwner = 5;
constexpr double kCostOfLostSubset = 0.5;
constexpr Offset kMostVoters = 64;
constexpr int kMostFailedSplits = 32;

}  // namespace

Threader::Threader(const WalkNetwork& network, const std::vector<double>& flow, double tolerance,
                   Random& random, SearchBudget& budget)
    : network_(network),
      flow_(flow),
      tolerance_(tolerance),
      random_(random),
      budget_(budget),
      lightest_first_(arcs_by(network, [&](ContractedArc arc) { return flow[arc]; })),
      subsets_of_arc_(subsets_by_arc(network)),
      walks_(network),
      cycles_(network, budget),
      exchanger_(network, walks_, penalties_, flow, tolerance, random, budget),
      connection_(network) {}

std::optional<WeightedWalks> Threader::thread(WeightedWalks walks,
                                              const ThreadingOptions& options) {
  options_ = options;
  walks_.reset(std::move(walks));
  penalties_.assign(network_.num_arcs(), 1);
  losses_.assign(network_.subsets.size(), {});
  budget_.spend(Offset{2} * walks_.size() * network_.num_arcs());
  for (Offset subset = 0; options.keeps_subsets && subset < network_.subsets.size(); ++subset)
    choose_owner(subset, 0);
  // The other subsets wait until the routes are good enough to tell which walk suits each.
  if (!match_flow() || !mend_counts()) return std::nullopt;
  for (Offset subset = 0; subset < network_.subsets.size(); ++subset) {
    if (walks_.owner(subset) == SignedWalks::kNoOwner) choose_owner(subset, kBarredStep);
  }
  if (budget_.is_spent() || (walks_.num_short() > 0 && !mend_counts())) return std::nullopt;
  return walks_.walks();
}

/// The difference between the flow and the load is a circulation, so each arc where it is not 0
/// lies on a cycle of such arcs. Light arcs go first, as few sets of walks can explain them.
bool Threader::match_flow() {
  std::vector<double> difference = flow_;
  for (const WeightedWalk& walk : walks_.walks()) add_load(difference, walk.counts, -walk.weight);
  const auto cost_of = [&](Step step) {
    const double wanted = step.sign * difference[step.arc];
    if (std::abs(wanted) <= tolerance_) return kBarredStep;
    return (wanted > 0 ? 1 : 4) + random_.fraction();
  };
  for (const ContractedArc arc : lightest_first_) {
    const double amount = std::abs(difference[arc]);
    if (amount <= tolerance_) continue;
    const std::vector<Step>& cycle = cycles_.through({arc, difference[arc] > 0 ? 1 : -1}, cost_of);
    // Only rounding errors can add up on an arc that is on no such cycle.
    if (cycle.empty()) continue;
    exchanger_.pose(cycle, amount);
    const auto frequency = static_cast<double>(exchanger_.frequency(flow_[arc]));
    if (!apply_cheapest(options_.price_of_split / frequency) || budget_.is_spent()) return false;
    for (const Step step : cycle) difference[step.arc] -= step.sign * amount;
  }
  return true;
}

bool Threader::apply_cheapest(double price) {
  std::optional<Exchange> exchange = exchanger_.of_whole_walks(false);
  if (!exchange || exchange->cost > kLeastRealCost) exchange = exchanger_.of_whole_walks(true);
  if (can_split() && (!exchange || exchange->cost > price + kLeastRealCost)) {
    std::optional<Exchange> split = exchanger_.with_split();
    if (split && (!exchange || split->cost + price < exchange->cost)) exchange = std::move(split);
  }
  if (exchange) exchanger_.apply(*exchange);
  return exchange.has_value();
}

bool Threader::mend_counts() {
  Offset fewest = walks_.num_short();
  Offset failures = 0;
  int failed_splits = 0;
  while (!budget_.is_spent()) {
    const bool is_stalled = failures > options_.patience * (fewest + 2);
    if (is_stalled && (!can_split() || failed_splits > kMostFailedSplits)) return false;
    const int num_walks = walks_.size();
    if (walks_.num_short() == 0) {
      if (!move_detached_cycle(is_stalled)) return true;
    } else if (is_stalled) {
      split_by_vote();
    } else {
      raise(walks_.random_shortfall(random_));
    }
    ++failures;
    if (random_.below(kStepsPerFading) == 0) fade_penalties();
    failed_splits += is_stalled ? 1 : 0;
    if (walks_.size() > num_walks) std::fill(penalties_.begin(), penalties_.end(), 1);
    if (walks_.size() > num_walks || walks_.num_short() < fewest - fewest / 8) {
      fewest = walks_.num_short();
      failures = failed_splits = 0;
    }
  }
  return false;
}

void Threader::fade_penalties() {
  for (double& penalty : penalties_) penalty = (1 + penalty) / 2;
  budget_.spend(network_.num_arcs() / 4);
}

/// The cycle is best if some walk that can spare the arc is free to go round it the other way.
bool Threader::pose_raising(SignedWalks::Shortfall shortfall) {
  const int walk = shortfall.walk;
  const double weight = walks_.weight(walk);
  int partner = random_.below(walks_.size());
  for (int i = 0; i < walks_.size() && walks_.surplus(partner, shortfall.arc) <= 0; ++i)
    partner = (partner + 1) % walks_.size();
  const double blocked = 1 + 8 * random_.fraction();
  const std::vector<Step>& cycle = cycles_.through({shortfall.arc, 1}, [&](Step step) {
    const Offset surplus = walks_.surplus(step.sign > 0 ? partner : walk, step.arc);
    if (step.sign > 0 && walks_.surplus(walk, step.arc) < 0) return 0.1;
    const bool is_too_light = step.sign > 0 && flow_[step.arc] + tolerance_ < weight;
    return 0.5 + random_.fraction() + (surplus <= 0 ? blocked * penalties_[step.arc] : 0) +
           (is_too_light ? 2 * blocked : 0);
  });
  if (!cycle.empty()) exchanger_.pose(cycle, 0, Exchange::Shift{walk, 1});
  return !cycle.empty();
}

void Threader::raise(SignedWalks::Shortfall shortfall) {
  const ContractedArc arc = shortfall.arc;
  const bool is_too_heavy = walks_.weight(shortfall.walk) > flow_[arc] + tolerance_;
  if (walks_.surplus(shortfall.walk, arc) < 0 && walks_.count(shortfall.walk, arc) == 0 &&
      (is_too_heavy || random_.below(kStepsPerNewOwner) == 0)) {
    reconsider_owner(shortfall);
    return;
  }
  if (pose_raising(shortfall)) {
    const auto exchange = exchanger_.of_whole_walks(penalties_[arc] > kPenaltyOfThoroughSearch);
    if (exchange && random_.fraction() < std::exp(-exchange->cost / kTemperature)) {
      exchanger_.apply(*exchange);
      if (exchange->cost < -kLeastRealCost) return;
    }
  }
  penalties_[arc] += kPenaltyOfFailure;
}

/// Each of a sample of the short counts votes for the split that would mend it.
void Threader::split_by_vote() {
  struct Candidate {
    int walk;
    double weight;
    double votes;
  };
  std::vector<Candidate> candidates;
  const auto num_voters = std::min(3 * walks_.num_short(), kMostVoters);
  for (Offset voter = 0; voter < num_voters && !budget_.is_spent(); ++voter) {
    if (!pose_raising(walks_.random_shortfall(random_))) continue;
    const std::optional<Exchange> exchange = exchanger_.with_split();
    if (!exchange || exchange->cost > 0) continue;
    const int walk = exchange->shifts.back().walk;
    const double weight =
        std::min(exchange->split_weight, walks_.weight(walk) - exchange->split_weight);
    auto same = std::find_if(candidates.begin(), candidates.end(), [&](const Candidate& other) {
      return other.walk == walk && std::abs(other.weight - weight) <= tolerance_;
    });
    if (same == candidates.end()) same = candidates.insert(same, {walk, weight, 0});
    same->votes += 1 + std::log1p(-exchange->cost);
  }
  const auto winner = std::max_element(candidates.begin(), candidates.end(),
                                       [](auto a, auto b) { return a.votes < b.votes; });
  if (winner != candidates.end()) {
    walks_.split(winner->walk, winner->weight);
    return;
  }
  // The walk may own subsets that clash, and then a second one can take some over.
  const int walk = walks_.random_shortfall(random_).walk;
  const double weight = walks_.weight(random_.below(walks_.size()));
  if (weight + tolerance_ < walks_.weight(walk)) walks_.split(walk, weight);
}

bool Threader::move_detached_cycle(bool may_split) {
  const int first = random_.below(walks_.size());
  for (int i = 0; network_.has_cycles && i < walks_.size(); ++i) {
    const int walk = (first + i) % walks_.size();
    budget_.spend(Offset{2} * network_.num_arcs());
    const std::vector<ContractedArc> detached = connection_.detached(walks_.walks()[walk].counts);
    if (detached.empty()) continue;
    const ContractedArc arc = detached[random_.below(static_cast<Vertex>(detached.size()))];
    const std::vector<Step>& cycle = cycles_.through({arc, 1}, [&](Step step) {
      return step.sign > 0 && walks_.count(walk, step.arc) > 0 ? 1 : kBarredStep;
    });
    Offset laps = walks_.count(walk, arc);
    for (const Step step : cycle) laps = std::min(laps, walks_.count(walk, step.arc));
    exchanger_.pose(cycle, 0, Exchange::Shift{walk, -laps});
    std::optional<Exchange> exchange =
        may_split ? exchanger_.with_split() : exchanger_.of_whole_walks(true);
    if (exchange && (may_split || exchange->cost < kLeastRealCost)) {
      exchanger_.apply(*exchange);
    } else {
      // No other walks can take the cycle, so this one is led to it.
      const Span<ContractedArc> into = network_.arcs_into[network_.tails[arc]];
      const ContractedArc entry = into[random_.below(static_cast<Vertex>(into.size()))];
      if (walks_.count(walk, entry) == 0) raise({walk, entry});
    }
    return true;
  }
  return false;
}

void Threader::choose_owner(Offset subset, double most_missing) {
  if (budget_.is_spent()) return;
  int best = SignedWalks::kNoOwner;
  double least = kBarredStep;
  losses_[subset].resize(walks_.size(), 0);
  for (int walk = 0; walk < walks_.size(); ++walk) {
    double missing = 0;
    for (const ContractedArc arc :
         arcs_to_take(network_, subset, walks_.walks()[walk].counts, random_)) {
      if (walks_.count(walk, arc) > 0) continue;
      const bool is_too_heavy = walks_.weight(walk) > flow_[arc] + tolerance_;
      missing += is_too_heavy ? 1e6 : penalties_[arc];
    }
    const double score = missing + kCostOfLostSubset * losses_[subset][walk] + random_.fraction();
    if (missing > most_missing || score >= least) continue;
    best = walk;
    least = score;
  }
  budget_.spend(Offset{2} * walks_.size() * network_.subsets[subset].size());
  if (best == SignedWalks::kNoOwner) return;
  walks_.set_owner(subset, best,
                   arcs_to_take(network_, subset, walks_.walks()[best].counts, random_));
}

void Threader::reconsider_owner(SignedWalks::Shortfall shortfall) {
  const Span<Vertex> subsets = subsets_of_arc_[shortfall.arc];
  for (const Vertex subset : subsets) {
    if (walks_.owner(subset) != shortfall.walk) continue;
    ++losses_[subset][shortfall.walk];
    choose_owner(subset, kBarredStep);
  }
}

}  // namespace dilworth
