#include "flow/sweep.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "base/poller.hpp"
#include "flow/slot_filler.hpp"

namespace dilworth {
namespace {

/// Moves tokens from the predecessors of v into its slots, and those left over on to out(v).
/// A predecessor keeps what its later successors demand, unless v has no other source.
template <typename Amount>
void pull_tokens(FlowNetwork<Amount>& network, Vertex v, std::vector<Amount>& owed) {
  const Amount wanted = network.starts[v];
  Amount received = 0;
  const auto take = [&](const InArc& in, Amount amount) {
    network.ends[in.tail] -= amount;
    network.flow[in.arc] += amount;
    received += amount;
  };

  const InArc* most_urgent = nullptr;
  for (const InArc& in : network.in_arcs(v)) {
    const Amount kept = owed[in.tail] = std::max<Amount>(owed[in.tail] - wanted, 0);
    const Amount tokens = network.ends[in.tail];
    if (tokens > kept && network.shares_vertices()) {
      take(in, tokens - kept);
    } else if (tokens > 0 && (most_urgent == nullptr || kept < owed[most_urgent->tail])) {
      most_urgent = &in;
    }
  }
  const auto take_wanted = [&](const InArc& in) {
    take(in, std::min(wanted - received, network.ends[in.tail]));
  };
  if (received < wanted && most_urgent != nullptr) take_wanted(*most_urgent);
  // Only a demand above 1 can need several.
  for (const InArc* in = network.in_arcs(v).begin();
       received > 0 && received < wanted && in != network.in_arcs(v).end(); ++in) {
    take_wanted(*in);
  }

  const Amount idle = std::max<Amount>(received - wanted, 0);
  network.starts[v] -= received - idle;
  network.spare_visits[v] += idle;
  network.ends[v] += idle;
}

}  // namespace

template <typename Amount>
bool sweep(FlowNetwork<Amount>& network) {
  // Enough for the dry searches of a sparse graph, and about the cost of one global relabelling.
  constexpr Offset kSearchStepsPerVertex = 8;
  constexpr Offset kFirstCredit = 4096;

  SlotFiller<Amount> filler(network);
  filler.earn(kFirstCredit);
  std::vector<Amount> owed(network.num_vertices(), 0);
  bool is_minimum = true;
  Poller poller;
  for (Vertex v = 0; v < network.num_vertices(); ++v) {
    pull_tokens(network, v, owed);
    // A view may repeat an edge, so the sum can pass the total demand; it need only be large then.
    for (const Vertex w : network.graph.successors(v)) {
      owed[v] += std::min(network.starts[w], std::numeric_limits<Amount>::max() - owed[v]);
    }
    filler.earn(kSearchStepsPerVertex);
    if (!filler.fill(v)) is_minimum = false;
    poller.tick(1 + network.in_arcs(v).size());
  }
  return is_minimum;
}

template <typename Amount>
void trim_path_ends(FlowNetwork<Amount>& network) {
  Poller poller;
  for (Vertex v = network.num_vertices() - 1; v >= 0; --v) {
    Amount idle = std::min(network.ends[v], network.spare_visits[v]);
    if (idle == 0) continue;
    const auto give_back = [&](const InArc& in, Amount most) {
      const Amount amount = std::min({idle, most, network.flow[in.arc]});
      network.flow[in.arc] -= amount;
      network.ends[in.tail] += amount;
      network.ends[v] -= amount;
      network.spare_visits[v] -= amount;
      idle -= amount;
    };
    // Best is a predecessor from which the tokens can go further back.
    const auto room = [&](const InArc& in) {
      const Amount spare = network.spare_visits[in.tail] - network.ends[in.tail];
      return std::clamp<Amount>(spare, 0, network.flow[in.arc]);
    };
    const Span<InArc> arcs = network.in_arcs(v);
    const InArc* roomiest =
        std::max_element(arcs.begin(), arcs.end(),
                         [&](const InArc& a, const InArc& b) { return room(a) < room(b); });
    if (roomiest != arcs.end()) give_back(*roomiest, room(*roomiest));
    for (const InArc* in = arcs.begin(); idle > 0 && in != arcs.end(); ++in) {
      give_back(*in, room(*in));
    }
    for (const InArc* in = arcs.begin(); idle > 0 && in != arcs.end(); ++in) give_back(*in, idle);
    poller.tick(1 + arcs.size());
  }
}

template bool sweep(FlowNetwork<std::int32_t>&);
template bool sweep(FlowNetwork<std::int64_t>&);
template void trim_path_ends(FlowNetwork<std::int32_t>&);
template void trim_path_ends(FlowNetwork<std::int64_t>&);

}  // namespace dilworth
