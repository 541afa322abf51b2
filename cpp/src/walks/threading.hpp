/// Threads walks of given weights through a conserved flow, so that they add up to it exactly.
///
/// First, exchanges move the difference between the flow and the load of the walks, a cycle at a
/// time. The load is then exact, but some counts are short. Second, each short count is mended by
/// an exchange that moves nothing in all. This is a focused local search: it works only where
/// something is wrong, and raises the penalty of an arc at which it fails (Morris, 1993). When it
/// stalls, the weights cannot explain the flow, and a walk is split.
#pragma once

#include <optional>
#include <vector>

#include "walks/cycle_search.hpp"
#include "walks/exchange.hpp"

namespace dilworth {

struct ThreadingOptions {
  /// Walks are split until there are this many.
  int most_walks = 0;
  /// How many failures for each short count the search bears before it splits a walk.
  int patience = 1;
  /// While the load is being matched, a walk is split if that saves this many short counts on all
  /// the arcs of the same flow.
  double price_of_split = 0;
  /// Whether a subset that the first routes meet stays with its walk from the start.
  bool keeps_subsets = false;
};

class Threader {
 public:
  /// `flow` is indexed by arc, and amounts within `tolerance` of each other count as equal.
  Threader(const WalkNetwork& network, const std::vector<double>& flow, double tolerance,
           Random& random, SearchBudget& budget);

  /// Reroutes walks whose weights sum to the value of the flow. Returns walks that decompose the
  /// flow and meet the subsets, if it finds any.
  std::optional<WeightedWalks> thread(WeightedWalks walks, const ThreadingOptions& options);

 private:
  bool match_flow();
  bool mend_counts();
  /// Tries an exchange that raises a short count.
  void raise(SignedWalks::Shortfall shortfall);
  /// Poses such an exchange, and returns whether there is a cycle for it.
  bool pose_raising(SignedWalks::Shortfall shortfall);
  void split_by_vote();
  void fade_penalties();
  /// Tries to move a detached cycle to other walks. Returns false if no walk has one.
  bool move_detached_cycle(bool may_split);
  /// Applies the posed exchange, with a split if that is allowed and saves more than `price`.
  bool apply_cheapest(double price);
  bool can_split() const { return walks_.size() < options_.most_walks; }

  /// Gives a subset to the walk that lacks least of it, if that lacks at most `most_missing`.
  void choose_owner(Offset subset, double most_missing);
  void reconsider_owner(SignedWalks::Shortfall shortfall);

  const WalkNetwork& network_;
  const std::vector<double>& flow_;
  double tolerance_;
  Random& random_;
  SearchBudget& budget_;
  std::vector<ContractedArc> lightest_first_;
  Paths subsets_of_arc_;

  ThreadingOptions options_;
  SignedWalks walks_;
  std::vector<double> penalties_;
  /// For each subset and walk, how often the walk has lost the subset.
  std::vector<std::vector<int>> losses_;
  CycleSearch cycles_;
  Exchanger exchanger_;
  ConnectionCheck connection_;
};

}  // namespace dilworth
