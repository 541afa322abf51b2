/// Drops the long transitive edges of a deep graph.
///
/// A *shortcut* is an edge whose tail also reaches its head by a longer path. No minimum flow needs
/// one, and with demands they do harm. The sweep keeps excess at each tail until its head has had
/// its turn, so the excess is strewn along the graph. And where one vertex precedes or follows all
/// the others, every search for an augmenting path reads all its edges.
#pragma once

#include "dilworth/graph/graph.hpp"
#include "flow/tuning.hpp"

namespace dilworth {

/// A subgraph of a graph on ranks, with the same reachability. It lacks those shortcuts that two
/// spanning forests reveal, which in a narrow graph are nearly all the long ones. A graph that is
/// shallow, or has few long edges, is returned as it is. Time O(n + m), memory O(n).
Graph without_shortcuts(const Graph& dag, const Tuning& tuning);

}  // namespace dilworth
