/// The random DAGs of "Practical Minimum Path Cover" (Cáceres, Mumey, Toivonen and Tomescu, 2024).
///
/// They use integer arithmetic and a random number generator of their own, so a seed gives the same
/// graph on every platform. Rows are in increasing order. Each throws `InputError` for counts that
/// no graph has.
#pragma once

#include <cstdint>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

struct GeneratorOptions {
  std::uint64_t seed = 0;
  /// Renames the vertices at random. Otherwise every edge goes to a higher id.
  bool shuffle = false;
};

/// Exactly `num_edges` distinct edges, chosen uniformly among those that respect a fixed order.
Graph random_dag(Vertex num_vertices, Offset num_edges, const GeneratorOptions& options = {});

enum class PartSizes : std::uint8_t {
  /// Each vertex goes to a uniformly chosen part, as the paper's text says.
  kEven,
  /// A shuffled list of the vertices is cut at random places, which gives the widths in its
  /// Table 2.
  kUneven,
};

/// The random DAG, with its vertices dealt at random into `num_paths` parts and each part joined
/// into a path. The width is at most `num_paths`.
Graph random_path_partition(Vertex num_vertices, Offset num_edges, Vertex num_paths,
                            const GeneratorOptions& options = {},
                            PartSizes sizes = PartSizes::kEven);

/// The transitive closure of the random DAG.
Graph random_closure(Vertex num_vertices, Offset num_edges, const GeneratorOptions& options = {});

}  // namespace dilworth
