#pragma once

#include <optional>
#include <vector>

#include "cover/acyclic_view.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "order/index_data.hpp"

namespace dilworth {

/// Builds the table of a reachability index, once its size is known to be acceptable.
class ChainTable {
 public:
  /// Finds a minimum chain cover of the view's DAG. Time that of the solver; memory O(n).
  ChainTable(const AcyclicView& view, int threads);

  Offset num_bytes() const {
    return Offset{num_chains_} * entry_bytes_ * static_cast<Offset>(places_.size());
  }
  bool fits(const IndexOptions& options) const;

  /// By node.
  const std::vector<Place>& places() const { return places_; }

  /// Fills in the table of `data`, and returns the transitive reduction of `nodes`, the DAG on
  /// ranks. A row is the minimum of the rows of those successors alone that the reduction keeps, so
  /// the time is O(k m') for its m' edges, plus O(m).
  Graph fill(const Graph& nodes, IndexData& data) const;

 private:
  std::vector<Place> places_;
  Vertex num_chains_ = 0;
  int entry_bytes_ = 1;
};

}  // namespace dilworth
