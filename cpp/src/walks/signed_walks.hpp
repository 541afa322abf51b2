/// Weighted walks whose counts may fall short for a while, and may even be negative.
///
/// Each subset constraint is given to one walk, its *owner*. A count is *short* if it is negative,
/// or if it is 0 although the walk owns a subset that needs the arc. The counts of each walk are
/// always conserved. So once none is short, and each walk is connected, they are real walks that
/// meet the subsets.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "walks/counts.hpp"

namespace dilworth {

class SignedWalks {
 public:
  struct Shortfall {
    int walk;
    ContractedArc arc;
  };

  static constexpr int kNoOwner = -1;

  explicit SignedWalks(const WalkNetwork& network) : network_(network) {}

  /// Starts from counts that are not negative, and with no owners.
  void reset(WeightedWalks walks);

  const WeightedWalks& walks() const { return walks_; }
  int size() const { return static_cast<int>(walks_.size()); }
  double weight(int walk) const { return walks_[walk].weight; }
  Offset count(int walk, ContractedArc arc) const { return walks_[walk].counts[arc]; }
  /// Returns how far a count can fall before it is short. It is negative if it is short already.
  Offset surplus(int walk, ContractedArc arc) const {
    return count(walk, arc) - (demands_[walk][arc] > 0 ? 1 : 0);
  }

  Offset num_short() const { return num_short_; }
  /// Returns one of the short counts, of which there must be one, in amortised constant time.
  Shortfall random_shortfall(Random& random);

  void add_cycle(int walk, const std::vector<Step>& cycle, Offset times);
  /// Moves some of a walk's weight to a new last walk with the same counts, which owns nothing.
  void split(int walk, double weight);

  int owner(Offset subset) const { return owners_[subset]; }
  /// Gives a subset to a walk, which then has to take `arcs`.
  void set_owner(Offset subset, int walk, std::vector<ContractedArc> arcs);
  const std::vector<ContractedArc>& needed_arcs(Offset subset) const { return needed_[subset]; }

 private:
  /// Calls `change`, which alters the surplus of one count, and keeps track of the short ones.
  template <typename Change>
  void update(int walk, ContractedArc arc, const Change& change);

  const WalkNetwork& network_;
  WeightedWalks walks_;
  /// For each walk and arc, how many of the walk's subsets need the arc.
  std::vector<std::vector<int>> demands_;
  std::vector<int> owners_;
  std::vector<std::vector<ContractedArc>> needed_;
  /// Every short count, and some that are short no longer.
  std::vector<Shortfall> shortfalls_;
  Offset num_short_ = 0;
};

}  // namespace dilworth
