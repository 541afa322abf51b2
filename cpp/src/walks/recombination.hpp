/// Looks for an exact decomposition of a flow into few walks, among exact decompositions only.
///
/// In a mixture of k strains, the flow of each arc is a sum of some of k numbers. The search is
/// therefore over the weights, and `Threader` finds routes for them. It starts from the given
/// walks, and in turn from guessed weights, which threading splits as the arcs demand. Each step
/// then merges two walks and threads again. That often splits a different walk, and sometimes none.
/// Without cycles, some starts and steps peel paths instead. The search proves nothing.
#pragma once

#include <vector>

#include "walks/budget.hpp"
#include "walks/counts.hpp"

namespace dilworth {

/// Returns the last few decompositions that it found of a conserved flow, indexed by arc, that meet
/// the subsets. Each has fewer or shorter walks than the one before, and than `start`, which is
/// such a decomposition or is empty. The search stops at `goal` walks. Amounts within `tolerance`
/// count as equal, and such errors can add up, so the caller has to check the walks.
std::vector<WeightedWalks> recombine(const WalkNetwork& network, const std::vector<double>& flow,
                                     const WeightedWalks& start, int goal, double tolerance,
                                     const Effort& effort);

/// Returns routes along which walks of exactly these weights decompose the flow, or none if the
/// search finds none. The weights must sum to the value of the flow.
WeightedWalks thread_weights(const WalkNetwork& network, const std::vector<double>& flow,
                             const std::vector<double>& weights, double tolerance,
                             const Effort& effort);

}  // namespace dilworth
