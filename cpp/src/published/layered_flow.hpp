/// The flow and the levels that the methods `k3` and `k2` share: section 4 of Cáceres et al.
/// (2022).
///
/// Vertices are added one at a time, each as a path of its own. A *decrementing path* joins that
/// path to another: it is an augmenting path (flow/network.hpp) followed backward, from the in node
/// of the newest vertex to a node with an excess, where a path ends.
///
/// Each node has a *level*, which confines the search, and a *layer* is the set of nodes of one
/// level. Three invariants hold between additions:
///
///   A. No step of a decrementing path can lead to a higher level.
///   B. The last vertex of a path has level(in) < level(out).
///   C. Some path ends in each layer but the lowest.
///
/// A vertex with level(in) < level(out) is an *antichain vertex*, and is on exactly one path. For
/// each level l, those with level(in) < l <= level(out) are an antichain.
#pragma once

#include <cstdint>
#include <vector>

#include "flow/minimum_flow.hpp"
#include "flow/residual.hpp"

namespace dilworth {

class LayeredFlow {
 public:
  /// The outcome of the search for a decrementing path.
  struct Search {
    bool found;
    /// The level of the excess that was found, or 0 if none was.
    Vertex lowest_level;
  };

  Vertex num_vertices() const { return static_cast<Vertex>(vertices_.size()); }
  Vertex num_paths() const { return num_paths_; }
  Vertex top_level() const { return static_cast<Vertex>(layer_at_level_.size()) - 1; }
  Vertex level(Node node) const { return layers_[layer_of_[node]].level; }

  /// The antichain vertices whose out node has this level, which must be above 0. Paths enter the
  /// layer through them.
  const std::vector<Vertex>& entries(Vertex level) const { return layer(level).entries; }
  bool has_path_end(Vertex level) const { return layer(level).path_ends > 0; }

  // The addition of a vertex calls these four in order.

  /// Adds a vertex as a path of its own, and searches the layers from the highest down.
  Search add_and_search(Span<Vertex> predecessors);
  /// Changes the flow along the decrementing path, if one was found.
  void reroute(const Search& search);
  /// Moves the nodes that the search visited down to `level`, and gives the new vertex its levels.
  /// This restores A and B.
  void lower_visited_to(Vertex level);
  /// Merges a layer in which no path ends into the one below, so that every level from this one
  /// upward drops by one. This restores C.
  void merge_layer(Vertex level);

  // These tell what the last addition did.

  /// The nodes from the in node of the newest vertex to the excess.
  const std::vector<Node>& decrementing_path() const { return path_; }
  /// The nodes that `lower_visited_to` moved. A merge overwrites the list.
  const std::vector<Node>& lowered() const { return lowered_; }
  /// The vertices whose in node was lowered while their out node was not.
  const std::vector<Vertex>& new_antichain_vertices() const { return new_antichain_vertices_; }

  /// Decomposes the flow in a layer above 0 into paths. For each path it calls `enter` with the
  /// antichain vertex by which it enters. Unless the path ends there, it then calls `visit` with
  /// each vertex inside the layer, and `leave` with the antichain vertex by which it leaves.
  template <typename Enter, typename Visit, typename Leave>
  void decompose_layer(Vertex level, const Enter& enter, const Visit& visit, const Leave& leave) {
    const LayerId id = layer_at_level_[level];
    for (const Vertex entry : layers_[id].entries) {
      enter(entry);
      if (vertices_[entry].ends_path) continue;
      Vertex v = next_on_path(entry);
      for (; layer_of_[out_node(v)] == id; v = next_on_path(v)) visit(v);
      leave(v);
    }
  }

  /// The flow on the edges that carry it, and the cut between levels 0 and 1. With `mirrored`,
  /// every edge is turned round and vertex v is called n - 1 - v.
  MinimumFlow<std::int32_t> minimum_flow(bool mirrored) const;

  /// Throws `Error` unless A, B and C hold. Time O(k n).
  void check_invariants() const;

  /// The edges into v that searches may still need.
  Span<Vertex> predecessors(Vertex v) const {
    const Vertex* const first = predecessors_.data() + vertices_[v].first_predecessor;
    return {first, first + vertices_[v].num_predecessors};
  }

 private:
  /// A layer keeps its id while merges change its level. The lowest has id 0.
  using LayerId = std::int32_t;
  using LinkId = std::int32_t;
  static constexpr LinkId kNoLink = -1;
  /// Node 0 is an in node, so it never has an excess.
  static constexpr Node kNoExcess = 0;

  struct Layer {
    Vertex level = 0;
    Vertex path_ends = 0;
    std::vector<Vertex> entries;
    /// The nodes of this layer that the current search has reached, and the first with an excess.
    std::vector<Node> queue;
    Node queued_excess = kNoExcess;
  };

  /// An edge with flow, in the linked list of its tail.
  struct Link {
    Vertex head;
    Vertex flow;
    LinkId next;
  };

  struct VertexState {
    Offset first_predecessor = 0;
    Vertex num_predecessors = 0;
    LinkId first_link = kNoLink;
    Vertex spare_visits = 0;
    /// While a layer is decomposed, these are the edge in use and how much of its flow is taken.
    LinkId current_link = kNoLink;
    Vertex taken = 0;
    /// Its position among the entries of the layer of its out node, if it is one.
    Vertex entry_position = kNoVertex;
    bool starts_path = true;
    bool ends_path = true;
  };

  const Layer& layer(Vertex level) const { return layers_[layer_at_level_[level]]; }
  Layer& layer(Vertex level) { return layers_[layer_at_level_[level]]; }

  /// Takes the next unit of flow out of v, and returns its head. A whole decomposition takes every
  /// unit, which leaves the vertex ready for the next one.
  Vertex next_on_path(Vertex v) {
    VertexState& state = vertices_[v];
    const Link& link =
        links_[state.current_link == kNoLink ? state.first_link : state.current_link];
    if (state.spare_visits > 0 && ++state.taken == link.flow) {
      state.taken = 0;
      state.current_link = link.next;
    }
    return link.head;
  }

  void enqueue(Node node, Node parent);
  void expand_in(Vertex v);
  void expand_out(Vertex v);
  void change_flow(Vertex tail, Vertex head, Vertex change);
  void add_entry(Vertex level, Vertex v);
  void remove_entry(Vertex level, Vertex v);
  void lower_layer(Vertex from, Vertex to);
  void add_top_layer();

  std::vector<VertexState> vertices_;
  std::vector<Vertex> predecessors_;
  std::vector<Link> links_;
  LinkId free_link_ = kNoLink;
  Vertex num_paths_ = 0;

  /// The layer of each node. It is negated while the node is in a queue.
  std::vector<LayerId> layer_of_;
  std::vector<Layer> layers_{1};
  std::vector<LayerId> layer_at_level_{0};
  std::vector<LayerId> free_layers_;

  /// The node from which the search reached each node.
  std::vector<Node> parent_;
  /// The layers whose queues are in use.
  std::vector<LayerId> queued_layers_;
  std::vector<Node> path_;
  std::vector<Node> lowered_;
  std::vector<Vertex> new_antichain_vertices_;
};

}  // namespace dilworth
