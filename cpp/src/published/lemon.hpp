/// Adapters to the solvers of the LEMON library (Dezső, Jüttner and Kovács, 2011), each with its
/// default settings. In a build without LEMON they throw `Error`.
#pragma once

#include "dilworth/cover/methods.hpp"
#include "flow/network.hpp"

namespace dilworth {

bool has_lemon();

/// Makes the flow minimum by a maximum flow in its residual network.
void lemon_preflow(PathNetwork& network);

/// Replaces the flow by a minimum one, as a flow of least cost. The source supplies as many units
/// as there are paths now. A unit that starts a path costs 1, and the rest bypass the graph for
/// free. With `shortest`, each visit to a vertex costs 1 and a path n + 1, more than it could ever
/// save. `solver` is one of the four methods that are named after such a solver.
void lemon_min_cost_flow(PathNetwork& network, Method solver, bool shortest);

}  // namespace dilworth
