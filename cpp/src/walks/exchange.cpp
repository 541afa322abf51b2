#include "walks/exchange.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace dilworth {
namespace {

/// How many of the cheapest options are combined in every way.
constexpr std::size_t kOptionsOfQuickSearch = 14;
constexpr std::size_t kOptionsOfThoroughSearch = 32;
constexpr std::size_t kOptionsOfSplit = 5;
/// These costs break ties: towards fewer shifts, and towards splitting into frequent weights.
constexpr double kCostOfShift = 0.02;
constexpr double kCostOfRareWeight = 0.05;
/// No choice of weights makes up for this much cost.
constexpr double kMostFromWeights = 0.3;
/// A count *strays* if it is not the mean count of its arc, rounded up or down. Along a long cycle
/// this adds up, and keeps one walk from taking the lap of another.
constexpr double kCostOfStraying = 0.1;
/// This cap keeps the counts within 64 bits.
constexpr double kMostShifts = 1e12;

}  // namespace

Exchanger::Exchanger(const WalkNetwork& network, SignedWalks& walks,
                     const std::vector<double>& penalties, const std::vector<double>& flow,
                     double tolerance, Random& random, SearchBudget& budget)
    : network_(network),
      walks_(walks),
      penalties_(penalties),
      sorted_flow_(flow),
      mean_counts_(flow),
      tolerance_(tolerance),
      random_(random),
      budget_(budget) {
  const double value = value_of(network, flow);
  for (double& count : mean_counts_) count /= value;
  std::sort(sorted_flow_.begin(), sorted_flow_.end());
}

Offset Exchanger::frequency(double value) const {
  const auto first = std::lower_bound(sorted_flow_.begin(), sorted_flow_.end(), value - tolerance_);
  if (first == sorted_flow_.end() || *first > value + tolerance_) return 0;
  return std::upper_bound(first, sorted_flow_.end(), value + tolerance_) - first;
}

void Exchanger::pose(const std::vector<Step>& cycle, double amount,
                     std::optional<Exchange::Shift> forced) {
  cycle_ = &cycle;
  const int sign = cycle.front().sign;
  const auto agrees = [sign](Step step) { return step.sign == sign; };
  lap_sign_ = std::all_of(cycle.begin(), cycle.end(), agrees) ? sign : 0;
  settled_.shifts.clear();
  settled_.cost = 0;
  settled_times_.assign(walks_.size(), 0);
  amount_ = amount;
  if (forced) {
    settled_.shifts.push_back(*forced);
    settled_times_[forced->walk] = forced->times;
    settled_.cost = cost_of(forced->walk, forced->times);
    amount_ -= static_cast<double>(forced->times) * walks_.weight(forced->walk);
  }
  const int except = forced ? forced->walk : -1;
  if (network_.is_cyclic(cycle.front().arc)) shift_in_bulk(except);
  list_options(except);
}

double Exchanger::cost_of(int walk, Offset times) const {
  double cost = 0;
  for (const auto [arc, sign] : *cycle_) {
    const Offset surplus = walks_.surplus(walk, arc);
    const Offset rise = std::min<Offset>(surplus, 0) - std::min<Offset>(surplus + sign * times, 0);
    const double above_mean = static_cast<double>(walks_.count(walk, arc)) - mean_counts_[arc];
    cost += penalties_[arc] * static_cast<double>(rise);
    if (std::abs(above_mean) >= 1) cost -= kCostOfStraying;
    if (std::abs(above_mean + static_cast<double>(sign * times)) >= 1) cost += kCostOfStraying;
  }
  // A lap of a cycle that the walk does not touch would be detached from it.
  if (times * lap_sign_ > 0 && !touches_cycle(walk)) cost += penalties_[cycle_->front().arc];
  return cost;
}

bool Exchanger::touches_cycle(int walk) const {
  return std::any_of(cycle_->begin(), cycle_->end(), [&](Step step) {
    return visits(network_, walks_.walks()[walk].counts, network_.head(step.arc));
  });
}

/// An amount on a cycle can be many times the weight of all the walks. The walks that can take it
/// for free then share most of it equally.
void Exchanger::shift_in_bulk(int except) {
  const Offset sign = amount_ > 0 ? 1 : -1;
  std::vector<int> takers;
  double weight = 0;
  for (int walk = 0; walk < walks_.size(); ++walk) {
    if (walk == except || cost_of(walk, 2 * sign) > 0) continue;
    takers.push_back(walk);
    weight += walks_.weight(walk);
  }
  if (takers.empty()) return;
  const double times = std::clamp(std::trunc(amount_ / weight), -kMostShifts, kMostShifts);
  if (times == 0) return;
  amount_ -= times * weight;
  for (const int walk : takers) {
    settled_times_[walk] = static_cast<Offset>(times);
    settled_.shifts.push_back({walk, settled_times_[walk]});
    settled_.cost += cost_of(walk, settled_times_[walk]);
  }
}

void Exchanger::list_options(int except) {
  // Only on a cycle of the network can a walk be shifted twice for free.
  const int most_times = network_.is_cyclic(cycle_->front().arc)
                             ? std::max(2, static_cast<int>(kOptionsOfQuickSearch) / walks_.size())
                             : 1;
  options_.clear();
  for (int walk = 0; walk < walks_.size(); ++walk) {
    const Offset settled = settled_times_[walk];
    const double base = settled == 0 ? 0 : cost_of(walk, settled);
    for (const Offset sign : {1, -1}) {
      if (walk == except && sign * settled < 0) continue;
      double before = base;
      for (int times = 1; times <= most_times; ++times) {
        const double cost = cost_of(walk, settled + sign * times);
        const double rise = cost - std::exchange(before, cost);
        const double tie_break = kCostOfShift * (times + random_.fraction());
        options_.push_back(
            {{walk, sign}, static_cast<double>(sign) * walks_.weight(walk), rise + tie_break});
      }
    }
  }
  budget_.spend(static_cast<Offset>(options_.size() * (cycle_->size() + 16)));
  std::sort(options_.begin(), options_.end(),
            [](const Option& a, const Option& b) { return a.cost < b.cost; });
}

Exchanger::Choice Exchanger::narrow(std::size_t size) const {
  Choice choice{settled_, amount_, {}, {}};
  std::vector<Option> left = options_;
  const double sign = amount_ > 0 ? 1 : -1;
  const auto helps = [sign](const Option& option) { return option.amount * sign > 0; };
  while (left.size() > size) {
    double within_reach = 0;
    for (std::size_t i = 0; i < size; ++i) within_reach += std::max(0.0, left[i].amount * sign);
    const auto cheapest = std::find_if(left.begin(), left.end(), [&](const Option& option) {
      return helps(option) && option.amount * sign <= choice.amount * sign;
    });
    if (within_reach >= choice.amount * sign || cheapest == left.end()) break;
    choice.taken.shifts.push_back(cheapest->shift);
    choice.taken.cost += cheapest->cost;
    choice.amount -= cheapest->amount;
    left.erase(cheapest);
  }
  for (std::size_t i = 0; i < std::min(size, left.size()); ++i) {
    choice.shifts.push_back(left[i].shift);
    choice.items.push_back({left[i].amount, left[i].cost, std::uint32_t{1} << i});
  }
  return choice;
}

Exchange Exchanger::Choice::completed_by(const Selection& selection) const {
  Exchange exchange = taken;
  exchange.cost += selection.cost;
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    if ((selection.members & items[i].members) != 0) exchange.shifts.push_back(shifts[i]);
  }
  return exchange;
}

std::optional<Exchange> Exchanger::of_whole_walks(bool is_thorough) {
  const Choice choice = narrow(is_thorough ? kOptionsOfThoroughSearch : kOptionsOfQuickSearch);
  const auto selection = subset_sum_.cheapest(choice.items, choice.amount, tolerance_);
  budget_.spend(6 * subset_sum_.size());
  if (!selection) return std::nullopt;
  return choice.completed_by(*selection);
}

std::optional<Exchange> Exchanger::with_split() {
  const Choice choice = narrow(kOptionsOfSplit);
  const auto likelihood = [this](double weight) {
    return kCostOfRareWeight * std::log1p(static_cast<double>(frequency(weight)));
  };
  // A walk that is shifted whole in the chosen selection is not split as well.
  std::vector<std::uint32_t> members_of_walk(walks_.size(), 0);
  for (std::size_t i = 0; i < choice.shifts.size(); ++i)
    members_of_walk[choice.shifts[i].walk] |= choice.items[i].members;

  double least = std::numeric_limits<double>::infinity();
  std::optional<Exchange> best;
  for (const Selection& selection : subset_sum_.all(choice.items)) {
    const double rest = choice.amount - selection.amount;
    const double part = std::abs(rest);
    budget_.spend(static_cast<Offset>(8 * options_.size()));
    if (part <= tolerance_) continue;
    const double of_selection = selection.cost - likelihood(part);
    for (const Option& option : options_) {
      const double whole = std::abs(option.amount);
      if (option.amount * rest < 0 || whole - part <= tolerance_ ||
          (members_of_walk[option.shift.walk] & selection.members) != 0)
        continue;
      if (of_selection + option.cost > least + kMostFromWeights) break;
      // The other part of the walk keeps its short counts, so splitting gains nothing.
      const double score = of_selection + std::max(option.cost, 0.0) + likelihood(whole) -
                           likelihood(whole - part) + kCostOfRareWeight * random_.fraction();
      if (score >= least) continue;
      least = score;
      best = choice.completed_by(selection);
      best->shifts.push_back(option.shift);
      best->cost += std::max(option.cost, 0.0);
      best->split_weight = part;
    }
  }
  return best;
}

void Exchanger::apply(const Exchange& exchange) {
  for (const Exchange::Shift& shift : exchange.shifts) {
    int walk = shift.walk;
    if (exchange.split_weight > 0 && &shift == &exchange.shifts.back()) {
      walks_.split(walk, exchange.split_weight);
      budget_.spend(network_.num_arcs());
      walk = walks_.size() - 1;
    }
    walks_.add_cycle(walk, *cycle_, shift.times);
  }
}

}  // namespace dilworth
