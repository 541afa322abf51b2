/// Minimum flow by push-relabel (Goldberg and Tarjan, 1988), with global relabelling.
///
/// The textbook algorithm pushes excess toward the sink. The code here pushes each deficit backward
/// along residual arcs until it meets an excess. Run on the mirror image of the network
/// (flow/network_view.hpp), it pushes excess forward. It takes the direction in which fewer nodes
/// have to move, and turns round if what moves has gathered at a few nodes.
///
/// A deficit that can reach no excess is simply a path that starts there. So the flow is feasible
/// after every push, no second phase is needed, and the solver can resume from any flow. Time
/// O(n^2 m) at worst, and in practice a few dozen passes over the network. Memory O(n).
/// Threads share the relabellings and the choice of pushes, and do not change the result.
#pragma once

#include <limits>
#include <optional>

#include "base/team.hpp"
#include "flow/cut.hpp"
#include "flow/network.hpp"
#include "flow/tuning.hpp"

namespace dilworth {

struct PushRelabelLimits {
  /// The solver gives up after so many global relabellings.
  Offset most_relabels = std::numeric_limits<Offset>::max();
  /// It gives up if a global relabelling reaches more nodes with a deficit than this.
  Offset most_active = std::numeric_limits<Offset>::max();
  /// It gives up rather than turn round more often than this.
  int most_turnarounds = std::numeric_limits<int>::max();
};

struct PushRelabelCounters {
  Offset pushes = 0;
  Offset global_relabels = 0;
};

/// Makes the flow minimum, adds to `counters`, and returns a cut. If it gives up, it leaves a
/// feasible flow and returns nothing.
template <typename Amount>
std::optional<Cut> push_relabel(FlowNetwork<Amount>& network, const PushRelabelLimits& limits,
                                Team& team, PushRelabelCounters& counters, const Tuning& tuning);

}  // namespace dilworth
