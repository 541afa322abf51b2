/// Samples of the edges of a DAG that a minimum path cover is likely to need.
///
/// An edge between vertices that are close in topological order can stand in for many long ones. So
/// each vertex keeps the edges from about `quota` of its nearest predecessors; sampler.hpp has the
/// exact rule. A sample is a graph on ranks, with O(quota * n) edges, and does not depend on the
/// number of threads.
#pragma once

#include "dilworth/graph/graph.hpp"
#include "flow/cut.hpp"
#include "flow/tuning.hpp"
#include "graph/ranking.hpp"

namespace dilworth {

/// Samples the whole graph, in one pass over its edges. With a quota of at least every degree,
/// every edge is kept.
Graph sample_edges(const Graph& graph, const Ranking& ranking, Vertex quota, int threads,
                   const Tuning& tuning);

/// Samples the edges (u, v) that have out(u) in the cut and in(v) outside it. The result is empty
/// only if there are none. It reads only the rows that can have such an edge.
Graph sample_edges_leaving(const Cut& cut, const Graph& graph, const Ranking& ranking, Vertex quota,
                           int threads, const Tuning& tuning);

}  // namespace dilworth
