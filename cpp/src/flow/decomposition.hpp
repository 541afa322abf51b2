/// Conversions between a flow, which is kept as counts, and the paths that it stands for.
#pragma once

#include "dilworth/graph/paths.hpp"
#include "flow/network.hpp"
#include "flow/tuning.hpp"

namespace dilworth {

/// Replaces the flow by that of `paths`, which cover the vertices. Steps that are not edges of the
/// network are added to it. Time O(total length of the paths + n + m).
void load_paths(PathNetwork& network, const Paths& paths);

/// The number of vertices on all the paths together. Time O(n + m).
Offset total_length(const PathNetwork& network);

/// Splits a flow into paths, in the order of their first vertices. It writes vertex v as `name[v]`,
/// or as v without `name`, and may use up `network.starts`. Time O(total length + n + m).
Paths decompose(PathNetwork& network, Span<Vertex> name, const Tuning& tuning = kDefaultTuning);
Paths decompose(PathNetwork& network);

}  // namespace dilworth
