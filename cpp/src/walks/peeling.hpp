/// A randomised greedy decomposition of an acyclic flow into few paths.
///
/// The arcs that have flow span a space of paths, whose dimension is their number less that of
/// their inner vertices. No decomposition needs more paths than that. A path that empties an arc
/// lowers the dimension by at least 1, so each step takes a path that lowers it most. Ties go to
/// paths that leave equal amounts on several arcs, which one later path may empty together (the
/// observation of Shao and Kingsford, 2017).
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "walks/budget.hpp"
#include "walks/counts.hpp"

namespace dilworth {

/// Returns at most `most_walks` paths that decompose a conserved flow, indexed by arc, if it finds
/// so few. An amount of at most `tolerance` counts as none. Time O(m log m) for each path.
std::optional<WeightedWalks> peel_paths(const WalkNetwork& network, std::vector<double> flow,
                                        double tolerance, int most_walks, Random& random,
                                        SearchBudget& budget);

}  // namespace dilworth
