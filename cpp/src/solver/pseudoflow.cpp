#include "solver/pseudoflow.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "solver/flow_forest.hpp"

namespace dilworth {
namespace {

/// Invariants: a root with a deficit has label 0. No label falls on the way down a tree. Along a
/// residual arc, the label falls by at most 1.
class Pseudoflow {
 public:
  Pseudoflow(const Graph& graph, FlowForest& forest, const Tuning& tuning)
      : graph_(graph),
        forest_(forest),
        in_label_(make_array<Label>(graph.num_vertices())),
        log_arcs_per_step_(tuning.pseudoflow_log_arcs_per_step),
        steps_left_(tuning.pseudoflow_steps_per_item *
                    (graph_.num_vertices() + graph_.num_edges())) {
    levels_.emplace_back().num_nodes = forest_.num_nodes();
    for (Node node = forest_.num_nodes(); node-- > 0;) {
      if (forest_[node].parent == kNoNode && forest_[node].amount > 0) enqueue(node);
    }
  }

  Offset run() {
    Poller poller;
    while (highest_ >= 0 && steps_left_ > 0) {
      const Node root = levels_[highest_].first_root;
      if (root == kNoNode) {
        --highest_;
        continue;
      }
      levels_[highest_].first_root = forest_[root].next_sibling;
      const Offset before = steps_left_;
      // Above a label that no node has, no excess can reach a deficit.
      if (highest_ > 0 && levels_[highest_ - 1].num_nodes == 0) {
        retire(root);
      } else {
        merge_or_relabel(root);
      }
      poller.tick(before - steps_left_);
    }
    return num_mergers_;
  }

 private:
  using Label = std::int32_t;
  using Amount = FlowForest::Amount;
  static constexpr Label kRetired = std::numeric_limits<Label>::max();

  /// The nodes with one label. The strong roots among them queue, linked by `next_sibling`.
  struct Level {
    Offset num_nodes = 0;
    Node first_root = kNoNode;
    Node last_root = kNoNode;
  };

  void enqueue(Node root) {
    const Label label = forest_[root].label;
    Level& level = levels_[label];
    forest_[root].next_sibling = kNoNode;
    (level.first_root == kNoNode ? level.first_root : forest_[level.last_root].next_sibling) = root;
    level.last_root = root;
    highest_ = std::max(highest_, label);
  }

  void set_label(Node node, Label label) {
    forest_[node].label = label;
    if (!is_out_node(node)) in_label_[vertex_of(node)] = label;
  }

  /// Searches the part of a tree that has its root's label, depth first, for a merger. Each node
  /// whose subtree has none is relabelled.
  void merge_or_relabel(Node root) {
    const Label label = forest_[root].label;
    if (static_cast<Label>(levels_.size()) == label + 1) levels_.emplace_back();
    path_.clear();
    Node next = root;
    for (;;) {
      --steps_left_;
      if (next == kNoNode) {
        const Node done = path_.back();
        path_.pop_back();
        set_label(done, label + 1);
        forest_[done].num_scanned = 0;
        --levels_[label].num_nodes;
        ++levels_[label + 1].num_nodes;
        if (path_.empty()) return enqueue(root);
        next = forest_[done].next_sibling;
      } else if (forest_[next].label != label) {
        next = forest_[next].next_sibling;
      } else {
        path_.push_back(next);
        forest_.prefetch_relatives(next);
        if (const Node lower = find_head(next, label - 1); lower != kNoNode) return merge(lower);
        next = forest_[next].first_child;
      }
    }
  }

  /// The head of an arc from `node` that has the given label, or `kNoNode`.
  Node find_head(Node node, Label label) {
    if (!is_out_node(node)) return forest_[node + 1].label == label ? node + 1 : kNoNode;
    const Span<Vertex> heads = graph_.successors(vertex_of(node));
    Arc& scanned = forest_[node].num_scanned;
    const Vertex* const found = std::find_if(heads.begin() + scanned, heads.end(),
                                             [&](Vertex v) { return in_label_[v] == label; });
    steps_left_ -= (found - heads.begin() - scanned) >> log_arcs_per_step_;
    scanned = static_cast<Arc>(found - heads.begin());
    return found == heads.end() ? kNoNode : in_node(*found);
  }

  /// Hangs the last node of `path_` from `lower`, and pushes the excess of the first node down the
  /// path, which turns round, and then up to the root of `lower`.
  void merge(Node lower) {
    ++num_mergers_;
    Amount excess = forest_[path_.front()].amount;
    for (std::size_t i = 0; i + 1 < path_.size(); ++i) {
      forest_.detach(path_[i + 1]);
      excess = push(path_[i], path_[i + 1], forest_[path_[i + 1]].amount, excess);
    }
    push(path_.back(), lower, 0, excess);
    Node node = lower;
    while (excess > 0 && forest_[node].parent != kNoNode) {
      const Node parent = forest_[node].parent;
      Amount& flow = forest_[node].amount;
      if (leads_to(node, parent)) {
        flow += excess;
      } else if (flow >= excess) {
        flow -= excess;
      } else {
        forest_.detach(node);
        excess = split(node, flow, excess);
      }
      node = parent;
      --steps_left_;
    }
    Amount& at_root = forest_[node].amount;
    const bool was_strong = at_root > 0;
    at_root += excess;
    if (!was_strong && at_root > 0) enqueue(node);
  }

  /// Pushes `excess` from a root to another node, over an arc that has `flow`. The root becomes a
  /// child of that node unless the tree splits there. Returns the excess that arrives.
  Amount push(Node root, Node to, Amount flow, Amount excess) {
    const bool is_forward = leads_to(root, to);
    if (!is_forward && flow < excess) return split(root, flow, excess);
    forest_.attach(root, to, is_forward ? flow + excess : flow - excess);
    return excess;
  }

  /// Only `flow` of the excess can go on from `root`, which keeps the rest. Returns `flow`.
  Amount split(Node root, Amount flow, Amount excess) {
    forest_[root].amount = excess - flow;
    enqueue(root);
    return flow;
  }

  /// Takes a tree out of the search for good.
  void retire(Node root) {
    path_.assign(1, root);
    while (!path_.empty()) {
      const Node node = path_.back();
      path_.pop_back();
      --levels_[forest_[node].label].num_nodes;
      set_label(node, kRetired);
      for (Node child = forest_[node].first_child; child != kNoNode;) {
        path_.push_back(std::exchange(child, forest_[child].next_sibling));
      }
      --steps_left_;
    }
  }

  const Graph& graph_;
  FlowForest& forest_;
  /// A copy of the label of each in node. The scans of rows find it in the cache more often.
  std::vector<Label> in_label_;
  std::vector<Level> levels_;
  Label highest_ = 0;
  /// The path of the depth-first search, from the root.
  std::vector<Node> path_;
  int log_arcs_per_step_;
  Offset steps_left_;
  Offset num_mergers_ = 0;
};

}  // namespace

template <typename Amount>
Offset pseudoflow(FlowNetwork<Amount>& network, const Tuning& tuning) {
  FlowForest forest(network);
  const Offset num_mergers = Pseudoflow(network.graph, forest, tuning).run();
  forest.store(network);
  return num_mergers;
}

template Offset pseudoflow(FlowNetwork<std::int32_t>&, const Tuning&);
template Offset pseudoflow(FlowNetwork<std::int64_t>&, const Tuning&);

}  // namespace dilworth
