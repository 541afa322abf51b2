/// Series and parallel reductions (Valdes, Tarjan and Lawler, 1982), which keep the minimum flow.
///
/// A *part* is a piece of the graph that meets the rest only at its tail and its head, as an edge
/// does. Its demand is the fewest paths from tail to head that meet the demands inside it. A vertex
/// with one part on each side joins them *in series*, which takes the greatest of the three
/// demands. Two parts with the same ends are joined *in parallel*, which takes the sum.
///
/// What is left, with one vertex for the inside of each part, is the *kernel*. That of a graph of
/// nested forks and joins has three vertices. The other engines are slow on such a graph, as excess
/// has to pass through each fork and join around it.
#pragma once

#include <functional>
#include <vector>

#include "flow/network.hpp"
#include "flow/tuning.hpp"

namespace dilworth {

/// Finds a minimum flow on a graph on ranks, with the given demands.
template <typename Amount>
using KernelSolver = std::function<FlowNetwork<Amount>(const Graph&, std::vector<Amount>)>;

/// Makes the flow minimum and returns true, if the kernel is much smaller than the network.
/// Otherwise it changes nothing. Paths must be allowed to share vertices. Expected time O(n + m),
/// besides that of `solve`.
template <typename Amount>
bool solve_series_parallel(FlowNetwork<Amount>& network, const KernelSolver<Amount>& solve,
                           const Tuning& tuning);

}  // namespace dilworth
