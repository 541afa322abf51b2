/// A flow that is kept on a forest of the nodes of a network, for pseudoflow.hpp.
#pragma once

#include <cstdint>
#include <vector>

#include "base/compiler.hpp"
#include "flow/network.hpp"
#include "flow/residual.hpp"

namespace dilworth {

/// For two nodes that an arc joins, whether it leads from the first to the second.
inline bool leads_to(Node from, Node to) { return is_out_node(from) != (to == (from ^ 1U)); }

/// Invariant: flow is conserved at every node but the roots.
class FlowForest {
 public:
  using Amount = std::int64_t;

  /// The two nodes of a vertex share a cache line.
  struct alignas(32) TreeNode {
    Node parent = kNoNode;
    Node first_child = kNoNode;
    Node next_sibling = kNoNode;
    Node previous_sibling = kNoNode;
    /// The flow on the arc to the parent. For a root it is the excess, or minus the deficit.
    Amount amount = 0;
    /// The distance label, and how many arcs are known to lead to no lower one.
    std::int32_t label = 0;
    Arc num_scanned = 0;
  };

  /// Keeps as much of the network's flow as a spanning forest of its arcs can carry. Time O(n + m).
  template <typename Count>
  explicit FlowForest(const FlowNetwork<Count>& network);

  /// Replaces the network's flow by that of the forest. Time O(n + m).
  template <typename Count>
  void store(FlowNetwork<Count>& network) const;

  Node num_nodes() const { return static_cast<Node>(nodes_.size()); }
  TreeNode& operator[](Node node) { return nodes_[node]; }

  /// Makes a root the child of another node, with `flow` on the arc between them.
  void attach(Node root, Node parent, Amount flow) {
    TreeNode& node = nodes_[root];
    node.parent = parent;
    node.amount = flow;
    node.previous_sibling = kNoNode;
    node.next_sibling = nodes_[parent].first_child;
    if (node.next_sibling != kNoNode) nodes_[node.next_sibling].previous_sibling = root;
    nodes_[parent].first_child = root;
  }

  /// Makes a child a root. Its amount is left for the caller to set.
  void detach(Node child) {
    TreeNode& node = nodes_[child];
    (node.previous_sibling == kNoNode ? nodes_[node.parent].first_child
                                      : nodes_[node.previous_sibling].next_sibling) =
        node.next_sibling;
    if (node.next_sibling != kNoNode) {
      nodes_[node.next_sibling].previous_sibling = node.previous_sibling;
    }
    node.parent = kNoNode;
  }

  void prefetch_relatives(Node node) const {
    for (const Node relative : {nodes_[node].first_child, nodes_[node].next_sibling}) {
      prefetch(&nodes_[relative == kNoNode ? node : relative]);
    }
  }

 private:
  template <typename Count>
  std::vector<Node> span_flow(const FlowNetwork<Count>& network);

  std::vector<TreeNode> nodes_;
};

}  // namespace dilworth
