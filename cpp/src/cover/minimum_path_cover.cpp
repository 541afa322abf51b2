#include "dilworth/cover/minimum_path_cover.hpp"

#include <utility>

#include "cover/acyclic_view.hpp"
#include "cover/auto_solver.hpp"
#include "cover/recorder.hpp"
#include "flow/decomposition.hpp"
#include "flow/sweep.hpp"

namespace dilworth {
namespace {

MinimumFlow<std::int32_t> solve(const AcyclicView& view, const CoverOptions& options,
                                Recorder& recorder) {
  std::vector<std::int32_t> demand(view.dag().num_vertices(), 1);
  return sample_push_certify(view.dag(), view.ranking(), std::move(demand), options.threads,
                             recorder);
}

}  // namespace

PathCover minimum_path_cover(const Graph& graph, const CoverOptions& options) {
  Recorder recorder;
  const AcyclicView view(graph, options.condense, recorder);
  auto [network, cut] = solve(view, options, recorder);
  PathCover cover;
  cover.antichain = view.vertices_of(cut.antichain());
  trim_path_ends(network);
  Paths paths = decompose(std::move(network), view.ranking().order);
  recorder.end_phase("decompose");
  cover.paths = view.walks_of(std::move(paths), recorder);
  cover.stats = std::move(recorder).finish("auto");
  return cover;
}

std::vector<Vertex> maximum_antichain(const Graph& graph, const CoverOptions& options) {
  Recorder recorder;
  const AcyclicView view(graph, options.condense, recorder);
  return view.vertices_of(solve(view, options, recorder).cut.antichain());
}

Vertex width(const Graph& graph, const CoverOptions& options) {
  return static_cast<Vertex>(maximum_antichain(graph, options).size());
}

}  // namespace dilworth
