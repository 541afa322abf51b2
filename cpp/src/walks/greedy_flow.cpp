#include "walks/greedy_flow.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "base/memory.hpp"
#include "base/poller.hpp"

namespace dilworth {
namespace {

class GreedyDecomposer {
 public:
  GreedyDecomposer(const WalkNetwork& network, std::vector<double> flow, double tolerance)
      : network_(network), flow_(std::move(flow)), tolerance_(tolerance) {}

  std::optional<WeightedWalks> run() && {
    while (take_widest_path()) poller_.tick(Offset{16} * network_.num_arcs());
    for (bool has_changed = true; has_changed;) {
      has_changed = false;
      for (ContractedArc arc = 0; arc < network_.num_arcs(); ++arc) {
        while (flow_[arc] > tolerance_ && splice_cycle_through(arc)) has_changed = true;
      }
    }
    if (*std::max_element(flow_.begin(), flow_.end()) > tolerance_) return std::nullopt;
    return std::move(walks_);
  }

 private:
  /// Returns the arcs of a widest path, from the last to the first, by Dijkstra's algorithm.
  std::optional<std::vector<ContractedArc>> widest_path(Vertex from, Vertex to) {
    std::vector<double> width(network_.graph.num_vertices(), tolerance_);
    std::vector<ContractedArc> parent_arc(width.size(), kNoVertex);
    std::priority_queue<std::pair<double, Vertex>> queue;
    queue.emplace(width[from] = std::numeric_limits<double>::infinity(), from);
    while (!queue.empty() && queue.top().second != to) {
      const auto [bottleneck, v] = queue.top();
      queue.pop();
      if (bottleneck < width[v]) continue;
      for (ContractedArc arc = network_.first_arc(v); arc < network_.end_arc(v); ++arc) {
        const Vertex head = network_.head(arc);
        if (std::min(bottleneck, flow_[arc]) <= width[head]) continue;
        parent_arc[head] = arc;
        queue.emplace(width[head] = std::min(bottleneck, flow_[arc]), head);
      }
    }
    if (queue.empty()) return std::nullopt;
    std::vector<ContractedArc> path;
    for (Vertex v = to; v != from; v = network_.tails[parent_arc[v]]) path.push_back(parent_arc[v]);
    return path;
  }

  double remove_flow_along(const std::vector<ContractedArc>& arcs) {
    double amount = flow_[arcs.front()];
    for (const ContractedArc arc : arcs) amount = std::min(amount, flow_[arc]);
    for (const ContractedArc arc : arcs) flow_[arc] -= amount;
    return amount;
  }

  void add_walk(WeightedWalk walk, std::vector<bool> is_visited) {
    require_memory(static_cast<Offset>(walks_.size()) * network_.num_arcs(), 4 * sizeof(Offset),
                   "pairs of a walk and an edge");
    walks_.push_back(std::move(walk));
    is_visited_.push_back(std::move(is_visited));
  }

  void extend(std::size_t walk, const std::vector<ContractedArc>& arcs, Offset times) {
    for (const ContractedArc arc : arcs) {
      walks_[walk].counts[arc] += times;
      if (times > 0) is_visited_[walk][network_.head(arc)] = true;
    }
  }

  bool take_widest_path() {
    const auto path = widest_path(WalkNetwork::kSource, WalkNetwork::kSink);
    if (!path) return false;
    add_walk({Counts(network_.num_arcs(), 0), remove_flow_along(*path)},
             std::vector<bool>(network_.graph.num_vertices(), false));
    extend(walks_.size() - 1, *path, 1);
    return true;
  }

  /// Moves the flow of a cycle through the arc `first` onto a walk that visits its tail. Returns
  /// false if there is no such cycle or no such walk.
  bool splice_cycle_through(ContractedArc first) {
    const Vertex start = network_.tails[first];
    std::vector<std::size_t> visitors;
    for (std::size_t walk = 0; walk < walks_.size(); ++walk) {
      if (is_visited_[walk][start]) visitors.push_back(walk);
    }
    poller_.tick(Offset{16} * network_.num_arcs());
    if (visitors.empty()) return false;
    auto cycle = widest_path(network_.head(first), start);
    if (!cycle) return false;
    cycle->push_back(first);
    const double amount = remove_flow_along(*cycle);

    // The chosen walk goes round the cycle as often as its weight fits into the amount. If some
    // remains, a walk of that weight is split off, and goes round once more. So a walk that leaves
    // no remainder is preferred, and then the heaviest.
    const auto repeats_of = [&](const WeightedWalk& walk) {
      return std::floor((amount + tolerance_) / walk.weight);
    };
    const auto remainder_of = [&](const WeightedWalk& walk) {
      return amount - repeats_of(walk) * walk.weight;
    };
    const auto preference = [&](std::size_t walk) {
      return std::pair(remainder_of(walks_[walk]) <= tolerance_, walks_[walk].weight);
    };
    const std::size_t best = *std::max_element(
        visitors.begin(), visitors.end(),
        [&](std::size_t a, std::size_t b) { return preference(a) < preference(b); });
    WeightedWalk& chosen = walks_[best];
    const double remainder = remainder_of(chosen);
    const double repeats = repeats_of(chosen);
    require_memory(static_cast<Offset>(std::min(repeats, 1e18)), sizeof(Vertex),
                   "vertices on one walk");
    extend(best, *cycle, static_cast<Offset>(repeats));
    if (remainder <= tolerance_) return true;
    chosen.weight -= remainder;
    add_walk({chosen.counts, remainder}, is_visited_[best]);
    extend(walks_.size() - 1, *cycle, 1);
    return true;
  }

  const WalkNetwork& network_;
  std::vector<double> flow_;
  double tolerance_;
  WeightedWalks walks_;
  /// For each walk, whether it enters each vertex.
  std::vector<std::vector<bool>> is_visited_;
  Poller poller_;
};

}  // namespace

std::optional<WeightedWalks> decompose_greedily(const WalkNetwork& network,
                                                std::vector<double> flow, double tolerance) {
  return GreedyDecomposer(network, std::move(flow), tolerance).run();
}

}  // namespace dilworth
