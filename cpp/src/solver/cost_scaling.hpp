/// Solves an assignment problem of assignment.hpp by cost scaling (Goldberg and Tarjan, 1990), in a
/// time that depends little on how many path ends compete.
///
/// One more node supplies the deficits that are left over, which makes it a minimum-cost flow. A
/// flow is *ε-optimal* if no residual arc has a reduced cost below -ε, and an arc is *admissible*
/// if its reduced cost is negative. Each *phase* divides ε, and restores ε-optimality by pushing
/// and relabelling. Costs are multiplied by more than the number of nodes, so ε = 1 is optimal.
///
/// Time O(n^2 m log(nC)) for costs up to C, and in practice some hundred passes over the edges,
/// but thousands on nested forks and joins. Memory is 48 bytes an edge, or 80 if prices need 128
/// bits.
#pragma once

#include <functional>
#include <optional>

#include "solver/assignment.hpp"

namespace dilworth {

/// Is told, every few passes over the network, how many have been made. Returns whether to give up.
using GivesUp = std::function<bool(Offset passes)>;

/// `Price` is `Cost` or `CostSum`, and must hold 2^8 n^2 times the largest cost. The rows are
/// copied before `gives_up` is first called.
template <typename Price>
std::optional<Assignment> assign_by_scaling(const CompactRows& successors, Sharing sharing,
                                            const GivesUp& gives_up);

}  // namespace dilworth
