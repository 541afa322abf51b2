/// Guesses the walks of a mixture from its flow, as a start for `Threader`.
#pragma once

#include <utility>
#include <vector>

#include "base/random.hpp"
#include "walks/budget.hpp"
#include "walks/counts.hpp"

namespace dilworth {

class FirstGuess {
 public:
  /// `flow` is conserved, and indexed by arc. Amounts within `tolerance` count as equal.
  FirstGuess(const WalkNetwork& network, const std::vector<double>& flow, double tolerance,
             SearchBudget& budget);

  /// Returns walks of these weights, which all have the route that suits the flow best.
  WeightedWalks with_weights(const std::vector<double>& weights) const;

  /// Draws weights from the amounts that recur, and gives the rest of the flow to one more walk.
  WeightedWalks draw(Random& random) const;
  /// Draws the amount of an arc that could be the weight of one walk.
  double draw_amount(Random& random) const;

 private:
  double value_;
  double tolerance_;
  Counts consensus_;
  /// The amounts outside a heaviest spanning tree, from the heaviest.
  std::vector<double> amounts_;
  /// Those that recur, each with the number of arcs that have it.
  std::vector<std::pair<double, Offset>> recurring_;
};

}  // namespace dilworth
