#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

/// Union-find with path halving: O(log n) amortised. A set is named by its lowest member.
class DisjointSets {
 public:
  explicit DisjointSets(Vertex size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Vertex find(Vertex v) {
    while (parent_[v] != v) v = parent_[v] = parent_[parent_[v]];
    return v;
  }

  /// Whether they were apart.
  bool unite(Vertex a, Vertex b) {
    const Vertex first = find(a);
    const Vertex second = find(b);
    parent_[std::max(first, second)] = std::min(first, second);
    return first != second;
  }

 private:
  std::vector<Vertex> parent_;
};

}  // namespace dilworth
