#pragma once

#include "cover/acyclic_view.hpp"
#include "dilworth/order/reachability_index.hpp"

namespace dilworth {

/// The transitive reduction of the view's DAG, on ranks, with rows in increasing order.
///
/// It tries a search from each vertex first, which in a sparse graph ends within a few steps. Once
/// those have cost as much as the table of a reachability index would, it builds that, if it fits.
Graph reduce_on_ranks(const AcyclicView& view, const IndexOptions& options);

}  // namespace dilworth
