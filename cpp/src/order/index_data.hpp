/// The arrays of a reachability index. They are the same in memory and in a file.
///
/// A *node* is a strong component, numbered by its topological rank.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

/// Where a vertex is. `chain` and `position` are set only with a table.
struct Place {
  Vertex node;
  Vertex chain;
  Vertex position;
};

/// A set of nodes, as one bit for each that it may hold.
struct Sketch {
  std::array<std::uint64_t, 2> words;

  void include(const Sketch& other) {
    words[0] |= other.words[0];
    words[1] |= other.words[1];
  }
  bool includes(const Sketch& other) const {
    return ((other.words[0] & ~words[0]) | (other.words[1] & ~words[1])) == 0;
  }
  bool meets(const Sketch& other) const {
    return ((other.words[0] & words[0]) | (other.words[1] & words[1])) != 0;
  }
};

struct NodeLabel {
  Sketch descendants;
  Sketch ancestors;
  /// In a depth-first forest, the node's subtree has the numbers from `entered` to `left`.
  Vertex entered;
  Vertex left;

  bool may_reach(const NodeLabel& lower) const {
    return descendants.includes(lower.descendants) && lower.ancestors.includes(ancestors);
  }
};

struct IndexData {
  Span<Place> places;
  Vertex num_nodes = 0;

  /// For each node and chain, the first position there that the node reaches, or all ones.
  Span<std::uint8_t> table;
  Vertex num_chains = 0;
  /// 1, 2 or 4, by the longest chain; 0 without a table.
  int entry_bytes = 0;

  /// Without a table: the DAG of nodes, and a label for each.
  Span<Offset> offsets;
  Span<Vertex> heads;
  Span<NodeLabel> labels;

  std::vector<std::shared_ptr<const void>> owners;

  template <typename T>
  Span<T> keep(std::vector<T> array) {
    auto stored = std::make_shared<const std::vector<T>>(std::move(array));
    owners.push_back(stored);
    return *stored;
  }

  Span<Vertex> successors(Vertex node) const {
    return {heads.begin() + offsets[node], heads.begin() + offsets[node + 1]};
  }
};

/// Calls `visit` with a value of the unsigned type that has so many bytes.
template <typename Visit>
void with_entry_type(int entry_bytes, const Visit& visit) {
  if (entry_bytes == 1) {
    visit(std::uint8_t{});
  } else if (entry_bytes == 2) {
    visit(std::uint16_t{});
  } else {
    visit(std::uint32_t{});
  }
}

}  // namespace dilworth
