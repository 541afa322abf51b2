/// Safe sequences (Sena and Tomescu, "Fast and Flexible Flow Decompositions in General Graphs via
/// Dominators"), in any digraph.
///
/// A *walk* runs from a start to an end, and may repeat vertices and edges. The starts are the
/// vertices that no edge enters, and the ends those that none leaves. A *cover* is a set of walks
/// that together take every member of a subset C. A sequence is *safe* if every cover has a walk
/// that takes its members in order, with or without others between them.
///
/// The time is that of two dominator trees, and then linear in the result. Each function throws
/// `InfeasibleError` if a member of C is on no walk.
#pragma once

#include <optional>
#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct SafetyOptions {
  /// C, by default everything: vertices, or positions in `graph.heads()`.
  std::optional<std::vector<Offset>> subset;
  /// Further vertices where walks may start and end.
  std::vector<Vertex> extra_starts;
  std::vector<Vertex> extra_ends;
};

/// Each safe sequence that is part of no other, once (Theorem 6).
Paths maximal_safe_sequences(const Graph& graph, const SafetyOptions& options = {});

/// The same for edges. The sequences hold positions in `graph.heads()`.
Paths maximal_safe_edge_sequences(const Graph& graph, const SafetyOptions& options = {});

/// Safe sequences that must lie on different walks, since they pass through different members of an
/// antichain. Each is the longest through its member, and the antichain is the one that makes their
/// total length greatest (section 4).
Paths incompatible_safe_sequences(const Graph& graph, const SafetyOptions& options = {});

Paths incompatible_safe_edge_sequences(const Graph& graph, const SafetyOptions& options = {});

}  // namespace dilworth
