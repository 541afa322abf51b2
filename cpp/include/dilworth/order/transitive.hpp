/// Transitive closure and reduction, and the check of a chain cover, through the reachability
/// index.
#pragma once

#include "dilworth/cover/chain_cover.hpp"
#include "dilworth/graph/graph.hpp"
#include "dilworth/order/reachability_index.hpp"

namespace dilworth {

/// An edge from u to v wherever a path of one or more edges leads, so a vertex on a cycle gets a
/// loop. Throws `CapacityError` for a result that cannot fit.
Graph transitive_closure(const Graph& graph, const IndexOptions& options = {});

/// The fewest edges with the same closure. For a DAG they are unique, and a subgraph.
///
/// With cycles it throws `CycleError`, unless `condense` is set. Then each strong component becomes
/// one cycle through its vertices, and edges between components join their lowest vertices (Aho,
/// Garey and Ullman, 1972). Those need not be edges of the graph: the least subgraph is NP-hard.
Graph transitive_reduction(const Graph& graph, bool condense = false,
                           const IndexOptions& options = {});

/// Checks the chains, by a search that knows nothing of them, and the antichain.
/// Throws `VerificationError`.
void verify(const Graph& graph, const ChainCover& cover);

}  // namespace dilworth
