#include "walks/signed_walks.hpp"

#include <utility>

namespace dilworth {

template <typename Change>
void SignedWalks::update(int walk, ContractedArc arc, const Change& change) {
  const bool was_short = surplus(walk, arc) < 0;
  change();
  const bool is_short = surplus(walk, arc) < 0;
  if (is_short == was_short) return;
  num_short_ += is_short ? 1 : -1;
  if (is_short) shortfalls_.push_back({walk, arc});
}

void SignedWalks::reset(WeightedWalks walks) {
  walks_ = std::move(walks);
  demands_.resize(walks_.size());
  for (std::vector<int>& demands : demands_) demands.assign(network_.num_arcs(), 0);
  owners_.assign(network_.subsets.size(), kNoOwner);
  needed_.assign(network_.subsets.size(), {});
  shortfalls_.clear();
  num_short_ = 0;
}

SignedWalks::Shortfall SignedWalks::random_shortfall(Random& random) {
  while (true) {
    Shortfall& drawn = shortfalls_[random.below(static_cast<Vertex>(shortfalls_.size()))];
    if (surplus(drawn.walk, drawn.arc) < 0) return drawn;
    drawn = shortfalls_.back();
    shortfalls_.pop_back();
  }
}

void SignedWalks::add_cycle(int walk, const std::vector<Step>& cycle, Offset times) {
  for (const Step step : cycle)
    update(walk, step.arc, [&] { walks_[walk].counts[step.arc] += step.sign * times; });
}

void SignedWalks::split(int walk, double weight) {
  walks_[walk].weight -= weight;
  walks_.push_back({walks_[walk].counts, weight});
  demands_.emplace_back(network_.num_arcs(), 0);
  for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
    if (count(walk, arc) >= 0) continue;
    shortfalls_.push_back({size() - 1, arc});
    ++num_short_;
  }
}

void SignedWalks::set_owner(Offset subset, int walk, std::vector<ContractedArc> arcs) {
  const int former = std::exchange(owners_[subset], walk);
  for (const ContractedArc arc : needed_[subset])
    update(former, arc, [&] { --demands_[former][arc]; });
  needed_[subset] = std::move(arcs);
  for (const ContractedArc arc : needed_[subset]) update(walk, arc, [&] { ++demands_[walk][arc]; });
}

}  // namespace dilworth
