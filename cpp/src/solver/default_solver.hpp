/// The default solver, the method `auto`. docs/solver.md explains it at more length.
///
///   1. Sample O(n) of the edges (edge_sample.hpp). A sparse graph is used whole.
///   2. Find a small flow on the sample in one greedy pass (start.hpp).
///   3. Make that flow minimum, which also gives a cut (push_relabel.hpp). Where push-relabel is
///      slow, as with weights, pseudoflow does most of that work (pseudoflow.hpp). Nested forks
///      and joins are shrunk first (series_parallel.hpp).
///   4. Certify: look in the whole graph for edges that leave the cut. If there are none, the flow
///      is minimum there too. Otherwise add some of them to the sample, and go back to step 3.
///
/// The sample's quota of edges for each vertex doubles every few rounds, so there are O(log n)
/// rounds. Time O(n^2 m log n) at worst, and close to O(n + m) on most graphs. Memory is linear in
/// the size of the sample.
#pragma once

#include <cstdint>
#include <vector>

#include "base/recorder.hpp"
#include "dilworth/graph/paths.hpp"
#include "flow/minimum_flow.hpp"
#include "flow/network.hpp"
#include "flow/tuning.hpp"
#include "graph/ranking.hpp"

namespace dilworth {

/// The topological order that suits this solver. For a sparse graph the ranking includes the graph
/// on ranks, which the solver then uses in place of a sample. Throws `CycleError`.
Ranking rank_for_auto(const Graph& graph, int threads, const Tuning& tuning = kDefaultTuning);

/// The same, as a function of the graph alone.
inline auto auto_order(int threads) {
  return [threads](const Graph& graph) { return rank_for_auto(graph, threads); };
}

/// Finds a minimum flow that meets `demand`, which is indexed by rank.
template <typename Amount>
MinimumFlow<Amount> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                        std::vector<Amount> demand, int threads, Recorder& recorder,
                                        Sharing sharing = Sharing::kAllowed,
                                        const Tuning& tuning = kDefaultTuning);

/// Finds a minimum path cover, with the cover `start`, on ranks, in place of the sweep.
MinimumFlow<std::int32_t> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                              const Paths& start, int threads, Recorder& recorder);

}  // namespace dilworth
