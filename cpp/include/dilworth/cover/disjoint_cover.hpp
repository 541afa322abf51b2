/// Minimum covers of a DAG by paths that share no vertex, as when vehicles serve trips.
///
/// These can need more paths than the width. Their steps are a maximum matching between tails and
/// heads, so the proof is not an antichain but a vertex cover (König, 1931).
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct DisjointCover {
  Paths paths;
  /// Every edge starts in `tails` or ends in `heads`. Disjoint paths take at most one step for each
  /// of these, so there are at least n - |tails| - |heads| of them; and `paths` has just so many.
  std::vector<Vertex> tails;
  std::vector<Vertex> heads;
};

/// Throws `CycleError`: with cycles the problem is NP-hard.
DisjointCover minimum_disjoint_cover(const Graph& dag, int threads = 0);

/// Checks the paths and the proof in linear time. Throws `VerificationError`.
void verify(const Graph& dag, const DisjointCover& cover);

}  // namespace dilworth
