#include "walks/fixing.hpp"

#include <algorithm>
#include <numeric>

#include "base/poller.hpp"
#include "walks/counts.hpp"
#include "walks/extensions.hpp"

namespace dilworth {
namespace {

/// Marks the arcs that a walk holding `sequence` can take.
///
/// A walk passes through strongly connected components in increasing order, and leaves each once.
/// So it cannot jump over a component that the sequence visits, or leave one by a different arc
/// than the sequence does.
std::vector<bool> usable_arcs(const WalkNetwork& network, Span<ContractedArc> sequence,
                              const std::vector<ContractedArc>& arcs_by_component) {
  const auto from = [&](ContractedArc arc) { return network.tail_component(arc); };
  const auto to = [&](ContractedArc arc) { return network.head_component(arc); };
  const Vertex n = network.graph.num_vertices();
  std::vector<Vertex> visited_up_to(n, 0);
  std::vector<ContractedArc> exit_arc(n, kNoVertex);
  for (const ContractedArc arc : sequence) {
    visited_up_to[from(arc)] = visited_up_to[to(arc)] = 1;
    if (!network.is_cyclic(arc)) exit_arc[from(arc)] = arc;
  }
  std::partial_sum(visited_up_to.begin(), visited_up_to.end(), visited_up_to.begin());
  const auto is_allowed = [&](ContractedArc arc) {
    if (network.is_cyclic(arc)) return true;
    if (exit_arc[from(arc)] != kNoVertex) return exit_arc[from(arc)] == arc;
    return visited_up_to[to(arc) - 1] == visited_up_to[from(arc)];
  };

  std::vector<bool> is_reached(n, false);
  std::vector<bool> reaches_sink(n, false);
  is_reached[network.component[WalkNetwork::kSource]] = true;
  reaches_sink[network.component[WalkNetwork::kSink]] = true;
  for (const ContractedArc arc : arcs_by_component) {
    if (is_reached[from(arc)] && is_allowed(arc)) is_reached[to(arc)] = true;
  }
  for (auto arc = arcs_by_component.rbegin(); arc != arcs_by_component.rend(); ++arc) {
    if (reaches_sink[to(*arc)] && is_allowed(*arc)) reaches_sink[from(*arc)] = true;
  }
  std::vector<bool> is_usable(network.num_arcs());
  for (const ContractedArc arc : arcs_by_component)
    is_usable[arc] = is_reached[from(arc)] && reaches_sink[to(arc)] && is_allowed(arc);
  return is_usable;
}

}  // namespace

std::vector<FixedWalk> fix_walks(const WalkNetwork& network) {
  const Vertex n = network.graph.num_vertices();
  const ContractedArc m = network.num_arcs();
  // A sequence has each arc at most twice, so one more sequence outweighs any gain in length.
  const Weight bonus = std::min<Weight>(Weight{2} * m * m, (Weight{1} << 61) / m);
  const Paths sequences =
      Extensions(subdivided(network.graph), WalkNetwork::kSource, WalkNetwork::kSink, n, m)
          .incompatible(network.is_required, bonus);
  const std::vector<ContractedArc> arcs_by_component =
      arcs_by(network, [&](ContractedArc arc) { return network.tail_component(arc); });
  std::vector<FixedWalk> walks;
  Poller poller;
  for (Offset i = 0; i < sequences.size(); ++i) {
    walks.push_back({Counts(m, 0), usable_arcs(network, sequences[i], arcs_by_component)});
    for (const ContractedArc arc : sequences[i]) ++walks.back().at_least[arc];
    poller.tick(Offset{8} * m);
  }
  return walks;
}

}  // namespace dilworth
