/// Seeded graphs of many shapes, and slow but plain answers to check against.
#pragma once

#include <cstdint>
#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth::testing {

/// A DAG of up to about `size` vertices, with shuffled ids. The seed picks the family too: random,
/// closure, partition, funnel, ladder, layered, bubbles, or two of them side by side.
Graph varied_dag(std::uint64_t seed, Vertex size);

/// Any edges, loops included.
Graph random_digraph(std::uint64_t seed, Vertex size);

Graph path_graph(Vertex size);

/// `reaches[u][v]`: a path of one or more edges leads from u to v.
using Reachability = std::vector<std::vector<bool>>;
Reachability reachability(const Graph& graph);

/// By bipartite matching in the transitive closure.
Vertex width_by_matching(const Graph& dag);

std::vector<Vertex> to_vector(Span<Vertex> vertices);

}  // namespace dilworth::testing
