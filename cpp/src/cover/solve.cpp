#include "cover/solve.hpp"

#include <optional>
#include <utility>
#include <variant>

#include "dilworth/base/errors.hpp"
#include "flow/decomposition.hpp"
#include "graph/derived.hpp"
#include "published/augmenting.hpp"
#include "published/divide.hpp"
#include "published/heuristics.hpp"
#include "published/lemon.hpp"
#include "published/progressive_flow.hpp"
#include "solver/shortest.hpp"

namespace dilworth {
namespace {

using Flow = MinimumFlow<std::int32_t>;

/// Whether some step needs the graph on ranks, with its rows in increasing order. The others read
/// the caller's graph through its ranking, which saves a copy.
bool needs_ranks(const CoverOptions& options) {
  return options.sparsify || std::holds_alternative<Heuristic>(options.start) ||
         (options.method != Method::kAuto && options.method != Method::kK3 &&
          options.method != Method::kK2);
}

Flow solve_by_auto(const Graph& dag, const Ranking& ranking, const std::optional<Paths>& start,
                   const CoverOptions& options, Recorder& recorder) {
  if (start) return sample_push_certify(dag, ranking, *start, options.threads, recorder);
  std::vector<std::int32_t> demand(dag.num_vertices(), 1);
  Flow result = sample_push_certify(dag, ranking, std::move(demand), options.threads, recorder);
  if (options.shortest) {
    result.network = path_network(on_ranks(dag, ranking, options.threads));
    shortest_minimum_flow(result.network, result.cut, options.threads);
    result.is_from_sweep = false;
    recorder.end_phase("shorten");
  }
  return result;
}

/// Makes the flow minimum with one of the general flow solvers.
void shrink(PathNetwork& network, const CoverOptions& options, Recorder& recorder) {
  switch (options.method) {
    case Method::kDfs:
      return recorder.count("augmenting_paths", ford_fulkerson(network));
    case Method::kBfs:
      return recorder.count("augmenting_paths", edmonds_karp(network));
    case Method::kDinitz:
      return recorder.count("augmenting_paths", dinitz(network));
    case Method::kLemonPreflow:
      return lemon_preflow(network);
    default:
      return lemon_min_cost_flow(network, options.method, options.shortest);
  }
}

/// The classical reduction to minimum flow, on the network of the whole graph.
Flow solve_by_reduction(const Graph& dag, const std::optional<Paths>& start,
                        const CoverOptions& options, Recorder& recorder) {
  PathNetwork network = path_network(dag);
  if (start) load_paths(network, *start);
  recorder.count("network_edges", network.graph.num_edges());
  recorder.end_phase("network");
  shrink(network, options, recorder);
  Cut cut = reachable_from_excess(network);
  return {std::move(network), std::move(cut)};
}

Flow run_method(const Graph& dag, const Ranking& ranking, const std::optional<Paths>& start,
                const CoverOptions& options, Recorder& recorder) {
  switch (options.method) {
    case Method::kAuto:
      return solve_by_auto(dag, ranking, start, options, recorder);
    case Method::kK3:
      return progressive_flow<SplicedPaths>(dag, ranking);
    case Method::kK2:
      return progressive_flow<BackLinks>(dag, ranking);
    case Method::kDivide:
      return divide_and_conquer(dag, options.threads);
    default:
      return solve_by_reduction(dag, start, options, recorder);
  }
}

}  // namespace

Flow solve(const AcyclicView& view, const CoverOptions& options, Recorder& recorder) {
  if (options.shortest && view.is_condensed()) {
    throw InputError("the graph has a cycle, and the shortest cover by walks is NP-hard to find");
  }
  Graph dag = view.dag();
  std::optional<Ranking> unchanged;
  if (needs_ranks(options)) {
    dag = on_ranks(dag, view.ranking(), options.threads);
    unchanged = Ranking{identity(dag.num_vertices()), identity(dag.num_vertices()), std::nullopt};
  }
  const Ranking& ranking = unchanged ? *unchanged : view.ranking();
  if (options.sparsify) {
    dag = sparsify_on_ranks(dag, *options.sparsify);
    recorder.end_phase("sparsify");
  }
  std::optional<Paths> start;
  if (const auto* walks = std::get_if<Paths>(&options.start)) start = view.paths_on_ranks(*walks);
  if (const auto* heuristic = std::get_if<Heuristic>(&options.start)) {
    SparsifiedCover found = cover_on_ranks(dag, *heuristic);
    dag = found.graph;
    start = std::move(found.paths);
  }
  if (start) {
    recorder.count("start_paths", start->size());
    recorder.end_phase("start");
  }
  Flow result = run_method(dag, ranking, start, options, recorder);
  recorder.end_phase("flow");
  return result;
}

Flow solve(const AcyclicView& view, int threads, Recorder& recorder) {
  CoverOptions options;
  options.threads = threads;
  return solve(view, options, recorder);
}

}  // namespace dilworth
