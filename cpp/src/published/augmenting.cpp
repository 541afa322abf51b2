#include "published/augmenting.hpp"

#include <algorithm>
#include <vector>

#include "base/poller.hpp"
#include "flow/residual.hpp"

namespace dilworth {
namespace {

std::vector<Node> nodes_with_excess(const Residual& residual) {
  std::vector<Node> sources;
  for (Node node = 0; node < residual.num_nodes(); ++node) {
    if (residual.has_excess(node)) sources.push_back(node);
  }
  return sources;
}

/// A depth-first search for augmenting paths that resumes each node at its current arc.
class DepthFirst {
 public:
  explicit DepthFirst(const Residual& residual)
      : current_arc(residual.num_nodes(), 0), residual_(residual) {}

  /// Augments along a path from `source` whose arcs `enter(from, to)` accepts. Returns false if
  /// there is none.
  template <typename Enter>
  bool augment_from(Node source, const Enter& enter) {
    path_.clear();
    for (Node node = source;; node = path_.empty() ? source : path_.back().to) {
      if (residual_.has_deficit(node)) {
        residual_.augment(source, path_, node);
        return true;
      }
      if (advance(node, enter)) continue;
      if (path_.empty()) return false;
      path_.pop_back();
      ++current_arc[path_.empty() ? source : path_.back().to];
    }
  }

  /// The current arc of each node. The caller resets it when earlier arcs may be of use again.
  std::vector<Arc> current_arc;

 private:
  /// Extends the path by the next acceptable arc out of `node`. Returns false if there is none.
  template <typename Enter>
  bool advance(Node node, const Enter& enter) {
    const Arc count = residual_.num_arcs(node);
    Arc i = current_arc[node];
    for (; i < count; ++i) {
      const ResidualArc arc = residual_.arc(node, i);
      if (!arc.has_capacity() || !enter(node, arc.to)) continue;
      path_.push_back(arc);
      break;
    }
    poller_.tick(1 + i - current_arc[node]);
    current_arc[node] = i;
    return i < count;
  }

  const Residual& residual_;
  std::vector<ResidualArc> path_;
  Poller poller_;
};

/// A breadth-first search from all the *sources*, the nodes with an excess, at once.
class BreadthFirst {
 public:
  explicit BreadthFirst(const Residual& residual)
      : residual_(residual), sources_(nodes_with_excess(residual)), labels_(residual.num_nodes()) {
    for (const Node source : sources_) labels_[source].distance = 0;
  }

  /// Returns the nearest node with a deficit, or `kNoNode`. With `whole_layer`, the search goes on
  /// until every node at that distance has its label.
  Node search(bool whole_layer) {
    for (const Node node : queue_) labels_[node] = {};
    queue_.clear();
    target_ = kNoNode;
    const auto is_over = [&](Node next) {
      return target_ != kNoNode && (!whole_layer || distance(next) == distance(target_));
    };
    for (auto i = static_cast<Offset>(sources_.size()) - 1; i >= 0 && !is_over(sources_[i]); --i) {
      if (residual_.has_excess(sources_[i])) {
        expand(sources_[i]);
      } else {
        sources_[i] = sources_.back();
        sources_.pop_back();
      }
    }
    for (std::size_t i = 0; i < queue_.size() && !is_over(queue_[i]); ++i) expand(queue_[i]);
    return target_;
  }

  void augment_to(Node target) {
    path_.clear();
    Node node = target;
    for (; distance(node) > 0; node = labels_[node].parent) {
      path_.push_back(residual_.arc(labels_[node].parent, labels_[node].arc));
    }
    residual_.augment(node, path_, target);
    unlabel_if_used_up(node);
  }

  /// Removes the label of a source once its excess is used up.
  void unlabel_if_used_up(Node source) {
    if (!residual_.has_excess(source)) labels_[source] = {};
  }

  Node distance(Node node) const { return labels_[node].distance; }
  const std::vector<Node>& sources() const { return sources_; }

 private:
  struct Label {
    Node distance = kNoNode;
    Node parent = kNoNode;
    Arc arc = 0;
  };

  void expand(Node node) {
    const Arc count = residual_.num_arcs(node);
    poller_.tick(count);
    for (Arc i = 0; i < count; ++i) {
      const ResidualArc arc = residual_.arc(node, i);
      if (distance(arc.to) != kNoNode || !arc.has_capacity()) continue;
      labels_[arc.to] = {distance(node) + 1, node, i};
      queue_.push_back(arc.to);
      if (target_ == kNoNode && residual_.has_deficit(arc.to)) target_ = arc.to;
    }
  }

  const Residual& residual_;
  std::vector<Node> sources_;
  std::vector<Label> labels_;
  std::vector<Node> queue_;
  Node target_ = kNoNode;
  std::vector<ResidualArc> path_;
  Poller poller_;
};

}  // namespace

Offset ford_fulkerson(PathNetwork& network) {
  const Residual residual(network);
  DepthFirst search(residual);
  std::vector<std::uint8_t> is_seen(residual.num_nodes(), 0);
  std::vector<Node> seen;
  const auto enter = [&](Node /*from*/, Node node) {
    if (is_seen[node] != 0) return false;
    is_seen[node] = 1;
    search.current_arc[node] = 0;
    seen.push_back(node);
    return true;
  };
  Offset paths = 0;
  for (const Node source : nodes_with_excess(residual)) {
    // The nodes that a failed search has seen can never reach a deficit, so they stay marked.
    while (residual.has_excess(source) && enter(source, source) &&
           search.augment_from(source, enter)) {
      for (const Node node : seen) is_seen[node] = 0;
      seen.clear();
      ++paths;
    }
    seen.clear();
  }
  return paths;
}

Offset edmonds_karp(PathNetwork& network) {
  const Residual residual(network);
  BreadthFirst search(residual);
  Offset paths = 0;
  for (Node target = search.search(false); target != kNoNode; target = search.search(false)) {
    search.augment_to(target);
    ++paths;
  }
  return paths;
}

Offset dinitz(PathNetwork& network) {
  const Residual residual(network);
  BreadthFirst layers(residual);
  DepthFirst search(residual);
  const auto is_next_layer = [&layers](Node from, Node to) {
    return layers.distance(to) == layers.distance(from) + 1;
  };
  Offset paths = 0;
  while (layers.search(true) != kNoNode) {
    std::fill(search.current_arc.begin(), search.current_arc.end(), 0);
    for (const Node source : layers.sources()) {
      while (residual.has_excess(source) && search.augment_from(source, is_next_layer)) ++paths;
      layers.unlabel_if_used_up(source);
    }
  }
  return paths;
}

}  // namespace dilworth
