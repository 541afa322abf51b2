#include "cover/auto_solver.hpp"

#include <algorithm>
#include <utility>

#include "cover/edge_sample.hpp"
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

}  // namespace

template <typename Amount>
MinimumFlow<Amount> sample_push_certify(const Graph& graph, const Ranking& ranking,
                                        std::vector<Amount> demand, int threads,
                                        Recorder& recorder) {
  FlowNetwork<Amount> network(sample_edges(graph, ranking, kQuota), std::move(demand));
  const bool has_every_edge = network.graph.num_edges() == graph.num_edges();
  recorder.end_phase("sample");

  const bool swept_to_minimum = sweep(network);
  recorder.end_phase("start");

  PushRelabelCounters counters;
  Cut cut = swept_to_minimum ? reach_of_tokens(network) : push_relabel(network, counters);
  recorder.end_phase("flow");

  int round = 1;
  for (; !has_every_edge; ++round) {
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

template MinimumFlow<std::int32_t> sample_push_certify(const Graph&, const Ranking&,
                                                       std::vector<std::int32_t>, int, Recorder&);
template MinimumFlow<std::int64_t> sample_push_certify(const Graph&, const Ranking&,
                                                       std::vector<std::int64_t>, int, Recorder&);

}  // namespace dilworth
