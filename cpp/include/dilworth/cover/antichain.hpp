/// Antichains of the greatest total weight, in any digraph.
///
/// A vertex of weight w is one that w paths must visit, and the minimum flow's cut is the answer.
/// Of a strongly connected component only the heaviest member counts. Weights are exact. Each
/// function throws `InputError` for a negative one, or if their sum exceeds 2^63 - 1. Nothing of
/// weight 0 is ever chosen.
#pragma once

#include <cstdint>
#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

using Weight = std::int64_t;

/// In increasing order.
std::vector<Vertex> maximum_weight_antichain(const Graph& graph, Span<Weight> weights,
                                             int threads = 0);

/// Edges of which no walk takes two (Theorem 7 of "Fast and Flexible Flow Decompositions in General
/// Graphs via Dominators"). The weights and the result are by position in `graph.heads()`.
std::vector<Offset> maximum_weight_edge_antichain(const Graph& graph, Span<Weight> weights,
                                                  int threads = 0);

}  // namespace dilworth
