/// Fits a mixture of k walks to noisy weights, by least squares, as a start for annealing.
///
/// Annealing moves one walk through one bubble at a time, so on a long graph it cannot correct the
/// weights of the walks, which all the bubbles depend on. Here routes and weights are improved in
/// turn, as in k-means. Then one weight is drawn anew, and the outcome is kept if it is better. The
/// square of an error is divided by the weight of its edge, which is the variance of a count.
#pragma once

#include <vector>

#include "walks/budget.hpp"
#include "walks/counts.hpp"

namespace dilworth {

/// Returns walks with real weights, which need not take the required arcs or meet the subsets, or
/// none if the time was too short. `flow` is a conserved flow near the weights, indexed by arc.
/// Below the weight `unit`, the variance of an edge falls no further.
WeightedWalks fit_mixture(const WalkNetwork& network, const std::vector<double>& flow,
                          int num_walks, double unit, const Effort& effort);

}  // namespace dilworth
