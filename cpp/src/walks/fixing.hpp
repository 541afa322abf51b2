/// What safe sequences settle about the walks of any solution (section 4 of the paper).
#pragma once

#include <vector>

#include "walks/network.hpp"

namespace dilworth {

struct FixedWalk {
  /// How often its safe sequence has each arc.
  Counts at_least;
  /// Whether the arc is on some walk that holds the sequence.
  std::vector<bool> is_usable;
};

/// One for each of some incompatible safe sequences. They are as many as a cover of the required
/// arcs has walks, which leaves the fewest walks interchangeable, and then as long as can be.
std::vector<FixedWalk> fix_walks(const WalkNetwork& network);

}  // namespace dilworth
