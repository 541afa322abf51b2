#include "cover/frozen_cover.hpp"

#include <utility>

#include "base/recorder.hpp"
#include "flow/decomposition.hpp"
#include "flow/trim.hpp"
#include "flow/tuning.hpp"
#include "solver/default_solver.hpp"

namespace dilworth {
namespace {

/// These values never change. The members that are left out have no effect here: there is no greedy
/// matching, mirror image or shortening, and without weights or turns there is no pseudoflow.
constexpr Tuning kFrozenTuning = [] {
  Tuning tuning;
  tuning.sparse_degree = 16;
  tuning.quota = 8;
  tuning.very_dense_degree = 128;
  tuning.very_dense_quota = 6;
  tuning.fewest_thirds_per_tail = 2;
  tuning.most_thirds_per_tail = 6;
  tuning.rounds_per_resample = 8;
  tuning.may_match_greedily = false;
  tuning.initial_search_budget = 4096;
  tuning.search_budget_per_vertex = 8;
  tuning.adapts_to_demands = false;
  tuning.edges_per_series_vertex = 0;
  tuning.hub_degree = 32;
  tuning.most_rises_in_turn = 3;
  tuning.reached_per_push = 2;
  tuning.vertices_per_push = 32;
  tuning.reached_sample_size = kMaxVertices;
  tuning.far_labels_per_reached = 2;
  tuning.chooses_entries_ahead = false;
  tuning.may_mirror = false;
  tuning.most_vertices_in_cache = kMaxVertices;
  return tuning;
}();

}  // namespace

Paths frozen_cover(const Graph& dag, const std::vector<std::int32_t>& demand, int threads) {
  const Ranking ranking = rank_for_auto(dag, threads, kFrozenTuning);
  std::vector<std::int32_t> demand_of_rank(demand.size());
  for (Vertex v = 0; v < dag.num_vertices(); ++v) demand_of_rank[ranking.rank[v]] = demand[v];
  Recorder recorder;
  PathNetwork network = sample_push_certify(dag, ranking, std::move(demand_of_rank), threads,
                                            recorder, Sharing::kAllowed, kFrozenTuning)
                            .network;
  trim_path_ends(network);
  return decompose(network, ranking.order, kFrozenTuning);
}

}  // namespace dilworth
