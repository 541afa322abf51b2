/// Dynamic programming on a DAG as if it were k sequences ("Using Minimum Path Cover to Boost
/// Dynamic Programming on DAGs", Kuosmanen, Paavilainen, Gagie, Chikhi, Tomescu and Mäkinen).
///
/// The vertices that reach v are a prefix of each path of a cover. `last_to_reach(v, i)` ends the
/// one on path i, and the *forward link* from there to v says when a structure kept along that path
/// holds just what v may use.
///
/// Building takes O(k m) time beside the cover, and O(k n) memory, where k is the width of each
/// vertex's own connected component. An index is immutable, and any
/// number of threads may use one.
#pragma once

#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

struct PathRange {
  Vertex first;
  Vertex count;
};

class PathIndex {
 public:
  /// Throws `CycleError`, or `CapacityError` for a graph that is too wide.
  explicit PathIndex(Graph dag, int threads = 0);

  const Graph& graph() const { return graph_; }
  Span<Vertex> predecessors(Vertex v) const { return reversed_.successors(v); }
  Vertex width() const { return width_; }

  /// The position of v in a topological order, and the inverse.
  Vertex rank(Vertex v) const { return rank_[v]; }
  Vertex vertex_of_rank(Vertex rank) const { return order_[rank]; }

  /// The paths of a connected component are numbered consecutively.
  PathRange paths_of_component(Vertex v) const { return rows_[v].paths; }

  /// In increasing order.
  Span<Vertex> paths_through(Vertex v) const { return paths_through_[v]; }

  /// The rank of the last vertex of the path that reaches v and is not v, or `kNoVertex`.
  Vertex last_to_reach(Vertex v, Vertex path) const {
    const Row& row = rows_[v];
    const Vertex column = path - row.paths.first;
    return column >= 0 && column < row.paths.count ? last_to_reach_[row.start + column] : kNoVertex;
  }

  /// By one or more edges. Time O(1).
  bool leads_to(Vertex u, Vertex v) const {
    return rank_[u] <= last_to_reach(v, paths_through(u).front());
  }

  /// Extends `path` from its last vertex to `target`, which that must be or lead to.
  void extend(std::vector<Vertex>& path, Vertex target) const;

 private:
  struct Row {
    Offset start;
    PathRange paths;
  };

  std::vector<Vertex> lay_out_rows(const Paths& cover);
  void fill_rows();

  Graph graph_;
  Graph reversed_;
  Vertex width_ = 0;
  std::vector<Vertex> order_;
  std::vector<Vertex> rank_;
  Paths paths_through_;
  std::vector<Row> rows_;
  std::vector<Vertex> last_to_reach_;
};

}  // namespace dilworth
