/// The vertices where walks may start and end, and the checks that safe sequences and networks
/// share.
#pragma once

#include <string>
#include <vector>

#include "dilworth/base/errors.hpp"
#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// Throws `InputError` for an id that is out of range. `kind` is "vertex" or "edge".
inline void check_id(Offset id, std::size_t count, const std::string& kind) {
  if (id < 0 || id >= static_cast<Offset>(count))
    throw InputError("the graph has no " + kind + " " + std::to_string(id));
}

/// Checks each id, and sets `marks[id]`.
template <typename Id>
void mark(const std::vector<Id>& ids, std::vector<bool>& marks, const std::string& kind) {
  for (const Id id : ids) {
    check_id(id, marks.size(), kind);
    marks[id] = true;
  }
}

/// Where walks may start and end: at the graph's own sources and sinks, and at some extra vertices.
struct Terminals {
  Terminals(const Graph& graph, const std::vector<Vertex>& extra_starts,
            const std::vector<Vertex>& extra_ends)
      : is_source(graph.num_vertices(), true), is_end(graph.num_vertices()) {
    for (const Vertex v : graph.heads()) is_source[v] = false;
    for (Vertex v = 0; v < graph.num_vertices(); ++v) is_end[v] = graph.successors(v).empty();
    is_start = is_source;
    mark(extra_starts, is_start, "vertex");
    mark(extra_ends, is_end, "vertex");
  }

  /// Whether no edge enters the vertex. The starts are these vertices and the extra ones.
  std::vector<bool> is_source;
  std::vector<bool> is_start;
  std::vector<bool> is_end;
};

inline Message mention_edge(Vertex tail, Vertex head) {
  return "the edge from " + mention_vertex(tail) + " to " + mention_vertex(head);
}

/// Returns the error for an edge that has to be covered but is on no walk.
inline InfeasibleError edge_on_no_walk(Vertex tail, Vertex head) {
  return InfeasibleError(mention_edge(tail, head) + " is on no walk from a start to an end");
}

}  // namespace dilworth
