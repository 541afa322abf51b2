/// Simulated annealing, which finds good walks in a fraction of the time that an exact solver takes
/// to start. It proves nothing, but a result that meets a lower bound needs no proof, and any other
/// tells the exact solver what to beat.
#pragma once

#include <cstdint>
#include <vector>

#include "walks/fit.hpp"

namespace dilworth {

struct AnnealingOptions {
  Measure measure = Measure::kAbsoluteErrors;
  bool integer = true;
  double least_weight = 0;
  /// It stops at an objective this low. Errors within `tolerance` count as none.
  double goal = 0;
  double tolerance = 0;
  /// Or after so many moves, or seconds.
  Offset moves = 0;
  double seconds = 0;
  std::uint64_t seed = 0;
  /// The most that a move may make a walk repeat each arc.
  Counts most_repeats;
};

struct AnnealingResult {
  /// Empty if none were found that are feasible.
  std::vector<WeightedWalk> walks;
  double objective = 0;
};

/// `start` has the routes of the first walks, and so their number, which is at least 1.
AnnealingResult anneal(const WalkNetwork& network, const std::vector<Counts>& start,
                       const AnnealingOptions& options);

}  // namespace dilworth
