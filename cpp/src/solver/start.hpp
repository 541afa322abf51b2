/// Chooses the flow that push-relabel starts from, by cheap facts about the graph.
///
/// The sweep (sweep.hpp) solves long, thin graphs outright, and very sparse ones too. The greedy
/// matching (greedy_matching.hpp) is several times quicker on a graph whose edges are many and
/// long, which the sweep would not solve. It is also the better start where the sweep has carried
/// many paths far, as in a deep circuit.
#pragma once

#include <optional>

#include "flow/cut.hpp"
#include "flow/network.hpp"
#include "flow/tuning.hpp"
#include "solver/sweep.hpp"

namespace dilworth {

struct Start {
  /// A cut, if the flow is known to be minimum.
  std::optional<Cut> cut;
  /// Whether the flow is the sweep's, and not the greedy matching.
  bool is_swept = false;
};

/// Reduces the flow of a network that has a path of one vertex for each unit of demand. Time
/// O(n + m).
template <typename Amount>
Start find_start(FlowNetwork<Amount>& network, PredecessorRule rule, const Tuning& tuning);

/// Replaces a minimum path cover from the sweep by a shorter one, if it is long and one is found in
/// about the time that writing its paths would take.
void shorten_swept_cover(PathNetwork& network, int threads, const Tuning& tuning = kDefaultTuning);

}  // namespace dilworth
