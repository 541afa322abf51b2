/// The minimum flow of least cost, where each edge has a cost.
///
/// It solves the two assignment problems of sides.hpp, as shortest.hpp does. Time is that of
/// cost_scaling.hpp at worst. Memory is O(n) and 12 bytes an edge, twice that if a round of
/// push-relabel is needed, and more for cost scaling.
#pragma once

#include <vector>

#include "dilworth/base/costs.hpp"
#include "flow/cut.hpp"
#include "flow/network.hpp"
#include "graph/ranking.hpp"

namespace dilworth {

struct CheapestFlow {
  /// The network is on ranks, and has only the edges that carry flow.
  PathNetwork network;
  /// The dual values of each vertex as a tail and as a head, indexed by the caller's vertex ids. An
  /// edge within one side of the cut costs at least those of its ends, and exactly that if it
  /// carries flow. A node that no such edge touches has the value 0.
  std::vector<CostSum> tail_duals;
  std::vector<CostSum> head_duals;
};

/// `costs` is in the order of `dag.heads()`, and `cut` is that of any minimum flow on the ranks. Up
/// to two threads are used, and the result does not depend on them.
CheapestFlow cheapest_minimum_flow(const Graph& dag, Span<Cost> costs, const Ranking& ranking,
                                   const Cut& cut, Sharing sharing, int threads);

}  // namespace dilworth
