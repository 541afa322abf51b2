/// Simulated annealing, which looks for a fixed number of weighted walks that fit a network well.
///
/// It finds good walks in a fraction of the time that an exact solver takes to start. It proves
/// nothing, but a result that meets a lower bound is optimal, and any other gives the exact solver
/// an upper bound.
#pragma once

#include <vector>

#include "walks/budget.hpp"
#include "walks/fit.hpp"

namespace dilworth {

struct AnnealingOptions {
  Measure measure = Measure::kAbsoluteErrors;
  /// Whether weights and slacks must be integers.
  bool integer = true;
  /// The least weight that a walk may have.
  double least_weight = 0;
  /// The search stops when the objective is this low. Errors within `tolerance` count as none.
  double goal = 0;
  double tolerance = 0;
  /// If this is not empty, it has a weight for each walk, and the walks may only swap them.
  std::vector<double> given_weights{};
  /// If this is not empty, the routes are good already, and go with these weights. Annealing then
  /// starts from a low temperature.
  std::vector<double> fitted_weights{};
};

struct AnnealingResult {
  /// The best feasible walks that were found. It is empty if there were none.
  WeightedWalks walks;
  double objective = 0;
};

/// Improves on the routes in `start`, of which there must be at least one. The result has as many
/// walks as `start`. No move makes a walk take an arc more often than `most_repeats` says. Each
/// move is one step of the `effort`.
AnnealingResult anneal(const WalkNetwork& network, const std::vector<Counts>& start,
                       const Counts& most_repeats, const AnnealingOptions& options,
                       const Effort& effort);

}  // namespace dilworth
