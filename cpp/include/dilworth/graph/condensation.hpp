/// Strongly connected components (Tarjan, 1972), with an explicit stack. Time O(n + m).
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

struct Condensation {
  /// A vertex for each component, numbered so that every edge goes to a higher number.
  /// It has no loops and no repeated edges.
  Graph dag;
  /// The component of each vertex of the original graph.
  std::vector<Vertex> component;
};

Condensation condense(const Graph& graph);

}  // namespace dilworth
