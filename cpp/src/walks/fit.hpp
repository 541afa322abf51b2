/// Measures how well some weighted walks fit a network, and keeps the measure up to date as they
/// change.
///
/// The *load* of an arc is the sum of the weights of the walks, each counted as often as it takes
/// the arc. The arc's *slack* is the same sum of the walks' slacks. The *error* of an edge is the
/// absolute difference between its weight and the load of its arc, times its scale.
#pragma once

#include <cstdint>
#include <vector>

#include "walks/budget.hpp"
#include "walks/counts.hpp"

namespace dilworth {

/// What is minimised: the objectives of the least absolute errors and minimum path error models.
enum class Measure : std::uint8_t {
  kAbsoluteErrors,  ///< The sum of the errors of the edges.
  kSlacks,          ///< The sum of the walks' slacks. No error may exceed the slack of its arc.
};

class Fit {
 public:
  /// The work is reported to `budget`, but it is for the caller to stop.
  Fit(const WalkNetwork& network, Measure measure, SearchBudget& budget);

  void reset(WeightedWalks walks);

  const WeightedWalks& walks() const { return walks_; }
  /// Returns the median weight of an arc's edges minus its load, or 0 if none of its edges counts.
  double unexplained_weight(ContractedArc arc) const;
  /// Returns the sum of the errors of an arc's edges. Under `kSlacks`, it returns the amount by
  /// which the greatest of them exceeds the arc's slack.
  double error(ContractedArc arc) const { return errors_[arc]; }

  double objective() const { return measure_ == Measure::kSlacks ? total_slack_ : total_error_; }
  bool meets_subsets() const { return num_missing_ == 0; }
  bool is_feasible(double tolerance) const {
    return meets_subsets() && (measure_ != Measure::kSlacks || total_error_ <= tolerance);
  }
  /// Returns what annealing minimises: the objective, plus penalties for the violated constraints.
  double energy() const;

  /// Adds a cycle `amount` times to the counts of a walk, and returns whether that changed the
  /// walk's *support*, the set of arcs that it takes. A call with the opposite amount undoes it.
  bool add_cycle(int walk, const std::vector<Step>& cycle, Offset amount);

  /// Adds to the weight and the slack of a walk. A call with the opposite amounts undoes it.
  void change_weight(int walk, double weight_change, double slack_change);

 private:
  void add_to(ContractedArc arc, double load, double slack);
  double error_at(ContractedArc arc) const;
  void count_missing_edges();
  /// Records that a walk has stopped (1) or started (-1) taking an arc.
  void update_missing_edges(int walk, ContractedArc arc, int change);

  const WalkNetwork& network_;
  Measure measure_;
  SearchBudget& budget_;
  /// The prefix sums of the scales of the counted edges, and of their weights times their scales.
  std::vector<double> scale_before_;
  std::vector<double> weight_before_;
  bool has_scales_;
  /// The load that gives each arc its least sum of errors.
  std::vector<double> medians_;
  /// The subset constraints that hold each arc.
  Paths subsets_of_arc_;

  WeightedWalks walks_;
  std::vector<double> loads_;
  std::vector<double> arc_slacks_;
  std::vector<double> errors_;
  double total_error_ = 0;
  double total_slack_ = 0;
  /// For each subset constraint and each walk, how many of the subset's edges the walk does not
  /// take, less those that the subset can spare.
  std::vector<std::vector<int>> missing_edges_;
  /// For each subset constraint, the least of those numbers, or 0 if that is negative.
  std::vector<int> fewest_missing_;
  /// The sum of `fewest_missing_`. It is 0 when all the constraints are met.
  Offset num_missing_ = 0;
};

/// Returns a lower bound on the objective for any number of walks. The edges of an arc all get the
/// same load, so any spread in their weights is an error that cannot be avoided.
double least_objective(const WalkNetwork& network, Measure measure);

}  // namespace dilworth
