#pragma once

#include <optional>
#include <vector>

#include "walks/counts.hpp"

namespace dilworth {

/// Decomposes a conserved flow into at most as many walks as there are arcs, in O(m^2 log m).
///
/// It takes widest paths, and then threads each cycle that is left onto a walk that it touches. An
/// amount of at most `tolerance` counts as none. There is no result if some flow is out of the
/// source's reach.
std::optional<std::vector<WeightedWalk>> decompose_greedily(const WalkNetwork& network,
                                                            std::vector<double> flow,
                                                            double tolerance);

}  // namespace dilworth
