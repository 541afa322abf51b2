/// Finds cheap paths and cycles of a network that may run along its arcs or against them.
#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "walks/budget.hpp"
#include "walks/counts.hpp"

namespace dilworth {

/// The cost of a step that a path or a cycle may not take.
inline constexpr double kBarredStep = std::numeric_limits<double>::infinity();

class CycleSearch {
 public:
  CycleSearch(const WalkNetwork& network, SearchBudget& budget)
      : network_(network),
        budget_(budget),
        distance_(network.graph.num_vertices(), kBarredStep),
        last_step_(network.graph.num_vertices()) {}

  /// Returns the steps of a cheapest path to a vertex for which `is_end` holds, the last step
  /// first, or none if that would cost more than `most`. `cost_of(step)` is not negative. The
  /// result is valid until the next call.
  ///
  /// Dijkstra's algorithm stops at the end, so the time depends only on the neighbourhood that is
  /// cheaper to reach.
  template <typename IsEnd, typename Cost>
  const std::vector<Step>& path(Vertex from, const IsEnd& is_end, const Cost& cost_of,
                                double most = kBarredStep) {
    for (const Vertex v : reached_) distance_[v] = kBarredStep;
    reached_.clear();
    heap_.clear();
    steps_.clear();
    most_ = most;
    reach(from, 0, {});
    while (!heap_.empty() && !is_end(heap_.front().second)) {
      std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
      const auto [distance, v] = heap_.back();
      heap_.pop_back();
      if (distance > distance_[v]) continue;
      network_.for_each_step_from(v, [&, distance = distance](Step step) {
        budget_.spend(8);
        reach(network_.end_of(step), distance + cost_of(step), step);
      });
    }
    if (heap_.empty()) return steps_;
    for (Vertex v = heap_.front().second; v != from; v = network_.start_of(steps_.back()))
      steps_.push_back(last_step_[v]);
    return steps_;
  }

  /// Returns the cheapest simple cycle that takes `first`, which is that step and a `path`.
  template <typename Cost>
  const std::vector<Step>& through(Step first, const Cost& cost_of, double most = kBarredStep) {
    const auto closes = [to = network_.start_of(first)](Vertex v) { return v == to; };
    const auto cost = [&](Step step) {
      return step.arc == first.arc ? kBarredStep : cost_of(step);
    };
    path(network_.end_of(first), closes, cost, most);
    if (!heap_.empty()) steps_.insert(steps_.begin(), first);
    return steps_;
  }

 private:
  void reach(Vertex v, double distance, Step step) {
    if (distance >= distance_[v] || distance > most_) return;
    distance_[v] = distance;
    last_step_[v] = step;
    reached_.push_back(v);
    heap_.emplace_back(distance, v);
    std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
  }

  const WalkNetwork& network_;
  SearchBudget& budget_;
  double most_ = kBarredStep;
  std::vector<double> distance_;
  std::vector<Step> last_step_;
  std::vector<Vertex> reached_;
  std::vector<std::pair<double, Vertex>> heap_;
  std::vector<Step> steps_;
};

}  // namespace dilworth
