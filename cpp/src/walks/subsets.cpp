#include "walks/subsets.hpp"

#include <algorithm>
#include <utility>

#include "base/poller.hpp"
#include "graph/builder.hpp"

namespace dilworth {

Paths subsets_by_arc(const WalkNetwork& network) {
  auto [offsets, subsets] = GraphBuilder::sort_by_tail(network.num_arcs(), [&](const auto& visit) {
    for (Vertex subset = 0; subset < network.subsets.size(); ++subset) {
      for (const ContractedArc arc : network.subsets[subset]) visit(arc, subset);
    }
  });
  return {std::move(subsets), std::move(offsets)};
}

Offset edges_of_arc(const WalkNetwork& network, Offset subset, ContractedArc arc) {
  if (network.spare_edges[subset] == 0) return 1;
  const Span<ContractedArc> arcs = network.subsets[subset];
  return network.edges_in_subset[std::lower_bound(arcs.begin(), arcs.end(), arc) -
                                 network.subsets.vertices.data()];
}

bool meets_subset(const WalkNetwork& network, Offset subset, const Counts& counts) {
  Offset spare = network.spare_edges[subset];
  const Paths& subsets = network.subsets;
  for (Offset i = subsets.offsets[subset]; i < subsets.offsets[subset + 1] && spare >= 0; ++i) {
    if (counts[subsets.vertices[i]] <= 0) spare -= network.edges_in_subset[i];
  }
  return spare >= 0;
}

bool meet_subsets(const WalkNetwork& network, const WeightedWalks& walks) {
  Poller poller;
  for (Offset subset = 0; subset < network.subsets.size(); ++subset) {
    const auto meets = [&](const WeightedWalk& walk) {
      poller.tick(network.subsets[subset].size());
      return meets_subset(network, subset, walk.counts);
    };
    if (std::none_of(walks.begin(), walks.end(), meets)) return false;
  }
  return true;
}

std::vector<ContractedArc> arcs_to_take(const WalkNetwork& network, Offset subset,
                                        const Counts& counts, Random& random) {
  const Span<ContractedArc> all = network.subsets[subset];
  Offset spare = network.spare_edges[subset];
  if (spare == 0) return {all.begin(), all.end()};
  std::vector<ContractedArc> arcs;
  const Offset first = random.below(static_cast<Vertex>(all.size()));
  for (Offset i = 0; i < all.size(); ++i) {
    const Offset at = (first + i) % all.size();
    const Offset edges = network.edges_in_subset[network.subsets.offsets[subset] + at];
    if (counts[all[at]] <= 0 && edges <= spare) {
      spare -= edges;
    } else {
      arcs.push_back(all[at]);
    }
  }
  return arcs;
}

}  // namespace dilworth
