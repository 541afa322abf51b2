/// What the covers under constraints share, whether they cover vertices, edges or subpaths.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "dilworth/cover/constrained_cover.hpp"

namespace dilworth {

using Demand = std::vector<std::int32_t>;

/// Gives the first or the last of the caller's vertices on the edge or subpath that v stands for.
using EndOf = std::function<Vertex(Vertex v, bool is_first)>;

/// Returns a demand of 1 for each member of the subset, and of 0 for every other vertex. The subset
/// is drawn from `count` items, of which item i is vertex `first + i`.
Demand demand_of(const Constraints& constraints, Vertex first, Offset count);

/// Covers the vertices that have a demand. The first `num_original` vertices of `graph` are the
/// caller's, and `end_of` lets an error name any other.
PathCover cover_demand(const Graph& graph, Vertex num_original, const Demand& demand,
                       const Constraints& constraints, const EndOf& end_of);

/// Throws `VerificationError` for a path that starts or ends where it may not.
void check_ends(const Graph& graph, const Paths& paths, const Constraints& constraints);

}  // namespace dilworth
