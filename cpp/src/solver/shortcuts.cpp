#include "solver/shortcuts.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "graph/builder.hpp"
#include "graph/rows.hpp"

namespace dilworth {
namespace {

/// The forest in which the parent of each vertex is the successor that starts the longest path. If
/// `kMirrored`, all that is said here holds for the graph with its edges turned round.
template <bool kMirrored>
class LongestPathForest {
 public:
  explicit LongestPathForest(const Graph& dag)
      : dag_(dag), nodes_(make_array<Node>(dag.num_vertices())) {
    for_each_edge<false>([this](Vertex tail, Vertex head) {
      if (nodes_[head].height < nodes_[tail].height) return;
      nodes_[tail].height = nodes_[head].height + 1;
      nodes_[tail].parent = head;
    });
    number_subtrees();
    for_each_edge<true>([this](Vertex tail, Vertex head) {
      for (const Subtree& subtree : {nodes_[tail].own, nodes_[tail].largest_before}) {
        if (subtree.size > nodes_[head].largest_before.size) nodes_[head].largest_before = subtree;
      }
    });
  }

  /// Whether the forest shows a path of several edges between the ends of an edge.
  bool has_detour(Vertex tail, Vertex head) const {
    const Node& from = nodes_[tail];
    const Node& to = nodes_[head];
    return (from.parent != head && to.own.has_below_root(from.own.first)) ||
           to.largest_before.has_below_root(from.own.first);
  }

 private:
  /// The numbers in preorder of a vertex, which is the first, and of those below it. They all reach
  /// that vertex.
  struct Subtree {
    Vertex first = 0;
    Vertex size = 0;

    bool has_below_root(Vertex number) const { return number > first && number - first < size; }
  };

  struct Node {
    Vertex height = 0;
    Vertex parent = kNoVertex;
    Subtree own{0, 1};
    /// The largest subtree of another vertex that reaches this one.
    Subtree largest_before;
  };

  /// Visits the edges into each vertex before those out of it if `kForward`, and otherwise after.
  template <bool kForward, typename Visit>
  void for_each_edge(const Visit& visit) const {
    const auto visit_arc = [&](Vertex tail, Offset arc) {
      const Vertex head = dag_.heads()[arc];
      visit(kMirrored ? head : tail, kMirrored ? tail : head);
    };
    if constexpr (kForward != kMirrored) {
      for_each_arc(dag_, visit_arc);
    } else {
      for_each_arc_backward(dag_, visit_arc);
    }
  }

  /// Each subtree first gets its place within that of its parent, and then within the forest.
  void number_subtrees() {
    const Vertex n = dag_.num_vertices();
    const auto in_order = [&](Vertex i) -> Node& { return nodes_[kMirrored ? n - 1 - i : i]; };
    Vertex forest_size = 0;
    for (Vertex i = 0; i < n; ++i) {
      Node& node = in_order(i);
      Vertex& size_above = node.parent == kNoVertex ? forest_size : nodes_[node.parent].own.size;
      node.own.first = std::exchange(size_above, size_above + node.own.size);
    }
    for (Vertex i = n - 1; i >= 0; --i) {
      Node& node = in_order(i);
      if (node.parent != kNoVertex) node.own.first += nodes_[node.parent].own.first;
    }
  }

  const Graph& dag_;
  std::vector<Node> nodes_;
};

/// An edge is long if it skips many levels, counted from the sources and from the sinks too.
bool is_deep_with_long_edges(const Graph& dag, const Tuning& tuning) {
  const Span<Vertex> heads = dag.heads();
  std::vector<Vertex> depth = make_array<Vertex>(dag.num_vertices());
  Offset deepest = 0;
  for_each_arc(dag, [&](Vertex tail, Offset arc) {
    depth[heads[arc]] = std::max(depth[heads[arc]], depth[tail] + 1);
    deepest = std::max<Offset>(deepest, depth[tail] + 1);
  });
  if (deepest * deepest < dag.num_vertices()) return false;
  std::vector<Vertex> height = make_array<Vertex>(dag.num_vertices());
  for_each_arc_backward(dag, [&](Vertex tail, Offset arc) {
    height[tail] = std::max(height[tail], height[heads[arc]] + 1);
  });
  Offset num_long = 0;
  for_each_arc(dag, [&](Vertex tail, Offset arc) {
    const Vertex head = heads[arc];
    const Vertex levels = std::min(depth[head] - depth[tail], height[tail] - height[head]);
    num_long += levels > tuning.long_shortcut ? 1 : 0;
  });
  return num_long * tuning.long_shortcut > deepest;
}

}  // namespace

Graph without_shortcuts(const Graph& dag, const Tuning& tuning) {
  if (!is_deep_with_long_edges(dag, tuning)) return dag;
  const LongestPathForest<false> forward(dag);
  const LongestPathForest<true> backward(dag);
  GraphBuilder kept(dag.num_vertices(), dag.num_edges());
  Poller poller;
  for (Vertex u = 0; u < dag.num_vertices(); ++u) {
    for (const Vertex v : dag.successors(u)) {
      if (!forward.has_detour(u, v) && !backward.has_detour(v, u)) kept.add(v);
    }
    kept.close_row();
    poller.tick(1 + dag.successors(u).size());
  }
  return std::move(kept).finish();
}

}  // namespace dilworth
