/// Reroutes weighted walks until they take the required arcs and meet the subsets.
#pragma once

#include <vector>

#include "walks/counts.hpp"

namespace dilworth {

/// Returns the walks with detours added, or none if it finds no way.
///
/// Each subset goes to the walk that lacks least of it, and each required arc that is left goes to
/// the walk whose weight is nearest its own. A detour never undoes what has been met before. Each
/// takes one search for a cycle, and O(m) time to check that its walk stays connected.
WeightedWalks enforce_constraints(const WalkNetwork& network, WeightedWalks walks, double seconds);

}  // namespace dilworth
