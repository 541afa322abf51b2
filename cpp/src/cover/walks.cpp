/// Turns a cover of the condensation into a cover of a graph with cycles.
#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "cover/acyclic_view.hpp"
#include "cover/component_router.hpp"
#include "cover/component_trees.hpp"
#include "graph/builder.hpp"

namespace dilworth {
namespace {

/// Finds, for each step of the paths, an edge of the graph between the two components. Of several,
/// it takes the one nearest to their roots, which makes the tree routes short.
class Bridges {
 public:
  Bridges(const Graph& graph, const std::vector<Vertex>& component, const ComponentTrees& trees,
          const Paths& paths)
      : trees_(trees),
        steps_(list_steps(paths)),
        edges_(make_array<Edge>(steps_.num_edges(), {kNoVertex, kNoVertex})) {
    Poller poller;
    for (Vertex u = 0; u < graph.num_vertices(); ++u) {
      const Vertex from = component[u];
      poller.tick(1 + graph.successors(u).size());
      if (steps_.successors(from).empty()) continue;
      for (const Vertex v : graph.successors(u)) {
        if (component[v] != from) offer({u, v}, from, component[v]);
      }
    }
  }

  Edge between(Vertex from, Vertex to) const {
    if (is_obvious(from, to)) return {trees_.root(from), trees_.root(to)};
    return edges_[position(from, to)];
  }

 private:
  static constexpr Offset kNoStep = -1;

  /// Between two single vertices there is only one edge to choose, so it is not stored.
  bool is_obvious(Vertex from, Vertex to) const {
    return trees_.is_single_vertex(from) && trees_.is_single_vertex(to);
  }

  /// Returns the graph of the steps that are not obvious, with its rows in increasing order.
  Graph list_steps(const Paths& paths) const {
    const auto for_each_step_backward = [&](const auto& visit) {
      Poller poller;
      for (Offset i = 0; i < paths.size(); ++i) {
        const Span<Vertex> path = paths[i];
        for (Offset j = 1; j < path.size(); ++j) {
          if (!is_obvious(path[j - 1], path[j])) visit(path[j], path[j - 1]);
        }
        poller.tick(path.size());
      }
    };
    return GraphBuilder::collect(trees_.num_components(), for_each_step_backward).reversed();
  }

  /// The position of a step among the edges of `steps_`, or `kNoStep`.
  Offset position(Vertex from, Vertex to) const {
    const Span<Vertex> row = steps_.successors(from);
    const Vertex* const at = std::lower_bound(row.begin(), row.end(), to);
    return at != row.end() && *at == to ? at - steps_.heads().begin() : kNoStep;
  }

  void offer(Edge edge, Vertex from, Vertex to) {
    const Offset step = position(from, to);
    if (step == kNoStep) return;
    Edge& best = edges_[step];
    if (best.tail == kNoVertex || distance_to_roots(edge) < distance_to_roots(best)) best = edge;
  }

  Offset distance_to_roots(Edge edge) const {
    const Place tail = trees_.place_of(edge.tail);
    const Place head = trees_.place_of(edge.head);
    return Offset{tail < 0 ? 0 : trees_.distance_from_root(tail)} +
           (head < 0 ? 0 : trees_.distance_to_root(head));
  }

  const ComponentTrees& trees_;
  Graph steps_;
  std::vector<Edge> edges_;
};

}  // namespace

/// The first walk to enter a component visits all of its vertices that need a visit, and the others
/// cross it by a short route.
Paths AcyclicView::walks_of(Paths paths, Recorder& recorder, Span<std::int32_t> demand) const {
  if (!condensation_) return paths;
  const ComponentTrees trees(graph_, *condensation_);
  const Bridges bridges(graph_, condensation_->component, trees, paths);
  ComponentRouter router(trees, condensation_->component);
  for (Vertex v = 0; v < demand.size(); ++v) {
    if (demand[v] == 0) router.exempt(v);
  }
  Paths walks;
  Poller poller;
  for (Offset i = 0; i < paths.size(); ++i) {
    const Span<Vertex> path = paths[i];
    walks.vertices.push_back(trees.root(path.front()));
    router.tour(walks.vertices);
    for (Offset j = 1; j < path.size(); ++j) {
      const Edge bridge = bridges.between(path[j - 1], path[j]);
      router.travel(walks.vertices, bridge.tail);
      walks.vertices.push_back(bridge.head);
      router.tour(walks.vertices);
      poller.tick();
    }
    walks.close_path();
  }
  recorder.end_phase("walks");
  return walks;
}

}  // namespace dilworth
