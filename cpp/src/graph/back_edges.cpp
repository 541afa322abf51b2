#include "graph/back_edges.hpp"

#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/graph/topological_order.hpp"
#include "graph/builder.hpp"
#include "graph/traversal.hpp"

namespace dilworth {
namespace {

bool has_back_edges(const Graph& graph) {
  try {
    heights(graph);
    return false;
  } catch (const CycleError&) {
    return true;
  }
}

std::vector<Vertex> order_of_preference(const Graph& reversed, const std::vector<Vertex>& guide) {
  const Vertex n = reversed.num_vertices();
  std::vector<Vertex> order;
  std::vector<bool> is_listed(n, false);
  Poller poller;
  const auto list = [&](Vertex v) {
    if (!is_listed[v]) order.push_back(v);
    is_listed[v] = true;
    poller.tick();
  };
  for (const Vertex v : guide) list(v);
  for (Vertex v = 0; v < n; ++v) {
    if (reversed.successors(v).empty()) list(v);
  }
  for (Vertex v = 0; v < n; ++v) list(v);
  return order;
}

/// Returns, for each vertex, how many others the search leaves before it.
std::vector<Vertex> finishing_times(const Graph& graph, const std::vector<Vertex>& roots) {
  std::vector<Vertex> time(graph.num_vertices());
  std::vector<bool> is_entered(graph.num_vertices(), false);
  Vertex num_finished = 0;
  search_depth_first(
      graph, roots, [&](Vertex v) { return !is_entered[v]; },
      [&](Vertex v) { is_entered[v] = true; }, [&](Vertex v) { time[v] = num_finished++; });
  return time;
}

}  // namespace

Graph without_back_edges(const Graph& graph, const std::vector<Vertex>& guide) {
  if (!has_back_edges(graph)) return graph;
  const Vertex n = graph.num_vertices();
  const Graph reversed = graph.reversed();
  const std::vector<Vertex> order = order_of_preference(reversed, guide);
  const Graph with_sorted_rows = GraphBuilder::collect(n, [&](const auto& visit) {
    for (const Vertex v : order) {
      for (const Vertex u : reversed.successors(v)) visit(u, v);
    }
  });
  // The head of any edge but a back edge finishes before its tail.
  const std::vector<Vertex> time = finishing_times(with_sorted_rows, order);
  return GraphBuilder::collect(n, [&](const auto& visit) {
    for_each_edge(graph, [&](Vertex u, Vertex v) {
      if (time[v] < time[u]) visit(u, v);
    });
  });
}

}  // namespace dilworth
