#include "dilworth/graph/topological_order.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/ranking.hpp"
#include "graph/row_kernels.hpp"
#include "graph/traversal.hpp"

namespace dilworth {
namespace {

/// Depth-first search in which one array tells both whether a vertex is finished and its height.
class HeightSearch {
 public:
  explicit HeightSearch(const Graph& graph)
      : graph_(graph), height_(make_array(graph.num_vertices(), kUnseen)) {
    reserve_array(postorder_, graph.num_vertices());
    for (Vertex root = 0; root < graph.num_vertices(); ++root) {
      if (height_[root] == kUnseen) search_from(root);
    }
  }

  std::vector<Vertex>& height() { return height_; }
  const std::vector<Vertex>& postorder() const { return postorder_; }

 private:
  static constexpr Vertex kUnseen = std::numeric_limits<Vertex>::max();
  static constexpr Vertex kOnStack = kUnseen - 1;

  struct Frame {
    Vertex vertex;
    Vertex tallest_successor;
    Span<Vertex> unread;
  };

  Frame enter(Vertex v) {
    height_[v] = kOnStack;
    const Span<Vertex> row = graph_.successors(v);
    poller_.tick(1 + row.size());
    return {v, -1, row};
  }

  void search_from(Vertex root) {
    Frame top = enter(root);
    while (true) {
      const Vertex* next = skip_finished(top);
      if (next != top.unread.end()) {
        top.unread = {next + 1, top.unread.end()};
        stack_.push_back(top);
        if (height_[*next] == kOnStack) throw CycleError(cycle_through(*next));
        top = enter(*next);
        continue;
      }
      const Vertex height = height_[top.vertex] = top.tallest_successor + 1;
      postorder_.push_back(top.vertex);
      if (stack_.empty()) return;
      top = stack_.back();
      stack_.pop_back();
      top.tallest_successor = std::max(top.tallest_successor, height);
    }
  }

  /// Returns the first unread successor that is not finished, and notes the heights of those
  /// before.
  const Vertex* skip_finished(Frame& frame) const {
    if (frame.unread.size() >= kLongRow) {
      return kernels_.fold_max_below(frame.unread, height_.data(), kOnStack,
                                     frame.tallest_successor);
    }
    const Vertex* at = frame.unread.begin();
    for (; at != frame.unread.end() && height_[*at] < kOnStack; ++at) {
      frame.tallest_successor = std::max(frame.tallest_successor, height_[*at]);
    }
    return at;
  }

  /// Finds a shortest cycle through `start`. The one on the stack can be too long to help the user.
  std::vector<Vertex> cycle_through(Vertex start) const {
    const auto closes_cycle = [&](Vertex v) {
      const Span<Vertex> row = graph_.successors(v);
      return std::find(row.begin(), row.end(), start) != row.end();
    };
    SearchTree tree(graph_);
    tree.add_root(start);
    Vertex last = closes_cycle(start) ? start : kNoVertex;
    while (last == kNoVertex) last = tree.grow(closes_cycle);
    return tree.path_to(last);
  }

  const Graph& graph_;
  const RowKernels& kernels_ = row_kernels();
  std::vector<Vertex> height_;
  std::vector<Vertex> postorder_;
  std::vector<Frame> stack_;
  Poller poller_;
};

}  // namespace

std::vector<Vertex> heights(const Graph& graph) { return std::move(HeightSearch(graph).height()); }

Ranking rank_topologically(const Graph& graph) {
  const Vertex n = graph.num_vertices();
  if (n == 0) return {};
  HeightSearch search(graph);
  std::vector<Vertex>& height = search.height();

  // A counting sort by height, which turns each height into a rank in place.
  std::vector<Vertex> lower(*std::max_element(height.begin(), height.end()) + 2, 0);
  for (const Vertex h : height) ++lower[h + 1];
  std::partial_sum(lower.begin(), lower.end(), lower.begin());
  std::vector<Vertex> order = make_array<Vertex>(n);
  Poller poller;
  for (const Vertex v : search.postorder()) {
    const Vertex rank = n - 1 - lower[height[v]]++;
    order[rank] = v;
    height[v] = rank;
    poller.tick();
  }
  return {std::move(order), std::move(height), std::nullopt};
}

std::vector<Vertex> topological_order(const Graph& graph) {
  return rank_topologically(graph).order;
}

}  // namespace dilworth
