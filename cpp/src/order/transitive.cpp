#include "dilworth/order/transitive.hpp"

#include <algorithm>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "cover/checks.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "graph/vertex_set.hpp"
#include "order/reduction.hpp"

namespace dilworth {
namespace {

/// The strongly connected components, as nodes numbered by topological rank, and the transitive
/// reduction of the DAG that they form.
struct ReducedCondensation {
  ReducedCondensation(const Graph& graph, bool allow_cycles, const IndexOptions& options)
      : node_of(graph.num_vertices()) {
    Recorder recorder;
    const AcyclicView view(graph, allow_cycles, recorder);
    reduction = reduce_on_ranks(view, options);
    const Vertex count = reduction.num_vertices();
    for (Vertex v = 0; v < graph.num_vertices(); ++v) node_of[v] = view.rank_of(v);
    std::tie(members.offsets, members.vertices) =
        GraphBuilder::sort_by_tail(count, [this](const auto& visit) {
          for (Vertex v = 0; v < static_cast<Vertex>(node_of.size()); ++v) visit(node_of[v], v);
        });
    is_cyclic = view.is_condensed() ? cyclic_components(graph, node_of, count)
                                    : std::vector<bool>(count, false);
  }

  std::vector<Vertex> node_of;
  Graph reduction;
  /// The vertices of each node, in increasing order.
  Paths members;
  std::vector<bool> is_cyclic;
};

/// Makes `reached` the nodes that a node reaches by one or more edges, and lists them. The time is
/// linear in the number of edges of the reduction that it reaches.
Span<Vertex> descendants(const ReducedCondensation& reduced, Vertex node, VertexSet& reached) {
  reached.clear();
  if (reduced.is_cyclic[node]) reached.insert(node);
  for (Offset expanded = reached.members().size();; node = reached.members()[expanded++]) {
    for (const Vertex next : reduced.reduction.successors(node)) reached.insert(next);
    if (expanded == reached.members().size()) return reached.members();
  }
}

/// Throws `CapacityError` if a lower bound on the size of the closure, found in linear time,
/// already exceeds the memory. A node reaches its own vertices and at least as many others as any
/// one of its successors does.
void check_closure_can_fit(const ReducedCondensation& reduced) {
  std::vector<Offset> reached(reduced.reduction.num_vertices(), 0);
  Offset total = 0;
  for (Vertex node = reduced.reduction.num_vertices() - 1; node >= 0; --node) {
    for (const Vertex next : reduced.reduction.successors(node)) {
      reached[node] = std::max(reached[node], reached[next]);
    }
    const Offset size = reduced.members[node].size();
    reached[node] += size;
    total += size * (reached[node] - 1);
  }
  require_memory(total, sizeof(Vertex), "or more edges of the closure");
}

}  // namespace

Graph transitive_closure(const Graph& graph, const IndexOptions& options) {
  const ReducedCondensation reduced(graph, true, options);
  check_closure_can_fit(reduced);
  VertexSet reached(reduced.reduction.num_vertices());
  Poller poller;
  std::vector<Offset> degree(reduced.members.size(), 0);
  Offset total = 0;
  for (Vertex node = 0; node < reduced.members.size(); ++node) {
    for (const Vertex next : descendants(reduced, node, reached))
      degree[node] += reduced.members[next].size();
    poller.tick(1 + degree[node]);
    total += degree[node] * reduced.members[node].size();
    if (node % 256 == 0) require_memory(total, sizeof(Vertex), "or more edges of the closure");
  }
  require_memory(total, sizeof(Vertex), "edges of the closure");

  GraphBuilder builder(graph.num_vertices(), total);
  for (const Vertex node : reduced.node_of) {
    for (const Vertex next : descendants(reduced, node, reached)) {
      for (const Vertex v : reduced.members[next]) builder.add(v);
    }
    builder.close_row();
    InterruptScope::poll();
  }
  return std::move(builder).finish();
}

Graph transitive_reduction(const Graph& graph, bool condense, const IndexOptions& options) {
  const ReducedCondensation reduced(graph, condense, options);
  return GraphBuilder::collect(graph.num_vertices(), [&reduced](const auto& visit) {
    for (Vertex node = 0; node < reduced.members.size(); ++node) {
      const Span<Vertex> component = reduced.members[node];
      for (Offset i = 0; reduced.is_cyclic[node] && i < component.size(); ++i)
        visit(component[i], component[(i + 1) % component.size()]);
      for (const Vertex next : reduced.reduction.successors(node))
        visit(component.front(), reduced.members[next].front());
    }
  });
}

Graph redundant_edges(const Graph& graph, bool condense, const IndexOptions& options) {
  const ReducedCondensation reduced(graph, condense, options);
  const Vertex count = reduced.reduction.num_vertices();
  return GraphBuilder::collect(graph.num_vertices(), [&](const auto& visit) {
    // For each node, the last node with an edge to it in the reduction, and the edge that stays.
    std::vector<Vertex> joined_to(count, kNoVertex);
    std::vector<Edge> link(count);
    Poller poller;
    for (Vertex node = 0; node < count; ++node) {
      for (const Vertex next : reduced.reduction.successors(node)) {
        joined_to[next] = node;
        link[next].tail = kNoVertex;
      }
      for (const Vertex tail : reduced.members[node]) {
        poller.tick(1 + graph.successors(tail).size());
        for (const Vertex head : graph.successors(tail)) {
          const Vertex next = reduced.node_of[head];
          if (next == node) continue;
          const bool is_joined = joined_to[next] == node;
          if (is_joined && link[next].tail == kNoVertex) link[next] = {tail, head};
          if (!is_joined || link[next].tail != tail || link[next].head != head) visit(tail, head);
        }
      }
    }
  });
}

void verify(const Graph& graph, const ChainCover& cover) {
  const Paths& chains = cover.chains;
  check_sequences(graph, chains);
  check_all_visited(graph, chains);
  if (static_cast<Offset>(chains.vertices.size()) != graph.num_vertices()) {
    throw VerificationError("the chains share a vertex");
  }
  check_proof(graph, cover.antichain, chains.size());

  std::vector<Vertex> from;
  std::vector<Vertex> to;
  for (Offset i = 0; i < chains.size(); ++i) {
    from.insert(from.end(), chains[i].begin(), chains[i].end() - 1);
    to.insert(to.end(), chains[i].begin() + 1, chains[i].end());
  }
  const auto reaches = std::make_unique<bool[]>(from.size());  // NOLINT(modernize-avoid-c-arrays)
  ReachabilityIndex(graph, {0, 1}).reaches(Span<Vertex>(from), to, reaches.get(), 1);
  for (std::size_t i = 0; i < from.size(); ++i) {
    if (reaches[i]) continue;
    throw VerificationError(mention_vertex(from[i]) + " does not reach " + mention_vertex(to[i]) +
                            ", which follows it in a chain");
  }
}

}  // namespace dilworth
