#include "walks/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "walks/subsets.hpp"

namespace dilworth {
namespace {

/// The energy of a unit of error that no slack allows for. It is just above 1, so that adding a
/// unit of slack is always better than leaving the error.
constexpr double kPenaltyPerError = 1.1;

/// Returns the weighted median of the weights of an arc's edges, or 0 if none of them counts.
double median_of(const WalkNetwork& network, ContractedArc arc) {
  const Span<double> scales = network.scales_of(arc);
  double left = std::accumulate(scales.begin(), scales.end(), 0.0) / 2;
  for (Offset i = 0; i < scales.size(); ++i) {
    left -= scales[i];
    if (left < 0) return network.weights_of(arc)[i];
  }
  return 0;
}

int fewest_of(const std::vector<int>& missing) {
  return std::max(0, *std::min_element(missing.begin(), missing.end()));
}

}  // namespace

Fit::Fit(const WalkNetwork& network, Measure measure, SearchBudget& budget)
    : network_(network),
      measure_(measure),
      budget_(budget),
      scale_before_{0},
      weight_before_{0},
      has_scales_(std::any_of(network.scales.begin(), network.scales.end(),
                              [](double scale) { return scale != 1; })),
      subsets_of_arc_(subsets_by_arc(network)),
      missing_edges_(network.subsets.size()),
      fewest_missing_(network.subsets.size()) {
  for (std::size_t i = 0; i < network.weights.size(); ++i) {
    scale_before_.push_back(scale_before_.back() + network.scales[i]);
    weight_before_.push_back(weight_before_.back() + network.scales[i] * network.weights[i]);
  }
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc)
    medians_.push_back(median_of(network, arc));
}

void Fit::reset(WeightedWalks walks) {
  walks_ = std::move(walks);
  const ContractedArc m = network_.num_arcs();
  loads_.assign(m, 0);
  arc_slacks_.assign(m, 0);
  errors_.assign(m, 0);
  total_error_ = total_slack_ = 0;
  for (const WeightedWalk& walk : walks_) {
    total_slack_ += walk.slack;
    add_load(loads_, walk.counts, walk.weight);
    add_load(arc_slacks_, walk.counts, walk.slack);
    budget_.tick(m);
  }
  for (ContractedArc arc = 0; arc < m; ++arc) add_to(arc, 0, 0);
  if (network_.subsets.size() > 0) count_missing_edges();
}

void Fit::count_missing_edges() {
  // The walks that lack one arc are adjacent here, so that the innermost loop is vectorised.
  const std::size_t k = walks_.size();
  std::vector<std::uint8_t> lacks(k * network_.num_arcs());
  for (std::size_t i = 0; i < k; ++i) {
    for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc)
      lacks[arc * k + i] = walks_[i].counts[arc] > 0 ? 0 : 1;
  }
  num_missing_ = 0;
  const Paths& subsets = network_.subsets;
  for (Offset subset = 0; subset < subsets.size(); ++subset) {
    std::vector<int>& missing = missing_edges_[subset];
    missing.assign(k, static_cast<int>(-network_.spare_edges[subset]));
    for (Offset at = subsets.offsets[subset]; at < subsets.offsets[subset + 1]; ++at) {
      const std::uint8_t* lacking = &lacks[subsets.vertices[at] * k];
      const auto edges = static_cast<int>(network_.edges_in_subset[at]);
      for (std::size_t i = 0; i < k; ++i) missing[i] += -lacking[i] & edges;
    }
    num_missing_ += fewest_missing_[subset] = fewest_of(missing);
    budget_.tick(static_cast<Offset>(k) * subsets[subset].size());
  }
}

double Fit::unexplained_weight(ContractedArc arc) const {
  return network_.weights_of(arc).empty() ? 0 : medians_[arc] - loads_[arc];
}

double Fit::energy() const {
  const double penalty_per_missing_arc = 2 * weight_before_.back() + 1;
  return penalty_per_missing_arc * static_cast<double>(num_missing_) +
         (measure_ == Measure::kSlacks ? total_slack_ + kPenaltyPerError * total_error_
                                       : total_error_);
}

bool Fit::add_cycle(int walk, const std::vector<Step>& cycle, Offset amount) {
  WeightedWalk& changed = walks_[walk];
  bool changes_support = false;
  for (const auto [arc, sign] : cycle) {
    const Offset change = sign * amount;
    const Offset before = std::exchange(changed.counts[arc], changed.counts[arc] + change);
    add_to(arc, static_cast<double>(change) * changed.weight,
           static_cast<double>(change) * changed.slack);
    if (before != 0 && changed.counts[arc] != 0) continue;
    changes_support = true;
    update_missing_edges(walk, arc, before == 0 ? -1 : 1);
  }
  return changes_support;
}

void Fit::change_weight(int walk, double weight_change, double slack_change) {
  WeightedWalk& changed = walks_[walk];
  changed.weight += weight_change;
  changed.slack += slack_change;
  total_slack_ += slack_change;
  for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
    const auto count = static_cast<double>(changed.counts[arc]);
    if (count > 0) add_to(arc, count * weight_change, count * slack_change);
  }
}

void Fit::add_to(ContractedArc arc, double load, double slack) {
  loads_[arc] += load;
  arc_slacks_[arc] += slack;
  const double error = error_at(arc);
  total_error_ += error - std::exchange(errors_[arc], error);
}

double Fit::error_at(ContractedArc arc) const {
  const Span<double> weights = network_.weights_of(arc);
  if (weights.empty()) return 0;
  const double load = loads_[arc];
  const Span<double> scales = network_.scales_of(arc);
  if (measure_ == Measure::kSlacks) {
    double greatest = has_scales_ ? 0 : std::max(weights.back() - load, load - weights.front());
    for (Offset i = 0; has_scales_ && i < weights.size(); ++i)
      greatest = std::max(greatest, scales[i] * std::abs(weights[i] - load));
    return std::max(0.0, greatest - arc_slacks_[arc]);
  }
  if (weights.size() == 1) return scales.front() * std::abs(weights.front() - load);
  // With sorted weights and their prefix sums, the sum of the errors takes one binary search.
  const Offset lighter = std::lower_bound(weights.begin(), weights.end(), load) - weights.begin();
  const auto heavier_less_lighter = [&](const std::vector<double>& prefix_sums) {
    const double* before = &prefix_sums[network_.counted.offsets[arc]];
    return (before[weights.size()] - before[lighter]) - (before[lighter] - before[0]);
  };
  return heavier_less_lighter(weight_before_) - load * heavier_less_lighter(scale_before_);
}

void Fit::update_missing_edges(int walk, ContractedArc arc, int change) {
  for (const Vertex subset : subsets_of_arc_[arc]) {
    std::vector<int>& missing = missing_edges_[subset];
    int& fewest = fewest_missing_[subset];
    const bool may_rise = change > 0 && missing[walk] <= fewest;
    missing[walk] += change * static_cast<int>(edges_of_arc(network_, subset, arc));
    num_missing_ -= fewest;
    fewest = may_rise ? fewest_of(missing) : std::clamp(missing[walk], 0, fewest);
    num_missing_ += fewest;
    budget_.tick(may_rise ? static_cast<Offset>(missing.size()) : 8);
  }
}

double least_objective(const WalkNetwork& network, Measure measure) {
  double least = 0;
  for (ContractedArc arc = 0; arc < network.num_arcs(); ++arc) {
    const Span<double> weights = network.weights_of(arc);
    const Span<double> scales = network.scales_of(arc);
    if (measure == Measure::kAbsoluteErrors) {
      const double median = median_of(network, arc);
      for (Offset i = 0; i < weights.size(); ++i)
        least += scales[i] * std::abs(weights[i] - median);
    } else if (!weights.empty() && !network.is_cyclic(arc)) {
      // The best load gives the lightest edge and the heaviest the same error.
      const double scale = scales.front() * scales.back() / (scales.front() + scales.back());
      least = std::max(least, scale * (weights.back() - weights.front()));
    }
  }
  return least;
}

}  // namespace dilworth
