/// What the subset constraints of a network ask of a walk.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "walks/counts.hpp"

namespace dilworth {

/// Returns the subsets that hold each arc.
Paths subsets_by_arc(const WalkNetwork& network);

/// Returns how many of a subset's edges one of its arcs stands for, or 1 if it can spare none.
Offset edges_of_arc(const WalkNetwork& network, Offset subset, ContractedArc arc);

/// Returns whether a walk takes enough of the edges of a subset.
bool meets_subset(const WalkNetwork& network, Offset subset, const Counts& counts);

/// Returns whether each subset is met by one of the walks.
bool meet_subsets(const WalkNetwork& network, const WeightedWalks& walks);

/// Returns arcs that are enough to meet a subset. Where the subset can spare some, those left out
/// are drawn from the ones that the walk does not take.
std::vector<ContractedArc> arcs_to_take(const WalkNetwork& network, Offset subset,
                                        const Counts& counts, Random& random);

}  // namespace dilworth
