#include "order/reduction.hpp"

#include <algorithm>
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
        seen_by_(rows_left_, kNoVertex) {}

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
    Sketch targets{};
    if (!labels_.empty() && row.size() > 1) {
      for (const Vertex v : row) targets.include(sketch_of(labels_[v], nodes_.num_vertices()));
    }
    rows_[u].first = static_cast<Offset>(kept_.size());
    const Vertex* last_unseen = row.end();
    for (const Vertex v : row) {
      if (std::exchange(seen_by_[v], u) == u) continue;
      kept_.push_back(v);
      for (pending_.assign(1, v); !pending_.empty();) {
        // The search need not go past the last successor that is still in doubt.
        while (last_unseen != row.begin() && seen_by_[last_unseen[-1]] == u) --last_unseen;
        if (last_unseen == row.begin()) break;
        expand(u, last_unseen[-1], targets);
      }
    }
    rows_[u].second = static_cast<Offset>(kept_.size());
    poller_.tick(1 + row.size());
  }

  void expand(Vertex u, Vertex limit, const Sketch& targets) {
    const Span<Vertex> row = kept_successors(pending_.back());
    pending_.pop_back();
    for (const Vertex v : row) {
      if (v > limit) break;
      if (std::exchange(seen_by_[v], u) == u) continue;
      if (labels_.empty() || labels_[v].descendants.meets(targets)) pending_.push_back(v);
    }
    budget_ -= 1 + row.size();
    poller_.tick(1 + row.size());
  }

  const Graph& nodes_;
  Vertex rows_left_;
  std::vector<std::pair<Offset, Offset>> rows_;
  std::vector<Vertex> kept_;
  std::vector<Vertex> seen_by_;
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
