/// The plain traversals of a graph. Each takes O(n + m) time, and polls for interrupts.
#pragma once

#include <algorithm>
#include <vector>

#include "base/poller.hpp"
#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// Calls `visit(tail, head)` for each edge, in the order of `graph.heads()`.
template <typename Visit>
void for_each_edge(const Graph& graph, const Visit& visit) {
  Poller poller;
  for (Vertex u = 0; u < graph.num_vertices(); ++u) {
    for (const Vertex v : graph.successors(u)) visit(u, v);
    poller.tick(1 + graph.successors(u).size());
  }
}

/// Searches depth first from each of `roots` that is new. `enter(v)` must make `is_new(v)` false,
/// and `leave(v)` is called once all the successors of v have been entered.
template <typename IsNew, typename Enter, typename Leave>
void search_depth_first(const Graph& graph, Span<Vertex> roots, const IsNew& is_new,
                        const Enter& enter, const Leave& leave) {
  struct Frame {
    Vertex vertex;
    Span<Vertex> unread;
  };
  std::vector<Frame> stack;
  Poller poller;
  for (Frame top{kNoVertex, roots};;) {
    const Vertex* next = top.unread.begin();
    while (next != top.unread.end() && !is_new(*next)) ++next;
    if (next != top.unread.end()) {
      stack.push_back({top.vertex, {next + 1, top.unread.end()}});
      enter(*next);
      top = {*next, graph.successors(*next)};
      poller.tick(1 + top.unread.size());
      continue;
    }
    if (stack.empty()) return;
    leave(top.vertex);
    top = stack.back();
    stack.pop_back();
  }
}

/// The tree of a breadth-first search, which grows a level at a time.
class SearchTree {
 public:
  explicit SearchTree(const Graph& graph)
      : graph_(graph), parent_(graph.num_vertices(), kNoVertex) {}

  void restart_at(Vertex root) {
    for (const Vertex v : queue_) parent_[v] = kNoVertex;
    queue_.clear();
    next_ = 0;
    edges_ahead_ = 0;
    add_root(root);
  }

  /// Lets the search start from one more vertex. Call it before the tree grows.
  void add_root(Vertex root) {
    if (!has(root)) add(root, root);
  }

  bool has(Vertex v) const { return parent_[v] != kNoVertex; }
  bool can_grow() const { return edges_ahead_ > 0; }
  /// The number of edges that leave the last level.
  Offset edges_ahead() const { return edges_ahead_; }

  /// Adds the next level, and returns `kNoVertex`. If a new vertex is a goal, it returns that at
  /// once, and the tree must be restarted before it grows again.
  template <typename IsGoal>
  Vertex grow(const IsGoal& is_goal) {
    edges_ahead_ = 0;
    for (const std::size_t end = queue_.size(); next_ < end; ++next_) {
      const Vertex v = queue_[next_];
      poller_.tick(1 + graph_.successors(v).size());
      for (const Vertex w : graph_.successors(v)) {
        if (has(w)) continue;
        add(w, v);
        if (is_goal(w)) return w;
      }
    }
    return kNoVertex;
  }

  void grow_fully() {
    while (can_grow()) grow([](Vertex /*v*/) { return false; });
  }

  /// Appends the ancestors of v, which is in the tree, from its parent to its root.
  void append_path_to_root(Vertex v, std::vector<Vertex>& out) const {
    for (; parent_[v] != v; v = parent_[v]) out.push_back(parent_[v]);
  }

  /// Returns the path from the root to `v`, which is in the tree.
  std::vector<Vertex> path_to(Vertex v) const {
    std::vector<Vertex> path{v};
    append_path_to_root(v, path);
    std::reverse(path.begin(), path.end());
    return path;
  }

 private:
  void add(Vertex v, Vertex parent) {
    parent_[v] = parent;
    queue_.push_back(v);
    edges_ahead_ += graph_.successors(v).size();
  }

  const Graph& graph_;
  std::vector<Vertex> parent_;
  std::vector<Vertex> queue_;
  std::size_t next_ = 0;
  Offset edges_ahead_ = 0;
  Poller poller_;
};

}  // namespace dilworth
