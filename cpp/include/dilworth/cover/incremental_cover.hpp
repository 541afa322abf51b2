/// A minimum path cover of a DAG that grows one vertex at a time, by the method `k2`.
///
/// n additions with m edges take O(k^2 n + m) time in all, for final width k. Memory is O(n + m).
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
  /// Time O(1).
  Vertex width() const;
  /// Time O(n + total length of the paths).
  PathCover cover() const;
  /// The graph so far. Time O(n + m).
  Graph graph() const;

 private:
  struct State;
  const State& state() const;

  std::unique_ptr<State> state_;
};

}  // namespace dilworth
