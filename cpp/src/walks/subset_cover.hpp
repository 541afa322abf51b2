/// Few walks that take the wanted arcs of a network and also meet its subset constraints.
///
/// One walk can take a set of arcs if and only if it can take each two of them, so the fewest such
/// walks are a minimum colouring, which is NP-hard. The colouring here is by the iterated greedy
/// method (Culberson, 1992): first fit, repeated with the tasks grouped by their former colours,
/// which never adds a colour.
#pragma once

#include <vector>

#include "walks/counts.hpp"

namespace dilworth {

struct SubsetCover {
  /// This is empty if no way was found to meet a subset that can spare some edges.
  std::vector<Counts> walks;
  /// No fewer walks are enough.
  int lower_bound = 0;
};

/// Returns at least `least_walks` walks, which share the work inside each strongly connected
/// component. It takes a share of `seconds`, and then finishes the first round in haste. A round
/// takes O(k s log s) time for k walks and s arcs in all the tasks, and as many queries of a
/// reachability index.
SubsetCover cover_with_subsets(const WalkNetwork& network, const std::vector<bool>& is_wanted,
                               int least_walks, double seconds);

}  // namespace dilworth
