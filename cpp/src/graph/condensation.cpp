#include "dilworth/graph/condensation.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/poller.hpp"
#include "graph/builder.hpp"
#include "graph/traversal.hpp"

namespace dilworth {
namespace {

/// Tarjan's algorithm. A vertex is *open* from when it is entered until its component is complete.
class ComponentSearch {
 public:
  explicit ComponentSearch(const Graph& graph)
      : graph_(graph), labels_(make_array(graph.num_vertices(), kUnseen)) {
    for (Vertex root = 0; root < graph.num_vertices(); ++root) {
      if (labels_[root] == kUnseen) search_from(root);
    }
    // Components are completed in reverse topological order.
    for (Vertex& label : labels_) label -= kFirstComponent - (count_ - 1);
  }

  std::vector<Vertex> component() && { return std::move(labels_); }

 private:
  static constexpr Vertex kUnseen = -1;
  static constexpr Vertex kFirstComponent = std::numeric_limits<Vertex>::max();

  struct Frame {
    Vertex vertex;
    /// The lowest label of an open vertex that this one is known to reach.
    Vertex low;
    const Vertex* next;
  };

  void enter(Vertex v) {
    constexpr Offset kHeadsPrefetched = 8;
    const Span<Vertex> heads = graph_.successors(v);
    // One of these is entered next, so the cache misses for its label and its row can overlap.
    for (Offset i = 0; i < std::min(heads.size(), kHeadsPrefetched); ++i) {
      prefetch(&labels_[heads[i]]);
      prefetch(&graph_.offsets()[heads[i]]);
    }
    labels_[v] = static_cast<Vertex>(open_.size());
    open_.push_back(v);
    stack_.push_back({v, labels_[v], heads.begin()});
    poller_.tick(1 + heads.size());
  }

  void search_from(Vertex root) {
    enter(root);
    while (!stack_.empty()) {
      Frame& top = stack_.back();
      const Vertex* const end = graph_.successors(top.vertex).end();
      for (; top.next != end && labels_[*top.next] != kUnseen; ++top.next) {
        top.low = std::min(top.low, labels_[*top.next]);
      }
      if (top.next != end) {
        enter(*top.next++);
      } else {
        leave();
      }
    }
  }

  void leave() {
    constexpr std::size_t kFramesAhead = 8;
    const Frame done = stack_.back();
    stack_.pop_back();
    if (stack_.size() > kFramesAhead) {
      const Frame& later = stack_[stack_.size() - kFramesAhead];
      prefetch(later.next);
      prefetch(&labels_[later.vertex]);
      prefetch(&graph_.offsets()[later.vertex + 1]);
    }
    const Vertex position = labels_[done.vertex];
    if (done.low < position) {
      stack_.back().low = std::min(stack_.back().low, done.low);
      return;
    }
    for (std::size_t i = position; i < open_.size(); ++i)
      labels_[open_[i]] = kFirstComponent - count_;
    open_.resize(position);
    ++count_;
  }

  const Graph& graph_;
  /// The label of an open vertex is its position in `open_`. That of a closed one counts down from
  /// `kFirstComponent` with its component, and so is higher than any open vertex's.
  std::vector<Vertex> labels_;
  std::vector<Vertex> open_;
  std::vector<Frame> stack_;
  Vertex count_ = 0;
  Poller poller_;
};

}  // namespace

Condensation condense(const Graph& graph) {
  std::vector<Vertex> component = ComponentSearch(graph).component();
  // The components are numbered from 0 without a gap.
  const Vertex last =
      component.empty() ? -1 : *std::max_element(component.begin(), component.end());
  Graph dag = GraphBuilder::collect(last + 1, [&](const auto& visit) {
    for_each_edge(graph, [&](Vertex u, Vertex v) {
      if (component[u] != component[v]) visit(component[u], component[v]);
    });
  });
  return {std::move(dag), std::move(component)};
}

}  // namespace dilworth
