/// The fewest paths of which some one holds each given subpath, as long reads demand of transcripts
/// (Rizzi, Tomescu and Mäkinen, 2014).
///
/// The subpaths may repeat, overlap and contain each other. The vertices of the subset must be
/// visited too, so each counts as a subpath of one vertex. The proof of optimality is an *antichain
/// of subpaths*: no path of the graph holds two of them.
///
/// For subpaths of total length L, this is a constrained cover of a graph with at most n + L
/// vertices and m + 2 L edges, which takes expected O(n + m + L) time to build.
#pragma once

#include <vector>

#include "dilworth/cover/constrained_cover.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct SubpathCover {
  Paths paths;
  /// For each path, one of the subpaths or a vertex of the subset.
  Paths antichain;
  /// For each subpath, a position in `paths.vertices` at which it starts.
  std::vector<Offset> places;
};

/// Throws `InputError` for an empty subpath, `InfeasibleError` if a subpath or a vertex of the
/// subset is on no path from a source to a sink, and `CycleError` unless `condense` is set. With
/// that, the subpaths may repeat vertices too.
SubpathCover minimum_subpath_cover(const Graph& graph, const Paths& subpaths,
                                   const Constraints& constraints = {});

/// Checks the paths, the constraints and the antichain, and throws `VerificationError` at the first
/// fault. Beyond linear time, it sorts the antichain, and looks up each subpath and each suffix of
/// a member in it by binary search.
void verify(const Graph& graph, const SubpathCover& cover, const Paths& subpaths,
            const Constraints& constraints = {});

}  // namespace dilworth
