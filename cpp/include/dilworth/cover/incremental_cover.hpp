/// A minimum path cover of a DAG that grows one vertex at a time.
///
/// It uses the method `k2` of Cáceres et al. (2024), but does not thin out the edges while they are
/// few. Adding n vertices with m edges takes O(k^2 n + m) time in all, where k is the final width.
/// Memory O(n + m).
#pragma once

#include <memory>

#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/graph/graph.hpp"

namespace dilworth {

class IncrementalCover {
 public:
  IncrementalCover();
  ~IncrementalCover();
  IncrementalCover(IncrementalCover&& other) noexcept;
  IncrementalCover& operator=(IncrementalCover&& other) noexcept;

  /// Adds a vertex with an edge from each of `predecessors`, and returns its id: 0, 1, and so on.
  /// Throws `InputError`, and changes nothing, if one of them has not been added.
  Vertex add(Span<Vertex> predecessors);

  Vertex num_vertices() const;
  /// The width of the graph so far. Time O(1).
  Vertex width() const;
  /// A minimum cover of the graph so far, with its antichain. Time
  /// O(n + total length of the paths).
  PathCover cover() const;
  /// The graph so far. Time O(n + m).
  Graph graph() const;

 private:
  struct State;
  const State& state() const;

  std::unique_ptr<State> state_;
};

}  // namespace dilworth
