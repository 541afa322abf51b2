/// The cheapest of the minimum covers of a DAG.
///
/// Each edge has a cost, which a cover pays each time that a path takes the edge. The number of
/// paths comes first: no saving justifies one more. `costs[i]` belongs to the edge at position i of
/// `dag.heads()`, and a path takes the cheapest of repeated edges. All arithmetic is exact.
///
/// The proof of the number of paths is that of any minimum cover. The proof of the cost is a set of
/// *dual values*, which give a lower bound on the cost of every minimum cover.
///
/// Time is O(n^2 m log(nC)) at worst for costs up to C, and on most graphs that of some hundred
/// passes over the edges. Memory is O(n + m). The result does not depend on the number of threads.
#pragma once

#include <vector>

#include "dilworth/base/costs.hpp"
#include "dilworth/cover/disjoint_cover.hpp"
#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/graph/graph.hpp"

namespace dilworth {

struct CheapestCover {
  PathCover cover;
  CostSum cost = 0;
  /// The dual value of each vertex, which is not negative. The *net cost* of a path is its cost
  /// less the dual values of its vertices. A minimum cover visits every vertex, and has one path
  /// through each vertex of the antichain. So it costs at least the sum of all the dual values,
  /// plus the least net cost of a path through each vertex of the antichain.
  std::vector<CostSum> duals;
};

struct CheapestDisjointCover {
  DisjointCover cover;
  CostSum cost = 0;
  /// The dual value of each vertex as a tail and as a head, which is positive only in the vertex
  /// cover. An edge with just one end in the vertex cover costs at least the values of its ends. A
  /// minimum cover takes only such edges, and one at each member of the vertex cover. So it costs
  /// at least the sum of all the dual values.
  std::vector<CostSum> tail_duals;
  std::vector<CostSum> head_duals;
};

/// These throw `InputError` unless there is a cost for each edge, and `CycleError` if the graph has
/// a cycle, since the problems are then NP-hard.
CheapestCover cheapest_path_cover(const Graph& dag, Span<Cost> costs, int threads = 0);
CheapestDisjointCover cheapest_disjoint_cover(const Graph& dag, Span<Cost> costs, int threads = 0);

/// These check that the cover is minimum, that it costs `cost`, and that the dual values give that
/// bound. They take time linear in the sizes of the graph and the cover, and throw
/// `VerificationError` at the first fault.
void verify(const Graph& dag, Span<Cost> costs, const CheapestCover& cheapest);
void verify(const Graph& dag, Span<Cost> costs, const CheapestDisjointCover& cheapest);

}  // namespace dilworth
