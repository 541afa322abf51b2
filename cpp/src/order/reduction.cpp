#include "order/reduction.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "base/poller.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "order/chain_table.hpp"
#include "order/guided_search.hpp"

namespace dilworth {
namespace {

/// Reduces the rows from the last to the first, each by a search over the rows already reduced.
class SearchReducer {
 public:
  explicit SearchReducer(const Graph& nodes)
      : nodes_(nodes),
        rows_left_(nodes.num_vertices()),
        rows_(rows_left_),
        seen_by_(rows_left_, kNoVertex),
        implied_for_(rows_left_, kNoVertex),
        has_later_tail_(rows_left_, 0) {}

  /// Lets searches pass over nodes that surely reach no successor of the row at hand.
  void use_labels() { labels_ = label_nodes(nodes_); }

  /// Reads about so many more edges at most. Returns whether it has finished.
  bool run(Offset budget) {
    for (budget_ = budget; rows_left_ > 0 && budget_ > 0;) reduce_row(--rows_left_);
    return rows_left_ == 0;
  }

  Graph finish() const {
    GraphBuilder builder(nodes_.num_vertices(), static_cast<Offset>(kept_.size()));
    for (Vertex u = 0; u < nodes_.num_vertices(); ++u) {
      builder.add(kept_successors(u));
      builder.close_row();
    }
    return std::move(builder).finish();
  }

 private:
  Span<Vertex> kept_successors(Vertex u) const {
    return {kept_.data() + rows_[u].first, kept_.data() + rows_[u].second};
  }

  void reduce_row(Vertex u) {
    const Span<Vertex> row = nodes_.successors(u);
    mark_subtrees(u);
    // A successor to which no later node has an edge is never in doubt.
    doubts_.clear();
    for (const Vertex v : row) {
      if (has_later_tail_[v] != 0 && v != row.front() && implied_for_[v] != u) doubts_.push_back(v);
    }
    Sketch targets{};
    for (std::size_t i = 0; !labels_.empty() && i < doubts_.size(); ++i) {
      targets.include(sketch_of(labels_[doubts_[i]], nodes_.num_vertices()));
    }

    rows_[u].first = static_cast<Offset>(kept_.size());
    for (const Vertex v : row) {
      has_later_tail_[v] = 1;
      if (std::exchange(seen_by_[v], u) == u) continue;
      if (implied_for_[v] != u) kept_.push_back(v);
      for (pending_.assign(1, v); !pending_.empty();) {
        while (!doubts_.empty() && seen_by_[doubts_.back()] == u) doubts_.pop_back();
        if (doubts_.empty()) break;
        expand(u, doubts_.back(), targets);
      }
    }
    rows_[u].second = static_cast<Offset>(kept_.size());
    poller_.tick(1 + row.size());
  }

  /// A successor in the depth-first subtree of another is reached, however far away it is.
  void mark_subtrees(Vertex u) {
    if (labels_.empty()) return;
    doubts_.assign(nodes_.successors(u).begin(), nodes_.successors(u).end());
    std::sort(doubts_.begin(), doubts_.end(),
              [this](Vertex a, Vertex b) { return labels_[a].entered < labels_[b].entered; });
    doubts_.erase(std::unique(doubts_.begin(), doubts_.end()), doubts_.end());
    Vertex covered_to = kNoVertex;
    for (const Vertex v : doubts_) {
      if (labels_[v].entered <= covered_to) implied_for_[v] = u;
      covered_to = std::max(covered_to, labels_[v].left);
    }
  }

  /// Whether the labels allow that v reaches a successor that is in doubt.
  bool may_settle_a_doubt(Vertex v, const Sketch& targets) const {
    constexpr std::size_t kFewDoubts = 8;
    if (labels_.empty()) return true;
    const NodeLabel& upper = labels_[v];
    if (!upper.descendants.meets(targets)) return false;
    return doubts_.size() > kFewDoubts ||
           std::any_of(doubts_.begin(), doubts_.end(),
                       [&](Vertex doubt) { return v < doubt && upper.may_reach(labels_[doubt]); });
  }

  void expand(Vertex u, Vertex limit, const Sketch& targets) {
    const Span<Vertex> row = kept_successors(pending_.back());
    pending_.pop_back();
    for (const Vertex v : row) {
      if (v > limit) break;
      if (std::exchange(seen_by_[v], u) == u) continue;
      if (may_settle_a_doubt(v, targets)) pending_.push_back(v);
    }
    budget_ -= 1 + row.size();
    poller_.tick(1 + row.size());
  }

  const Graph& nodes_;
  Vertex rows_left_;
  std::vector<std::pair<Offset, Offset>> rows_;
  std::vector<Vertex> kept_;
  std::vector<Vertex> seen_by_;
  /// Apart from `seen_by_`, since a search must still pass through such a node.
  std::vector<Vertex> implied_for_;
  std::vector<std::uint8_t> has_later_tail_;
  /// The successors that others may reach, in increasing order.
  std::vector<Vertex> doubts_;
  std::vector<Vertex> pending_;
  std::vector<NodeLabel> labels_;
  Offset budget_ = 0;
  Poller poller_;
};

}  // namespace

Graph reduce_on_ranks(const AcyclicView& view, const IndexOptions& options) {
  // Rough costs, in edges read by a search: of the solver for each vertex, and of a table.
  constexpr Offset kSolverCost = 24;
  constexpr Offset kTableBytesPerEdgeRead = 8;

  const Graph nodes = on_ranks(view.dag(), view.ranking(), options.threads);
  SearchReducer search(nodes);
  if (search.run(kSolverCost * nodes.num_vertices())) return search.finish();

  const ChainTable table(view, options.threads);
  const Offset budget = table.fits(options) ? table.num_bytes() / kTableBytesPerEdgeRead
                                            : std::numeric_limits<Offset>::max();
  if (budget > nodes.num_edges()) {
    search.use_labels();
    if (search.run(budget)) return search.finish();
  }
  IndexData unused;
  return table.fill(nodes, unused);
}

}  // namespace dilworth
