/// Reachability in O(n + m) space, for graphs too wide for a table.
///
/// Labels answer most queries. A node reaches its subtree of a depth-first forest. It cannot reach
/// a node of lower rank, one with a descendant that it lacks, or one that lacks an ancestor of its
/// own; sketches of those sets show most such cases ("Reachability Querying: Can It Be Even
/// Faster?", Su, Zhu, Wei and Yu, 2017). What is left takes a search, O(n + m) at worst.
#pragma once

#include <cstdint>
#include <vector>

#include "base/poller.hpp"
#include "dilworth/graph/graph.hpp"
#include "order/index_data.hpp"

namespace dilworth {

/// `nodes` is a DAG on ranks.
std::vector<NodeLabel> label_nodes(const Graph& nodes);

/// The bit by which a node appears in sketches.
Sketch sketch_of(const NodeLabel& label, Vertex num_nodes);

/// The working memory of one thread's queries. It is allocated by the first search.
class GuidedSearch {
 public:
  explicit GuidedSearch(const IndexData& data) : data_(data) {}

  bool reaches(Vertex from, Vertex to) {
    const Verdict verdict = judge(from, to);
    return verdict == Verdict::kUnknown ? search(from, to) : verdict == Verdict::kYes;
  }

 private:
  enum class Verdict : std::uint8_t { kNo, kYes, kUnknown };

  Verdict judge(Vertex from, Vertex to) const {
    if (from > to) return Verdict::kNo;
    const NodeLabel& upper = data_.labels[from];
    const NodeLabel& lower = data_.labels[to];
    if (upper.entered <= lower.entered && lower.entered <= upper.left) return Verdict::kYes;
    return upper.may_reach(lower) ? Verdict::kUnknown : Verdict::kNo;
  }

  bool search(Vertex from, Vertex to);

  const IndexData& data_;
  std::vector<bool> is_seen_;
  std::vector<Vertex> seen_;
  std::vector<Vertex> pending_;
  Poller poller_;
};

}  // namespace dilworth
