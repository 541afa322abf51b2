#include "walks/recombination.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>

#include "walks/first_guess.hpp"
#include "walks/peeling.hpp"
#include "walks/subsets.hpp"
#include "walks/threading.hpp"

namespace dilworth {
namespace {

/// The shares of the steps that peel paths, if there are no cycles, and that merge two pairs.
constexpr double kShareOfPeeling = 0.6;
constexpr double kShareOfDoubleMerges = 0.15;
/// A walk is merged with the most similar of this many others.
constexpr int kPartnersCompared = 3;

class Recombiner {
 public:
  Recombiner(const WalkNetwork& network, const std::vector<double>& flow, double tolerance,
             const Effort& effort)
      : network_(network),
        flow_(flow),
        tolerance_(tolerance),
        random_(effort.seed, 0),
        budget_(effort.steps, effort.seconds),
        threader_(network, flow, tolerance, random_, budget_),
        guess_(network, flow, tolerance, budget_) {}

  std::vector<WeightedWalks> improve(const WeightedWalks& start, int goal) && {
    goal_ = goal;
    const auto most_needed = static_cast<int>(network_.num_arcs() + network_.subsets.size());
    fewest_ = start.empty() ? most_needed + 1 : static_cast<int>(start.size());
    shortest_ = length_of(start);
    for (int round = 0; !is_done(); ++round) {
      const WeightedWalks& best = found_.empty() ? start : found_.back();
      std::optional<WeightedWalks> walks;
      if (round % 4 == 0 && !network_.has_cycles) walks = peel({}, flow_, most_needed);
      if (round % 2 == 1 && !best.empty()) walks = best;
      if (!walks) walks = thread_first_guess();
      if (walks) descend(std::move(*walks), round);
    }
    return std::move(found_);
  }

  WeightedWalks thread(const std::vector<double>& weights) && {
    const WeightedWalks start = guess_.with_weights(weights);
    while (!budget_.is_spent()) {
      if (auto walks = threader_.thread(start, {0, 16 * draw_patience()})) return std::move(*walks);
    }
    return {};
  }

 private:
  bool is_done() const { return fewest_ <= goal_ || budget_.is_spent(); }

  // Splice graphs gain from splitting readily, and long mixtures from hardly splitting at all. So
  // each attempt draws its settings from a wide range.

  int draw_patience() { return 1 << random_.below(random_.below(4) == 0 ? 6 : 3); }
  double draw_price(double least, double most) {
    return least * std::pow(most / least, random_.fraction());
  }

  std::optional<WeightedWalks> thread_first_guess() {
    return threader_.thread(guess_.draw(random_), {fewest_ + fewest_ / 2 + 2, 2 * draw_patience(),
                                                   draw_price(4, 1000), false});
  }

  /// Takes steps that add no walk, until they have long failed to save one. Later rounds try for
  /// longer.
  void descend(WeightedWalks walks, int round) {
    keep_if_best(walks);
    for (double failures = 0; !is_done() && walks.size() > 1; ++failures) {
      if (failures > 2 * static_cast<double>(walks.size()) * std::sqrt(round + 1)) break;
      const bool peels = !network_.has_cycles && random_.fraction() < kShareOfPeeling;
      std::optional<WeightedWalks> next = peels ? peel_some(walks) : merge_and_thread(walks);
      if (!next) continue;
      if (next->size() < walks.size()) failures = 0;
      walks = std::move(*next);
      keep_if_best(walks);
    }
  }

  std::optional<WeightedWalks> merge_and_thread(WeightedWalks walks) {
    const auto size = static_cast<int>(walks.size());
    merge_two(walks);
    if (walks.size() > 1 && random_.fraction() < kShareOfDoubleMerges) merge_two(walks);
    return threader_.thread(std::move(walks), {size, draw_patience(), draw_price(0.1, 500), true});
  }

  /// Adds the weight of a random walk to another. They keep one route, most likely the heavier's.
  void merge_two(WeightedWalks& walks) {
    WeightedWalk removed = take_any(walks);
    WeightedWalk* nearest = nullptr;
    Offset fewest_differences = 0;
    for (int draw = 0; draw < kPartnersCompared; ++draw) {
      WeightedWalk& other = walks[random_.below(static_cast<Vertex>(walks.size()))];
      const Offset differences =
          std::inner_product(other.counts.begin(), other.counts.end(), removed.counts.begin(),
                             Offset{0}, std::plus<>(), std::not_equal_to<>());
      if (nearest != nullptr && differences >= fewest_differences) continue;
      nearest = &other;
      fewest_differences = differences;
    }
    if (random_.fraction() * (removed.weight + nearest->weight) < removed.weight)
      nearest->counts.swap(removed.counts);
    nearest->weight += removed.weight;
  }

  /// Decomposes the flow of some of the paths anew, into no more paths.
  std::optional<WeightedWalks> peel_some(WeightedWalks walks) {
    const auto size = static_cast<int>(walks.size());
    const int count = std::min(size, 3 + random_.below(1 + 2 * size / 3));
    std::vector<double> flow(network_.num_arcs(), 0);
    for (int i = 0; i < count; ++i) {
      const WeightedWalk walk = take_any(walks);
      add_load(flow, walk.counts, walk.weight);
    }
    budget_.spend(Offset{size} * network_.num_arcs());
    return peel(std::move(walks), std::move(flow), count);
  }

  /// Adds at most `count` paths that decompose `flow` to the walks, if all then meet the subsets.
  std::optional<WeightedWalks> peel(WeightedWalks walks, std::vector<double> flow, int count) {
    auto paths = peel_paths(network_, std::move(flow), tolerance_, count, random_, budget_);
    if (!paths) return std::nullopt;
    std::move(paths->begin(), paths->end(), std::back_inserter(walks));
    if (!meet_subsets(network_, walks)) return std::nullopt;
    return walks;
  }

  WeightedWalk take_any(WeightedWalks& walks) {
    std::swap(walks[random_.below(static_cast<Vertex>(walks.size()))], walks.back());
    WeightedWalk walk = std::move(walks.back());
    walks.pop_back();
    return walk;
  }

  /// Of equally few walks the shorter are better, since light walks with extra laps are unlikely.
  void keep_if_best(const WeightedWalks& walks) {
    if (static_cast<int>(walks.size()) > fewest_) return;
    const double length = length_of(walks);
    if (static_cast<int>(walks.size()) == fewest_ && (!network_.has_cycles || length >= shortest_))
      return;
    shortest_ = length;
    fewest_ = static_cast<int>(walks.size());
    if (found_.size() == kMostKept) found_.erase(found_.begin());
    found_.push_back(walks);
  }

  static double length_of(const WeightedWalks& walks) {
    double length = 0;
    for (const WeightedWalk& walk : walks)
      length = std::accumulate(walk.counts.begin(), walk.counts.end(), length);
    return length;
  }

  static constexpr std::size_t kMostKept = 4;

  const WalkNetwork& network_;
  const std::vector<double>& flow_;
  double tolerance_;
  Random random_;
  SearchBudget budget_;
  Threader threader_;
  FirstGuess guess_;
  int goal_ = 0;
  int fewest_ = 0;
  double shortest_ = 0;
  std::vector<WeightedWalks> found_;
};

}  // namespace

std::vector<WeightedWalks> recombine(const WalkNetwork& network, const std::vector<double>& flow,
                                     const WeightedWalks& start, int goal, double tolerance,
                                     const Effort& effort) {
  return Recombiner(network, flow, tolerance, effort).improve(start, goal);
}

WeightedWalks thread_weights(const WalkNetwork& network, const std::vector<double>& flow,
                             const std::vector<double>& weights, double tolerance,
                             const Effort& effort) {
  return Recombiner(network, flow, tolerance, effort).thread(weights);
}

}  // namespace dilworth
