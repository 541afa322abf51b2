/// The fewest paths that cover chosen vertices or edges, with chosen starts and ends.
///
/// The proof is an antichain among what must be covered. Limits on the starts and ends never raise
/// the count, since a path can be extended to a source and a sink; they can only make it
/// infeasible.
#pragma once

#include <optional>
#include <vector>

#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct Constraints {
  /// What must be covered, by default everything: vertices, or positions in `graph.heads()`.
  std::optional<std::vector<Offset>> subset;
  /// Where paths may start and end, by default anywhere.
  std::optional<std::vector<Vertex>> sources;
  std::optional<std::vector<Vertex>> sinks;
  /// As in `CoverOptions`.
  bool condense = false;
  int threads = 0;
};

struct EdgeCover {
  Paths paths;
  /// One edge for each path, as positions in `graph.heads()`. No walk takes two of them.
  std::vector<Offset> antichain;
};

/// Both throw `InfeasibleError` if something to cover is on no path from a source to a sink.
PathCover minimum_constrained_cover(const Graph& graph, const Constraints& constraints);
/// The graph must not have repeated edges.
EdgeCover minimum_edge_cover(const Graph& graph, const Constraints& constraints = {});

/// These check the paths, the constraints and the proof in linear time, and throw
/// `VerificationError`.
void verify(const Graph& graph, const PathCover& cover, const Constraints& constraints);
void verify(const Graph& graph, const EdgeCover& cover, const Constraints& constraints = {});

}  // namespace dilworth
