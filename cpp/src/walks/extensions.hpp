#pragma once

#include <vector>

#include "dilworth/cover/antichain.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// The two dominator trees of a graph with one source and one sink, which hold all its safe
/// sequences in O(n) memory. The *extension* of v is its dominators from the source, v itself, and
/// its dominators towards the sink.
///
/// Only the *members*, a range of the vertices, appear in sequences, less the first of the range.
class Extensions {
 public:
  Extensions(Graph graph, Vertex source, Vertex sink, Vertex first_member, Vertex num_members);

  bool is_on_a_walk(Vertex member) const {
    return forward_.parent[first_ + member] != kNoVertex &&
           backward_.parent[first_ + member] != kNoVertex;
  }

  /// `is_wanted` marks C among the members. All of it must be on walks.
  Paths maximal(const std::vector<bool>& is_wanted) const;

  /// The heaviest incompatible set, where a sequence weighs `bonus` more than its length.
  Paths incompatible(const std::vector<bool>& is_wanted, Weight bonus = 0) const;

 private:
  struct Tree {
    Tree(const Graph& graph, Vertex root);

    /// For each vertex, the closest one above it that is marked, or `kNoVertex`.
    template <typename IsMarked>
    std::vector<Vertex> closest_above(const IsMarked& is_marked) const;

    std::vector<Vertex> parent;
    /// The vertices of the tree, each after its parent.
    std::vector<Vertex> order;
    std::vector<Vertex> member_above;
    /// The number of members from the root to the vertex, with both.
    std::vector<Vertex> depth;
  };

  bool is_member(Vertex v) const { return v >= first_ && v - first_ < count_; }
  Vertex length(Vertex v) const { return forward_.depth[v] + backward_.depth[v] - 1; }
  void index_members(Tree& tree) const;
  std::vector<Vertex> common_leaves(const std::vector<bool>& is_wanted) const;
  Paths extend(const std::vector<Vertex>& vertices) const;

  Graph graph_;
  Vertex first_;
  Vertex count_;
  Tree forward_;
  Tree backward_;
};

}  // namespace dilworth
