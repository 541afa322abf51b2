#pragma once

#include <cstdint>
#include <vector>

#include "base/poller.hpp"
#include "dilworth/graph/condensation.hpp"

namespace dilworth {

/// Extends walks inside strongly connected components.
///
/// The shortest walk through every vertex is NP-hard to find, so a tour goes to the nearest vertex
/// not yet visited, again and again. Each component also has a tree into a root and one out of it,
/// which give a route between any two vertices. A search that would cost much more than that route
/// is given up for it, which keeps hubs from being scanned over and over.
class ComponentRouter {
 public:
  ComponentRouter(const Graph& graph, const Condensation& condensation);

  /// The lowest id in a component.
  Vertex root(Vertex component) const { return members_.successors(component).front(); }
  bool is_single_vertex(Vertex component) const {
    return members_.successors(component).size() == 1;
  }

  /// Tours need not visit v.
  void exempt(Vertex v) { visited_[v] = 1; }

  /// Extends `walk` over those vertices of its last component that no tour has visited.
  void tour(std::vector<Vertex>& walk);

  /// Extends `walk` to `target`, which is in its last component.
  void travel(std::vector<Vertex>& walk, Vertex target);

 private:
  /// Breadth-first trees from the roots: the neighbour nearer the root, and the distance.
  struct Forest {
    std::vector<Vertex> parent;
    std::vector<Vertex> depth;
  };

  Forest grow_forest(const Graph& inner);

  template <typename IsGoal>
  void go_to_nearest(std::vector<Vertex>& walk, const IsGoal& is_goal, Vertex known_goal);
  template <typename IsGoal>
  Vertex search(Vertex from, const IsGoal& is_goal, Offset budget);

  const std::vector<Vertex>& component_;
  /// Row c lists the vertices of component c.
  Graph members_;
  /// The edges that stay inside a component.
  Graph inner_;
  Forest from_root_;
  Forest to_root_;
  std::vector<std::uint8_t> visited_;
  std::vector<std::uint8_t> toured_;
  std::vector<Vertex> search_parent_;
  std::vector<Vertex> queue_;
  Poller poller_;
};

}  // namespace dilworth
