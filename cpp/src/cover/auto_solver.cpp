#include "cover/auto_solver.hpp"

#include <algorithm>
#include <utility>

#include "cover/edge_sample.hpp"
#include "flow/decomposition.hpp"
#include "flow/push_relabel.hpp"
#include "flow/sweep.hpp"

namespace dilworth {
namespace {

/// Fewer edges for each head cost more rounds; more make every round dearer.
constexpr Vertex kQuota = 6;
constexpr int kRoundsPerResample = 8;

Vertex doubled_quota(int times) {
  return static_cast<Vertex>(std::min<Offset>(Offset{kQuota} << std::min(times, 31), kMaxVertices));
}

template <typename Amount>
MinimumFlow<Amount> push_and_certify(FlowNetwork<Amount> network, bool is_minimum,
                                     const Graph& graph, const Ranking& ranking, int threads,
                                     Recorder& recorder) {
  PushRelabelCounters counters;
  Cut cut = is_minimum ? reach_of_tokens(network) : push_relabel(network, counters);
  recorder.end_phase("flow");

  int round = 1;
  for (;; ++round) {
    const Graph leaving = sample_edges_leaving(cut, graph, ranking, doubled_quota(round), threads);
    if (leaving.num_edges() == 0) break;
    network.add_edges(leaving);
    if (round % kRoundsPerResample == 0) {
      network.add_edges(sample_edges(graph, ranking, doubled_quota(round / kRoundsPerResample)));
    }
    recorder.end_phase("certify");
    cut = push_relabel(network, counters);
    recorder.end_phase("flow");
  }
  recorder.end_phase("certify");

  recorder.count("rounds", round);
  recorder.count("network_edges", network.graph.num_edges());
  recorder.count("pushes", counters.pushes);
  recorder.count("global_relabels", counters.global_relabels);
  return {std::move(network), std::move(cut)};
}

}  // namespace

template <typename Amount>
MinimumFlow<Amount> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                        std::vector<Amount> demand, int threads, Recorder& recorder,
                                        Sharing sharing) {
  FlowNetwork<Amount> network(sample_edges(graph, ranking, kQuota), std::move(demand));
  network.sharing = sharing;
  recorder.end_phase("sample");
  const bool is_minimum = sweep(network);
  recorder.end_phase("start");
  return push_and_certify(std::move(network), is_minimum, graph, ranking, threads, recorder);
}

MinimumFlow<std::int32_t> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                              const Paths& start, int threads, Recorder& recorder) {
  PathNetwork network = path_network(sample_edges(graph, ranking, kQuota));
  recorder.end_phase("sample");
  load_paths(network, start);
  recorder.end_phase("start");
  return push_and_certify(std::move(network), false, graph, ranking, threads, recorder);
}

template MinimumFlow<std::int32_t> sample_push_certify(const Graph&, const Ranking&,
                                                       std::vector<std::int32_t>, int, Recorder&,
                                                       Sharing);
template MinimumFlow<std::int64_t> sample_push_certify(const Graph&, const Ranking&,
                                                       std::vector<std::int64_t>, int, Recorder&,
                                                       Sharing);

}  // namespace dilworth
