#include "dilworth/walks/safe_sequences.hpp"

#include <string>
#include <utility>

#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "walks/extensions.hpp"
#include "walks/terminals.hpp"

namespace dilworth {
namespace {

/// Adds a source before the starts and a sink after the ends, as the last two vertices.
Graph with_terminals(const Graph& graph, const Terminals& terminals) {
  const Vertex n = graph.num_vertices();
  const auto num_originals = static_cast<Vertex>(terminals.is_start.size());
  check_vertex_count(Offset{n} + 2);
  GraphBuilder builder(n + 2, graph.num_edges());
  for (Vertex v = 0; v < n; ++v) {
    builder.add(graph.successors(v));
    if (v < num_originals && terminals.is_end[v]) builder.add(n + 1);
    builder.close_row();
  }
  for (Vertex v = 0; v < num_originals; ++v) {
    if (terminals.is_start[v]) builder.add(v);
  }
  builder.close_row();
  builder.close_row();
  return std::move(builder).finish();
}

enum class SequenceOf : bool { kVertices, kEdges };
enum class Sequences : bool { kMaximal, kIncompatible };

/// Checks that every member of the subset is on a walk, and reads the sequences from the dominator
/// trees. For sequences of edges, each edge is subdivided by a vertex that stands for it.
Paths find_sequences(const Graph& graph, const SafetyOptions& options, Sequences which,
                     SequenceOf kind) {
  const Terminals terminals(graph, options.extra_starts, options.extra_ends);
  const bool of_edges = kind == SequenceOf::kEdges;
  const Graph inner = of_edges ? subdivided(graph) : graph;
  const Vertex n = inner.num_vertices();
  const Vertex first = of_edges ? graph.num_vertices() : 0;
  const Extensions extensions(with_terminals(inner, terminals), n, n + 1, first, n - first);
  std::vector<bool> is_wanted(n - first, !options.subset);
  if (options.subset) mark(*options.subset, is_wanted, of_edges ? "edge" : "vertex");
  for (Vertex member = 0; member < n - first; ++member) {
    if (!is_wanted[member] || extensions.is_on_a_walk(member)) continue;
    if (of_edges) throw edge_on_no_walk(tail_of(graph, member), graph.heads()[member]);
    throw InfeasibleError(mention_vertex(member) + " is on no walk from a start to an end");
  }
  return which == Sequences::kMaximal ? extensions.maximal(is_wanted)
                                      : extensions.incompatible(is_wanted);
}

}  // namespace

Paths maximal_safe_sequences(const Graph& graph, const SafetyOptions& options) {
  return find_sequences(graph, options, Sequences::kMaximal, SequenceOf::kVertices);
}

Paths maximal_safe_edge_sequences(const Graph& graph, const SafetyOptions& options) {
  return find_sequences(graph, options, Sequences::kMaximal, SequenceOf::kEdges);
}

Paths incompatible_safe_sequences(const Graph& graph, const SafetyOptions& options) {
  return find_sequences(graph, options, Sequences::kIncompatible, SequenceOf::kVertices);
}

Paths incompatible_safe_edge_sequences(const Graph& graph, const SafetyOptions& options) {
  return find_sequences(graph, options, Sequences::kIncompatible, SequenceOf::kEdges);
}

}  // namespace dilworth
