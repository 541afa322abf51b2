/// The checks that the verification of every kind of cover is made of. Each throws
/// `VerificationError` if it fails.
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// Checks that the vertices exist, and returns for each vertex of the graph whether it is listed.
std::vector<bool> membership(const Graph& graph, Span<Vertex> vertices);

/// Checks that the offsets are valid, that no sequence is empty, and that the vertices exist.
void check_sequences(const Graph& graph, const Paths& sequences);

/// Checks the same as `check_sequences`, and that each step is an edge.
void check_walks(const Graph& graph, const Paths& walks);

/// Checks that every vertex of the graph is in some sequence, or with `demand` each that has one.
void check_all_visited(const Graph& graph, const Paths& sequences, Span<std::int32_t> demand = {});

/// Checks that `antichain` is an antichain of `count` vertices.
void check_proof(const Graph& graph, Span<Vertex> antichain, Offset count);

}  // namespace dilworth
