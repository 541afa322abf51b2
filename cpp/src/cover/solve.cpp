#include "cover/solve.hpp"

#include <optional>
#include <utility>
#include <variant>

#include "cover/ranked_dag.hpp"
#include "dilworth/base/errors.hpp"
#include "flow/decomposition.hpp"
#include "published/augmenting.hpp"
#include "published/divide.hpp"
#include "published/lemon.hpp"
#include "published/progressive_flow.hpp"
#include "solver/shortest.hpp"

namespace dilworth {
namespace {

using Flow = MinimumFlow<std::int32_t>;

std::optional<Paths> find_start(RankedDag& dag, const AcyclicView& view,
                                const CoverOptions& options) {
  if (const auto* heuristic = std::get_if<Heuristic>(&options.start)) return dag.cover(*heuristic);
  if (const auto* walks = std::get_if<Paths>(&options.start)) return view.paths_on_ranks(*walks);
  return std::nullopt;
}

Flow solve_by_auto(RankedDag& dag, const std::optional<Paths>& start, const CoverOptions& options,
                   Recorder& recorder) {
  if (start)
    return sample_push_certify(dag.graph(), dag.ranking(), *start, options.threads, recorder);
  std::vector<std::int32_t> demand(dag.graph().num_vertices(), 1);
  Flow result =
      sample_push_certify(dag.graph(), dag.ranking(), std::move(demand), options.threads, recorder);
  if (options.shortest) {
    result.network = path_network(dag.graph_on_ranks());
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
Flow solve_by_reduction(RankedDag& dag, const std::optional<Paths>& start,
                        const CoverOptions& options, Recorder& recorder) {
  PathNetwork network = path_network(dag.graph_on_ranks());
  if (start) load_paths(network, *start);
  recorder.count("network_edges", network.graph.num_edges());
  recorder.end_phase("network");
  shrink(network, options, recorder);
  Cut cut = reachable_from_excess(network);
  return {std::move(network), std::move(cut)};
}

Flow run_method(RankedDag& dag, const std::optional<Paths>& start, const CoverOptions& options,
                Recorder& recorder) {
  switch (options.method) {
    case Method::kAuto:
      return solve_by_auto(dag, start, options, recorder);
    case Method::kK3:
      return progressive_flow<SplicedPaths>(dag.graph(), dag.ranking());
    case Method::kK2:
      return progressive_flow<BackLinks>(dag.graph(), dag.ranking());
    case Method::kDivide:
      return divide_and_conquer(dag.graph_on_ranks(), options.threads);
    default:
      return solve_by_reduction(dag, start, options, recorder);
  }
}

}  // namespace

Flow solve(const AcyclicView& view, const CoverOptions& options, Recorder& recorder) {
  if (options.shortest && view.is_condensed()) {
    throw InputError("the graph has a cycle, and the shortest cover by walks is NP-hard to find");
  }
  RankedDag dag(view.dag(), view.ranking(), options.threads);
  if (options.sparsify) {
    dag.sparsify(*options.sparsify);
    recorder.end_phase("sparsify");
  }
  const std::optional<Paths> start = find_start(dag, view, options);
  if (start) {
    recorder.count("start_paths", start->size());
    recorder.end_phase("start");
  }
  Flow result = run_method(dag, start, options, recorder);
  recorder.end_phase("flow");
  return result;
}

Flow solve(const AcyclicView& view, int threads, Recorder& recorder) {
  CoverOptions options;
  options.threads = threads;
  return solve(view, options, recorder);
}

}  // namespace dilworth
