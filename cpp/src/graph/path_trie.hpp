/// The trie of a set of paths, with the suffix links of an Aho-Corasick automaton.
///
/// A *state* stands for a prefix of a path, and longer prefixes have higher numbers. The *suffix
/// link* of a state leads to its longest proper suffix that is a state.
#pragma once

#include <vector>

#include "dilworth/graph/paths.hpp"

namespace dilworth {

class PathTrie {
 public:
  using State = Vertex;
  /// The empty prefix, which is the parent of each single vertex.
  static constexpr State kRoot = kNoVertex;

  /// No path may be empty. For v below `num_singles`, state v is the vertex v alone, whether or not
  /// a path starts there. Expected time O(num_singles + L) for a total length of L.
  explicit PathTrie(const Paths& paths, Vertex num_singles = 0);

  State size() const { return static_cast<State>(nodes_.size()); }
  State state_of(Offset path) const { return state_of_[path]; }
  Vertex last_vertex(State state) const { return nodes_[state].last_vertex; }
  State parent(State state) const { return nodes_[state].parent; }
  State suffix_link(State state) const { return nodes_[state].suffix_link; }

  /// Appends the vertices of a state.
  void spell(State state, std::vector<Vertex>& out) const;

 private:
  struct Node {
    Vertex last_vertex;
    State parent = kRoot;
    State suffix_link = kRoot;
    State first_child = kRoot;
  };

  /// The entry for the child of `state` that ends in v, which is `kRoot` if there is none.
  State& entry(State state, Vertex v);
  State child(State state, Vertex v) {
    return state == kRoot && v < num_singles_ ? v : entry(state, v);
  }
  State add_child(State state, Vertex v);

  Vertex num_singles_;
  std::vector<Node> nodes_;
  /// Most states have one child, which is stored with them. Each path adds at most one further
  /// child to the whole trie, and those go in this hash table with open addressing.
  std::vector<State> other_children_;
  std::vector<State> state_of_;
};

}  // namespace dilworth
