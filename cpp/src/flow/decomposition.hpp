#pragma once

#include "dilworth/graph/paths.hpp"
#include "flow/network.hpp"

namespace dilworth {

/// Splits a flow into paths, writing vertex v as `name[v]`. Uses the flow up.
/// Time O(total length of the paths + n + m).
Paths decompose(PathNetwork&& network, Span<Vertex> name);

}  // namespace dilworth
