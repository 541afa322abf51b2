#include "flow/network.hpp"

#include <limits>
#include <numeric>
#include <string>
#include <utility>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/builder.hpp"

namespace dilworth {

template <typename Amount>
FlowNetwork<Amount>::FlowNetwork(Graph dag, std::vector<Amount> demand)
    : graph(std::move(dag)),
      flow(make_array<Amount>(graph.num_edges())),
      starts(demand),
      ends(std::move(demand)),
      spare_visits(make_array<Amount>(graph.num_vertices())) {
  index_in_arcs();
}

template <typename Amount>
Amount FlowNetwork<Amount>::value() const {
  return std::accumulate(ends.begin(), ends.end(), Amount{0});
}

template <typename Amount>
void FlowNetwork<Amount>::add_edges(const Graph& more) {
  const Offset most_edges = graph.num_edges() + more.num_edges();
  GraphBuilder merged(num_vertices(), most_edges);
  std::vector<Amount> merged_flow;
  reserve_array(merged_flow, most_edges);
  std::vector<Vertex> last_tail(num_vertices(), kNoVertex);
  Poller poller;
  for (Vertex v = 0; v < num_vertices(); ++v) {
    for (Arc arc = first_out(v); arc < first_out(v + 1); ++arc) {
      last_tail[head(arc)] = v;
      merged.add(head(arc));
      merged_flow.push_back(flow[arc]);
    }
    for (const Vertex w : more.successors(v)) {
      if (std::exchange(last_tail[w], v) == v) continue;
      merged.add(w);
      merged_flow.push_back(0);
    }
    merged.close_row();
    poller.tick(1 + graph.successors(v).size() + more.successors(v).size());
  }
  graph = std::move(merged).finish();
  flow = std::move(merged_flow);
  index_in_arcs();
}

template <typename Amount>
void FlowNetwork<Amount>::index_in_arcs() {
  if (graph.num_edges() > std::numeric_limits<Arc>::max()) {
    throw CapacityError("the flow network would have " + std::to_string(graph.num_edges()) +
                        " edges; the limit is " + std::to_string(std::numeric_limits<Arc>::max()));
  }
  Poller poller;
  first_in_ = make_array<Arc>(Offset{num_vertices()} + 2);
  for (const Vertex v : graph.heads()) ++first_in_[Offset{v} + 2];
  std::partial_sum(first_in_.begin(), first_in_.end(), first_in_.begin());
  in_arcs_ = make_array<InArc>(graph.num_edges());
  for (Vertex v = 0; v < num_vertices(); ++v) {
    const Arc end = first_out(v + 1);
    for (Arc arc = first_out(v); arc < end; ++arc) in_arcs_[first_in_[head(arc) + 1]++] = {v, arc};
    poller.tick(1 + end - first_out(v));
  }
}

template struct FlowNetwork<std::int32_t>;
template struct FlowNetwork<std::int64_t>;

}  // namespace dilworth
