#include "solver/start.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <unordered_set>
#include <utility>
#include <vector>

#include "base/team.hpp"
#include "flow/decomposition.hpp"
#include "flow/trim.hpp"
#include "graph/ranking.hpp"
#include "solver/greedy_matching.hpp"
#include "solver/push_relabel.hpp"

namespace dilworth {
namespace {

/// Whether the graph has several edges for each vertex, most of which skip many ranks.
bool has_many_long_edges(const Graph& dag, const Tuning& tuning) {
  return dag.num_edges() > tuning.matching_degree * dag.num_vertices() &&
         typical_edge_length(dag) >= tuning.long_edge;
}

/// Whether the graph is thin around `centre`: a breadth-first search that ignores the directions
/// of the edges finds only small levels, as far as it goes. Time O(1).
template <typename Amount>
bool is_thin_around(const FlowNetwork<Amount>& network, Vertex centre, const Tuning& tuning) {
  std::vector<Vertex> queue{centre};
  std::unordered_set<Vertex> seen{centre};
  std::size_t next = 0;
  for (int level = 0; level < tuning.thin_levels; ++level) {
    for (const std::size_t end = queue.size(); next < end; ++next) {
      const Span<Vertex> successors = network.graph.successors(queue[next]);
      const Span<InArc> in_arcs = network.in_arcs(queue[next]);
      if (std::max(successors.size(), in_arcs.size()) > tuning.largest_thin_level) return false;
      const auto reach = [&](Vertex v) {
        if (seen.insert(v).second) queue.push_back(v);
      };
      std::for_each(successors.begin(), successors.end(), reach);
      for (const InArc& in : in_arcs) reach(in.tail);
      if (static_cast<Offset>(queue.size() - end) > tuning.largest_thin_level) return false;
    }
  }
  return true;
}

/// Whether the graph is made of thin parts. Its edges may be long all the same, as the ranks of
/// parts that lie side by side are interleaved.
template <typename Amount>
bool has_thin_parts(const FlowNetwork<Amount>& network, const Tuning& tuning) {
  for (Offset i = 1; i <= tuning.thin_searches; ++i) {
    const Offset edge = network.graph.num_edges() * i / (tuning.thin_searches + 1);
    if (!is_thin_around(network, network.graph.heads()[edge], tuning)) return false;
  }
  return true;
}

/// Whether the paths are many, and most of their visits are spare. Where they are few, as in a
/// pangenome, they have to be long, and push-relabel would search a long way for little.
template <typename Amount>
bool has_many_idle_paths(const FlowNetwork<Amount>& network) {
  const auto sum = [](const std::vector<Amount>& amounts) {
    return std::accumulate(amounts.begin(), amounts.end(), 0.0);
  };
  const double paths = sum(network.ends);
  const double spare = sum(network.spare_visits);
  const double demand = paths + sum(network.flow) - spare;
  // For demands of 1, this compares the number of paths with the root of the number of vertices.
  const double paths_per_demand = paths / std::max(demand, 1.0);
  return spare > demand && paths_per_demand * paths_per_demand * network.num_vertices() >= 1;
}

}  // namespace

template <typename Amount>
Start find_start(FlowNetwork<Amount>& network, PredecessorRule rule, const Tuning& tuning) {
  if (!tuning.may_match_greedily) return {sweep(network, rule, tuning), true};
  const bool has_unit_demands = are_all_one(network.starts);
  if (!has_many_long_edges(network.graph, tuning) || has_thin_parts(network, tuning)) {
    if (std::optional<Cut> cut = sweep(network, rule, tuning)) return {std::move(cut), true};
    // Other demands need the paths that the sweep has carried past vertices with little demand.
    if (!has_unit_demands) return {std::nullopt, true};
    trim_paths(network);
    if (!has_many_idle_paths(network)) return {std::nullopt, true};
    network.reset();
  }
  match_greedily(network);
  return {std::nullopt, false};
}

template Start find_start(FlowNetwork<std::int32_t>&, PredecessorRule, const Tuning&);
template Start find_start(FlowNetwork<std::int64_t>&, PredecessorRule, const Tuning&);

void shorten_swept_cover(PathNetwork& network, int threads, const Tuning& tuning) {
  const Offset length = total_length(network);
  const Offset n = network.num_vertices();
  const bool is_short = length <= std::max(tuning.short_cover_per_vertex * n, tuning.short_cover);
  if (is_short || !has_many_idle_paths(network)) return;
  auto swept = std::tuple(network.flow, network.starts, network.ends, network.spare_visits);
  const Vertex width = network.value();
  network.reset();
  match_greedily(network);
  Team team(threads_for(network.graph.num_edges(), threads));
  PushRelabelCounters counters;
  PushRelabelLimits limits;
  limits.most_relabels =
      tuning.fewest_shortening_relabels + length / (tuning.visits_per_shortening_relabel * n);
  push_relabel(network, limits, team, counters, tuning);
  trim_paths(network);
  if (network.value() == width && total_length(network) < length) return;
  std::tie(network.flow, network.starts, network.ends, network.spare_visits) = std::move(swept);
}

}  // namespace dilworth
