/// Turns the bidirected graph of a GFA file into a digraph.
///
/// A link also stands for its reverse complement. A connected component therefore either falls into
/// two mirror-image strands, of which one is kept, or has links that join them, and then both
/// orientations of its segments are vertices.
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/io/names.hpp"
#include "graph/edge_buffer.hpp"

namespace dilworth {

/// A segment with an orientation: twice its id, plus 1 if it is reversed.
using Oriented = Vertex;

inline constexpr Vertex kMaxSegments = kMaxVertices / 2;

inline Oriented orient(Vertex segment, bool is_reversed) {
  return 2 * segment + (is_reversed ? 1 : 0);
}
inline Vertex segment_of(Oriented oriented) { return oriented / 2; }
inline bool is_reversed(Oriented oriented) { return oriented % 2 != 0; }
inline Oriented flip(Oriented oriented) { return oriented ^ 1; }

/// Returns the oriented segment of each vertex, in increasing order. Of two strands it keeps the
/// one with more forward segments, or in a tie the one on which the first segment is forward.
/// `links` join oriented segments. Time about O(n + m).
std::vector<Oriented> choose_strands(Vertex num_segments, const EdgeBuffer& links);

/// Returns the links, and their reverse complements, as edges between the chosen vertices.
EdgeBuffer link_strands(Vertex num_segments, const std::vector<Oriented>& chosen,
                        const EdgeBuffer& links);

/// Returns the names of the chosen vertices, such as "s1+".
Names name_strands(const Names& segments, const std::vector<Oriented>& chosen);

}  // namespace dilworth
