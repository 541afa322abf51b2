/// The methods `k3` and `k2`, which keep a minimum flow while vertices are added in topological
/// order. layered_flow.hpp defines their terms.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "dilworth/base/interrupt.hpp"
#include "graph/ranking.hpp"
#include "published/back_links.hpp"
#include "published/layered_flow.hpp"
#include "published/spliced_paths.hpp"

namespace dilworth {

/// Extends a minimum path cover one vertex at a time (Cáceres et al., 2022).
///
/// `PathIds` gives each vertex the id of a path through it. For width k, the time is O(k^3 n + m)
/// with `SplicedPaths` and O(k^2 n + m) with `BackLinks`; memory is O(k n).
template <typename PathIds>
class ProgressiveFlow {
 public:
  /// Adds the next vertex, with an edge from `number(u)` for each u of `predecessors`.
  template <typename Number>
  void add(Span<Vertex> predecessors, const Number& number) {
    if (ids_) {
      keep_one_predecessor_per_path(predecessors, number, *ids_);
    } else {
      kept_.resize(predecessors.size());
      std::transform(predecessors.begin(), predecessors.end(), kept_.begin(), number);
    }
    const LayeredFlow::Search search = flow_.add_and_search(kept_);
    flow_.reroute(search);
    flow_.lower_visited_to(search.lowest_level);
    if (ids_) ids_->update(flow_, search);
    if (search.found && !flow_.has_path_end(search.lowest_level)) {
      flow_.merge_layer(search.lowest_level);
    }
  }

  const LayeredFlow& flow() const { return flow_; }
  const std::optional<PathIds>& ids() const { return ids_; }

  /// From now on every edge is kept, and the time is O(k (n + m)).
  void drop_ids() { ids_.reset(); }

 private:
  /// Fills `kept_` with the latest predecessor on each path. The edges from the others are
  /// transitive.
  template <typename Number>
  void keep_one_predecessor_per_path(Span<Vertex> predecessors, const Number& number,
                                     const PathIds& ids) {
    latest_.resize(flow_.num_paths(), kNoVertex);
    for (const Vertex predecessor : predecessors) {
      const Vertex u = number(predecessor);
      Vertex& latest = latest_[ids.path_of(u)];
      latest = std::max(latest, u);
    }
    kept_.clear();
    const auto keep = [this](Vertex& latest) {
      if (latest != kNoVertex) kept_.push_back(std::exchange(latest, kNoVertex));
    };
    if (predecessors.size() >= flow_.num_paths()) {
      std::for_each(latest_.begin(), latest_.end(), keep);
    } else {
      for (const Vertex predecessor : predecessors) keep(latest_[ids.path_of(number(predecessor))]);
    }
  }

  LayeredFlow flow_;
  std::optional<PathIds> ids_{std::in_place};
  /// The latest predecessor seen on each path. Between additions, every entry is `kNoVertex`.
  std::vector<Vertex> latest_;
  std::vector<Vertex> kept_;
};

/// Finds a minimum flow on ranks. The algorithm needs predecessors, and the rows of a graph hold
/// successors. So it runs on the reversed graph, from the last rank to the first, and the result is
/// turned round again.
template <typename PathIds>
MinimumFlow<std::int32_t> progressive_flow(const Graph& graph, const Ranking& ranking) {
  const Vertex last = graph.num_vertices() - 1;
  const auto number = [last, rank = ranking.rank.data()](Vertex v) { return last - rank[v]; };
  ProgressiveFlow<PathIds> progress;
  for (Vertex r = last; r >= 0; --r) {
    progress.add(graph.successors(ranking.order[r]), number);
    InterruptScope::poll();
  }
  return progress.flow().minimum_flow(true);
}

}  // namespace dilworth
