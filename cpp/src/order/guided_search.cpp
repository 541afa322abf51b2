#include "order/guided_search.hpp"

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"
#include "graph/derived.hpp"
#include "graph/rows.hpp"
#include "graph/traversal.hpp"

namespace dilworth {
namespace {

/// A node's range of preorder numbers in a depth-first forest.
struct Subtree {
  Vertex first = kNoVertex;
  Vertex last = kNoVertex;
};

std::vector<Subtree> number_depth_first(const Graph& nodes) {
  std::vector<Subtree> subtrees = make_array<Subtree>(nodes.num_vertices());
  Vertex count = 0;
  const auto is_new = [&](Vertex node) {
    prefetch(&nodes.offsets()[node]);
    return subtrees[node].first == kNoVertex;
  };
  search_depth_first(
      nodes, identity(nodes.num_vertices()), is_new,
      [&](Vertex node) { subtrees[node].first = count++; },
      [&](Vertex node) { subtrees[node].last = count - 1; });
  return subtrees;
}

/// Returns labels in which each sketch holds only the node itself. Nodes with close preorder
/// numbers form a group and share a bit, which keeps the sketch of a subtree sparse.
std::vector<NodeLabel> first_labels(const std::vector<Subtree>& subtrees) {
  constexpr std::uint64_t kNumGroups = 1280;
  const std::uint64_t groups_per_node = (kNumGroups << 32U) / (subtrees.size() + 1);
  std::vector<NodeLabel> labels;
  reserve_array(labels, static_cast<Offset>(subtrees.size()));
  Poller poller;
  for_each_polling(subtrees, poller, [&](const Subtree& subtree) {
    const std::uint64_t bit = scramble(subtree.first * groups_per_node >> 32U) % 128;
    const std::uint64_t mask = std::uint64_t{1} << bit % 64;
    const Sketch sketch{{bit < 64 ? mask : 0, bit < 64 ? 0 : mask}};
    labels.push_back({sketch, sketch, subtree.first, subtree.last});
  });
  return labels;
}

}  // namespace

std::vector<NodeLabel> label_nodes(const Graph& nodes, int threads) {
  std::vector<NodeLabel> labels = first_labels(number_depth_first(nodes));
  const Span<Vertex> heads = nodes.heads();
  // The two passes write to different members of the labels.
  parallel_for(2, nodes.num_edges() < kEdgesWorthAThread ? 1 : threads, [&](Offset pass) {
    if (pass == 0) {
      for_each_arc(nodes, [&](Vertex u, Offset edge) {
        labels[heads[edge]].ancestors.include(labels[u].ancestors);
      });
    } else {
      for_each_arc_backward(nodes, [&](Vertex u, Offset edge) {
        labels[u].descendants.include(labels[heads[edge]].descendants);
      });
    }
  });
  return labels;
}

bool GuidedSearch::search(Vertex from, Vertex to, Offset limit) {
  seen_.clear();
  for (pending_.assign(1, from); !pending_.empty() && steps_ <= limit;) {
    const Span<Vertex> row = data_.rows.successors(pending_.back());
    pending_.pop_back();
    poller_.tick(1 + row.size());
    ++steps_;
    for (const Vertex next : row) {
      if (next > to) break;  // Rows are in increasing order.
      ++steps_;
      if (!seen_.insert(next)) continue;
      const Verdict verdict = decide_by_labels(data_.labels, next, to);
      if (verdict == Verdict::kYes) return true;
      if (verdict == Verdict::kUnknown) pending_.push_back(next);
    }
  }
  return false;
}

}  // namespace dilworth
