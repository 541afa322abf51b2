/// The arrays of a reachability index. They are laid out the same way in memory and in a file.
///
/// A *node* is a strongly connected component, numbered by its topological rank, so every edge
/// between nodes leads to a higher one.
#pragma once

#include <array>
#include <cstdint>

#include "base/memory.hpp"

namespace dilworth {

/// The node of a vertex, the chain that holds the node, and the node's position in that chain.
/// `chain` and `position` are set only in an index with a table.
struct Place {
  Vertex node;
  Vertex chain;
  Vertex position;
};

/// A Bloom filter of 128 bits for a set of nodes, in which each node sets one bit. If one set
/// includes or meets another, so does its sketch; the converse need not hold.
struct Sketch {
  std::array<std::uint64_t, 2> words;

  void include(const Sketch& other) {
    words[0] |= other.words[0];
    words[1] |= other.words[1];
  }
  bool includes(const Sketch& other) const {
    return ((other.words[0] & ~words[0]) | (other.words[1] & ~words[1])) == 0;
  }
};

/// What is known about whether one node reaches another.
enum class Verdict : std::uint8_t { kNo, kYes, kUnknown };

/// What an index without a table knows about a node.
struct NodeLabel {
  /// The nodes that it reaches, and those that reach it. Both sets include the node itself.
  Sketch descendants;
  Sketch ancestors;
  /// The range of preorder numbers in the node's subtree of a depth-first forest, both inclusive.
  Vertex subtree_first;
  Vertex subtree_last;

  /// Returns false only if this node surely does not reach the target.
  bool may_reach(const NodeLabel& target) const {
    return descendants.includes(target.descendants) && target.ancestors.includes(ancestors);
  }
};

/// A pass over this many edges takes several times as long as starting a thread.
inline constexpr Offset kEdgesWorthAThread = Offset{1} << 17;

/// A DAG in CSR form whose edges all lead to higher nodes, with each row in increasing order.
struct SortedRows {
  Span<Offset> offsets;
  Span<Vertex> heads;

  Vertex num_nodes() const { return static_cast<Vertex>(offsets.size() - 1); }
  Span<Vertex> successors(Vertex node) const {
    return {heads.begin() + offsets[node], heads.begin() + offsets[node + 1]};
  }
  /// Returns the most steps that a search from `first` to `last` can take. A *step* is the visit
  /// of a node or of an edge.
  Offset steps_between(Vertex first, Vertex last) const {
    return offsets[last] - offsets[first] + last - first;
  }
};

struct IndexData {
  /// The place of each vertex, indexed by vertex id.
  Span<Place> places;
  Vertex num_nodes = 0;

  /// A row for each node, with an entry for each chain: the first position in the chain that the
  /// node reaches, or the entry's greatest value if it reaches none.
  Span<std::uint8_t> table;
  Vertex num_chains = 0;
  /// The size of an entry: 1, 2 or 4, as the longest chain requires. It is 0 without a table.
  int entry_bytes = 0;

  /// Without a table, these hold the DAG of nodes and the label of each node.
  SortedRows rows;
  Span<NodeLabel> labels;

  /// Keeps alive the vectors, or the mapped file, that the spans point into.
  Storage storage;
};

/// Calls `visit` with a zero of the unsigned type whose size is `entry_bytes`.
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
