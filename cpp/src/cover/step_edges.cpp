#include "cover/step_edges.hpp"

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "graph/builder.hpp"

namespace dilworth {

std::vector<Offset> edges_of_steps(const Graph& graph, const Paths& paths, Span<Cost> costs) {
  const Vertex n = graph.num_vertices();
  std::vector<Offset> result = make_array<Offset>(paths.offsets.back() - paths.size());
  // The steps are grouped by tail, so that each row of the graph is read once.
  const auto [first, steps] = GraphBuilder::sort_by_tail<Offset>(n, [&](const auto& visit) {
    for (Offset i = 0; i < paths.size(); ++i) {
      for (Offset at = paths.offsets[i]; at + 1 < paths.offsets[i + 1]; ++at) {
        visit(paths.vertices[at], at - i);
        result[at - i] = paths.vertices[at + 1];
      }
    }
  });

  std::vector<Offset> edge_to = make_array(n, kNoEdge);
  Poller poller;
  for (Vertex u = 0; u < n; ++u) {
    if (first[u] == first[u + 1]) continue;
    const Offset row = graph.offsets()[u];
    for (Offset edge = row; edge < graph.offsets()[u + 1]; ++edge) {
      Offset& known = edge_to[graph.heads()[edge]];
      if (known < row || (!costs.empty() && costs[edge] < costs[known])) known = edge;
    }
    for (Offset i = first[u]; i < first[u + 1]; ++i) {
      Offset& head_then_edge = result[steps[i]];
      head_then_edge = edge_to[head_then_edge] < row ? kNoEdge : edge_to[head_then_edge];
    }
    poller.tick(graph.successors(u).size() + first[u + 1] - first[u]);
  }
  return result;
}

}  // namespace dilworth
