/// The pseudoflow algorithm (Hochbaum, 2008), with the highest-label rule.
///
/// With demands of many sizes, a push mostly splits its deficit in two, and push-relabel needs five
/// to ten times as many global relabellings. Pseudoflow is hardly slowed by that, nor by hubs.
///
/// It keeps all the flow on a forest of the nodes, and each tree's excess or deficit at its root. A
/// tree with an excess is *strong*. A *merger* hangs a strong tree from another by an arc of the
/// network, and pushes the excess to the new root. Where an arc on the way has too little flow to
/// give up, the tree *splits*. Distance labels choose the mergers. No arc has an upper bound, so
/// the arcs outside the forest have no flow, and are only ever followed forward.
///
/// Its trees can get deep. So it gives up after O(n + m) steps, and leaves the rest to
/// push-relabel, which in any case proves the result. Memory O(n).
#pragma once

#include "flow/network.hpp"
#include "flow/tuning.hpp"

namespace dilworth {

/// Reduces the flow, nearly always to a minimum, and returns the number of mergers. The paths must
/// be allowed to share vertices.
template <typename Amount>
Offset pseudoflow(FlowNetwork<Amount>& network, const Tuning& tuning);

}  // namespace dilworth
