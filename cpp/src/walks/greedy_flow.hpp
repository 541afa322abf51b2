/// A greedy decomposition of a flow into weighted walks, which bounds the least number of walks
/// from above.
#pragma once

#include <optional>
#include <vector>

#include "walks/counts.hpp"

namespace dilworth {

/// Decomposes a conserved flow, indexed by arc, into at most as many walks as there are arcs. An
/// amount of at most `tolerance` counts as none. There is no result if some of the flow cannot be
/// reached from the source.
///
/// It repeatedly removes a *widest path*, one whose least flow is greatest, and then splices each
/// remaining cycle into a walk that touches it. Each path or cycle empties an arc, so the searches
/// take O(m^2 log m) time in all. Memory is O(m) for each walk.
std::optional<WeightedWalks> decompose_greedily(const WalkNetwork& network,
                                                std::vector<double> flow, double tolerance);

}  // namespace dilworth
