#include "solver/default_solver.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/memory.hpp"
#include "flow/decomposition.hpp"
#include "graph/derived.hpp"
#include "solver/edge_sample.hpp"
#include "solver/pseudoflow.hpp"
#include "solver/push_relabel.hpp"
#include "solver/series_parallel.hpp"
#include "solver/shortcuts.hpp"
#include "solver/start.hpp"
#include "solver/sweep.hpp"

namespace dilworth {
namespace {

Vertex doubled(Vertex quota, int times) {
  return static_cast<Vertex>(std::min<Offset>(Offset{quota} << std::min(times, 31), kMaxVertices));
}

Graph first_sample(const Graph& graph, const Ranking& ranking, int threads, const Tuning& tuning) {
  if (ranking.graph) return *ranking.graph;
  const bool is_very_dense = graph.num_edges() > tuning.very_dense_degree * graph.num_vertices();
  const Vertex quota = is_very_dense ? tuning.very_dense_quota : tuning.quota;
  return sample_edges(graph, ranking, quota, threads, tuning);
}

/// Step 3. Push-relabel is the faster engine, except in two cases, which it leaves to pseudoflow.
/// One is many deficits of different sizes, which split at most pushes. The other is deficits that
/// gather at a few hubs whichever way they move. These limits on its first run detect them.
PushRelabelLimits trial_limits(const Graph& sample, bool is_weighted, const Tuning& tuning) {
  PushRelabelLimits trial;
  if (sample.num_edges() >= tuning.fewest_edges_among_hubs) trial.most_turnarounds = 1;
  if (is_weighted) {
    trial.most_active = sample.num_vertices() / tuning.vertices_per_weighted_deficit;
    trial.most_relabels = tuning.most_weighted_relabels;
  }
  return trial;
}

/// Step 3 for a graph that is mostly in series and in parallel. Returns false for any other.
template <typename Amount>
bool solve_by_kernel(FlowNetwork<Amount>& network, int threads, const Tuning& tuning) {
  const auto solve = [&](const Graph& kernel, std::vector<Amount> demand) {
    Tuning without_reductions = tuning;
    without_reductions.edges_per_series_vertex = 0;
    const std::vector<Vertex> ranks = identity(kernel.num_vertices());
    Recorder unused;
    return sample_push_certify(kernel, {ranks, ranks, kernel}, std::move(demand), threads, unused,
                               Sharing::kAllowed, without_reductions)
        .network;
  };
  return solve_series_parallel<Amount>(network, solve, tuning);
}

/// Alternates steps 3 and 4.
template <typename Amount>
MinimumFlow<Amount> push_and_certify(FlowNetwork<Amount> network, Start start, bool is_weighted,
                                     const Graph& graph, const Ranking& ranking, int threads,
                                     Recorder& recorder, const Tuning& tuning) {
  PushRelabelCounters counters;
  // Without limits it always gives a cut, and it suits a flow that is nearly minimum.
  const auto push = [&](const PushRelabelLimits& limits) {
    Team team(threads_for(network.graph.num_edges(), threads));
    return push_relabel(network, limits, team, counters, tuning);
  };
  const bool is_from_sweep = start.is_swept && start.cut.has_value();
  std::optional<Cut> found = std::move(start.cut);
  Offset mergers = 0;
  if (!found && network.shares_vertices()) {
    if (start.is_swept || !is_weighted)
      found = push(trial_limits(network.graph, is_weighted, tuning));
    if (!found) mergers = pseudoflow(network, tuning);
  }
  Cut cut = found ? std::move(*found) : *push({});  // NOLINT(bugprone-unchecked-optional-access)
  recorder.end_phase("flow");

  // A ranking that has the graph was not sampled, so there is nothing to certify.
  int round = 1;
  for (; !ranking.graph; ++round) {
    const Graph leaving =
        sample_edges_leaving(cut, graph, ranking, doubled(tuning.quota, round), threads, tuning);
    if (leaving.num_edges() == 0) break;
    network.add_edges(leaving, threads);
    if (round % tuning.rounds_per_resample == 0) {
      const Vertex quota = doubled(tuning.quota, round / tuning.rounds_per_resample);
      network.add_edges(sample_edges(graph, ranking, quota, threads, tuning), threads);
    }
    recorder.end_phase("certify");
    cut = *push({});  // NOLINT(bugprone-unchecked-optional-access)
    recorder.end_phase("flow");
  }
  recorder.end_phase("certify");

  recorder.count("rounds", round);
  recorder.count("network_edges", network.graph.num_edges());
  recorder.count("pushes", counters.pushes);
  recorder.count("global_relabels", counters.global_relabels);
  if (mergers > 0) recorder.count("mergers", mergers);
  return {std::move(network), std::move(cut), is_from_sweep};
}

}  // namespace

Ranking rank_for_auto(const Graph& graph, int threads, const Tuning& tuning) {
  const Offset most_edges =
      std::min<Offset>(tuning.sparse_degree * graph.num_vertices(), kMaxVertices);
  constexpr Offset kBytesPerVertex = 64;
  constexpr Offset kBytesPerArc = 16;
  expect_to_reuse(kBytesPerVertex * graph.num_vertices() +
                  kBytesPerArc * std::min(graph.num_edges(), most_edges));
  return graph.num_edges() <= most_edges ? rank_by_levels(graph, threads)
                                         : rank_topologically(graph);
}

template <typename Amount>
MinimumFlow<Amount> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                        std::vector<Amount> demand, int threads, Recorder& recorder,
                                        Sharing sharing, const Tuning& tuning) {
  const bool is_weighted =
      std::any_of(demand.begin(), demand.end(), [](Amount d) { return d > 1; });
  Graph sample = first_sample(graph, ranking, threads, tuning);
  const bool has_demands =
      tuning.adapts_to_demands && sharing == Sharing::kAllowed && !are_all_one(demand);
  if (has_demands) sample = without_shortcuts(sample, tuning);
  FlowNetwork<Amount> network(std::move(sample), std::move(demand), threads);
  network.sharing = sharing;
  recorder.end_phase("sample");
  const PredecessorRule rule =
      ranking.graph ? PredecessorRule::kLeastLaterDemand : PredecessorRule::kNearest;
  Start start = find_start(network, rule, tuning);
  recorder.end_phase("start");
  if (!start.cut && network.shares_vertices() && solve_by_kernel(network, threads, tuning)) {
    start = {reachable_from_excess(network), false};
  }
  if (!start.cut && has_demands && typical_edge_length(network.graph) < tuning.long_edge) {
    network.reset();
    start = {sweep(network, rule, tuning, tuning.second_sweep_bonus), true};
    recorder.end_phase("start");
  }
  return push_and_certify(std::move(network), std::move(start), is_weighted, graph, ranking,
                          threads, recorder, tuning);
}

MinimumFlow<std::int32_t> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                              const Paths& start, int threads, Recorder& recorder) {
  PathNetwork network = path_network(first_sample(graph, ranking, threads, kDefaultTuning));
  recorder.end_phase("sample");
  load_paths(network, start);
  recorder.end_phase("start");
  return push_and_certify(std::move(network), Start(), false, graph, ranking, threads, recorder,
                          kDefaultTuning);
}

template MinimumFlow<std::int32_t> sample_push_certify(const Graph&, const Ranking&,
                                                       std::vector<std::int32_t>, int, Recorder&,
                                                       Sharing, const Tuning&);
template MinimumFlow<std::int64_t> sample_push_certify(const Graph&, const Ranking&,
                                                       std::vector<std::int64_t>, int, Recorder&,
                                                       Sharing, const Tuning&);

}  // namespace dilworth
