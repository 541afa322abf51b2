#include "cover/component_router.hpp"

#include <algorithm>
#include <utility>

#include "graph/builder.hpp"

namespace dilworth {
namespace {

Graph list_members(const std::vector<Vertex>& component) {
  const auto n = static_cast<Vertex>(component.size());
  return GraphBuilder::collect(n, [&](const auto& visit) {
    for (Vertex v = 0; v < n; ++v) visit(component[v], v);
  });
}

Graph inner_edges(const Graph& graph, const std::vector<Vertex>& component) {
  GraphBuilder inner(graph.num_vertices());
  Poller poller;
  for (Vertex u = 0; u < graph.num_vertices(); ++u) {
    for (const Vertex v : graph.successors(u)) {
      if (component[u] == component[v]) inner.add(v);
    }
    inner.close_row();
    poller.tick(1 + graph.successors(u).size());
  }
  return std::move(inner).finish();
}

/// Extends `walk` down a tree from its last vertex, an ancestor of `target`.
void descend(std::vector<Vertex>& walk, const std::vector<Vertex>& parent, Vertex target) {
  const auto length = static_cast<Offset>(walk.size());
  const Vertex ancestor = walk.back();
  for (Vertex v = target; v != ancestor; v = parent[v]) walk.push_back(v);
  std::reverse(walk.begin() + length, walk.end());
}

}  // namespace

ComponentRouter::ComponentRouter(const Graph& graph, const Condensation& condensation)
    : component_(condensation.component),
      members_(list_members(component_)),
      inner_(inner_edges(graph, component_)),
      visited_(graph.num_vertices(), 0),
      toured_(condensation.dag.num_vertices(), 0),
      search_parent_(graph.num_vertices(), kNoVertex) {
  from_root_ = grow_forest(inner_);
  to_root_ = grow_forest(inner_.reversed());
}

ComponentRouter::Forest ComponentRouter::grow_forest(const Graph& inner) {
  const Vertex n = inner.num_vertices();
  Forest forest{std::vector<Vertex>(n, kNoVertex), std::vector<Vertex>(n, 0)};
  std::vector<Vertex> queue;
  for (Vertex v = 0; v < n; ++v) {
    if (root(component_[v]) != v) continue;
    forest.parent[v] = v;
    queue.push_back(v);
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const Vertex u = queue[i];
    for (const Vertex v : inner.successors(u)) {
      if (forest.parent[v] != kNoVertex) continue;
      forest.parent[v] = u;
      forest.depth[v] = forest.depth[u] + 1;
      queue.push_back(v);
    }
    poller_.tick(1 + inner.successors(u).size());
  }
  return forest;
}

void ComponentRouter::tour(std::vector<Vertex>& walk) {
  const Vertex component = component_[walk.back()];
  if (std::exchange(toured_[component], 1) != 0) return;
  visited_[walk.back()] = 1;
  const auto is_new = [this](Vertex v) { return visited_[v] == 0; };
  for (const Vertex member : members_.successors(component)) {
    while (is_new(member)) {
      std::size_t step = walk.size();
      go_to_nearest(walk, is_new, member);
      for (; step < walk.size(); ++step) visited_[walk[step]] = 1;
    }
  }
}

void ComponentRouter::travel(std::vector<Vertex>& walk, Vertex target) {
  if (walk.back() == target) return;
  go_to_nearest(walk, [target](Vertex v) { return v == target; }, target);
}

template <typename IsGoal>
void ComponentRouter::go_to_nearest(std::vector<Vertex>& walk, const IsGoal& is_goal,
                                    Vertex known_goal) {
  constexpr Offset kEdgesReadPerStepOfRoute = 32;
  const Offset route = Offset{to_root_.depth[walk.back()]} + from_root_.depth[known_goal];
  const Vertex found = search(walk.back(), is_goal, kEdgesReadPerStepOfRoute * route);
  if (found != kNoVertex) {
    descend(walk, search_parent_, found);
  } else {
    while (to_root_.depth[walk.back()] > 0) walk.push_back(to_root_.parent[walk.back()]);
    descend(walk, from_root_.parent, known_goal);
  }
  for (const Vertex v : queue_) search_parent_[v] = kNoVertex;
}

template <typename IsGoal>
Vertex ComponentRouter::search(Vertex from, const IsGoal& is_goal, Offset budget) {
  queue_.assign(1, from);
  search_parent_[from] = from;
  for (std::size_t i = 0; i < queue_.size(); ++i) {
    const Vertex u = queue_[i];
    for (const Vertex v : inner_.successors(u)) {
      poller_.tick();
      if (--budget < 0) return kNoVertex;
      if (search_parent_[v] != kNoVertex) continue;
      search_parent_[v] = u;
      queue_.push_back(v);
      if (is_goal(v)) return v;
    }
  }
  return kNoVertex;
}

}  // namespace dilworth
