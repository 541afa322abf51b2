/// Takes from walks the laps that they do not need.
#pragma once

#include <vector>

#include "walks/fit.hpp"

namespace dilworth {

/// Returns the same feasible walks with fewer laps, the same weights and slacks, and no greater an
/// objective, but for the share `rounding`. They still take the required arcs and meet the subsets.
///
/// For each arc on a cycle of each walk, it tries the cycle through that arc which the walk repeats
/// most, and removes as many laps of it as it can, by bisection. A heavier walk may take
/// fewer laps in their place. Time O(k m^2 log m) at worst for
/// each round that removes any. It gives up after `seconds`, or after work in proportion to k m.
WeightedWalks drop_needless_laps(const WalkNetwork& network, WeightedWalks walks, Measure measure,
                                 double rounding, double seconds);

}  // namespace dilworth
