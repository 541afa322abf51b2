/// The figures that describe a digraph.
#pragma once

#include "dilworth/graph/graph.hpp"

namespace dilworth {

struct Summary {
  /// Ignoring the directions of the edges.
  Vertex components = 0;
  Vertex strong_components = 0;
  /// The strong components that hold a cycle, which may be a loop.
  Vertex cyclic_components = 0;
  Vertex width = 0;
  /// In edges. A strong component counts as one vertex.
  Vertex longest_path = 0;
};

Summary summarize(const Graph& graph, int threads = 0);

}  // namespace dilworth
