/// The minimum-flow network of a DAG (Ntafos and Hakimi, 1979), and the words that the solvers use.
///
/// Each vertex v is split into two *nodes*, joined by the *vertex arc* in(v) -> out(v). That arc
/// must carry at least the *demand* of v, which is 1 for a path cover. Each edge (u, v) is an arc
/// out(u) -> in(v). The source feeds every in(v), every out(v) drains to the sink, and no arc has
/// an upper bound. A feasible flow is a cover, and its value is the number of paths.
///
/// The source and the sink are not stored. Without them, the paths that end at v leave an *excess*
/// of flow at out(v), and those that start at v leave a *deficit* at in(v). Moving a unit of excess
/// to a deficit joins two paths. Excess can move along the *residual arcs*:
///
///     out(u) -> in(v)    for every edge (u, v)               adds flow to the edge
///     in(v)  -> out(u)   for an edge (u, v) that has flow    takes flow from the edge
///     in(v)  -> out(v)   for every vertex v                  adds a visit to v
///     out(v) -> in(v)    if v has more visits than demand    takes a visit from v
///
/// An *augmenting path* is a path of residual arcs from an excess to a deficit. The flow is minimum
/// exactly when there is none.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "dilworth/graph/graph.hpp"
#include "flow/in_index.hpp"

namespace dilworth {

/// Stands for the arc between in(v) and out(v), which is not an edge of the graph.
inline constexpr Arc kVertexArc = std::numeric_limits<Arc>::max();

/// Whether paths may share vertices. If not, there is no residual arc from in(v) to out(v), and the
/// problem is a bipartite matching. Only the starts, `push_relabel` and `reachable_from_excess`
/// allow for that.
enum class Sharing : std::uint8_t { kAllowed, kForbidden };

/// A DAG with a feasible flow on it. Memory O(n + m).
///
/// Invariant: at each vertex, starts + flow in = demand + spare_visits = ends + flow out.
template <typename Amount>
struct FlowNetwork {
  /// Starts with a path of one vertex for each unit of demand. Every edge of `dag` must go to a
  /// higher id.
  FlowNetwork(Graph dag, std::vector<Amount> demand, int threads = 1);

  Vertex num_vertices() const { return graph.num_vertices(); }
  /// The edges out of v are `first_out(v)` up to, and without, `first_out(v + 1)`.
  Arc first_out(Vertex v) const { return static_cast<Arc>(graph.offsets()[v]); }
  Vertex head(Arc arc) const { return graph.heads()[arc]; }

  /// The edges into v, in increasing order of their tails.
  Span<InArc> in_arcs(Vertex v) const {
    return {in_index.arcs.data() + in_index.first[v], in_index.arcs.data() + in_index.first[v + 1]};
  }

  bool shares_vertices() const { return sharing == Sharing::kAllowed; }

  /// The number of paths. Time O(n).
  Amount value() const;

  /// The edges with flow, in increasing order of their tails. Time O(n + m).
  std::vector<InArc> used_arcs() const;

  /// Goes back to a path of one vertex for each unit of demand. Time O(n + m).
  void reset();

  /// Adds those edges of `more` that are new, without flow. Time O(n + m).
  void add_edges(const Graph& more, int threads = 1);

  Graph graph;
  InIndex in_index;
  /// The number of paths along each edge, indexed by `Arc`.
  std::vector<Amount> flow;
  /// The number of paths that start at each vertex v: the deficit of in(v).
  std::vector<Amount> starts;
  /// The number of paths that end at each vertex v: the excess of out(v).
  std::vector<Amount> ends;
  /// The number of paths through each vertex beyond its demand.
  std::vector<Amount> spare_visits;
  Sharing sharing = Sharing::kAllowed;
};

/// Whether these are the demands of a plain cover.
template <typename Amount>
bool are_all_one(const std::vector<Amount>& demand) {
  return std::all_of(demand.begin(), demand.end(), [](Amount d) { return d == 1; });
}

/// The network of a path cover, whose counts fit in 32 bits.
using PathNetwork = FlowNetwork<std::int32_t>;

/// The naive cover of `dag`: each vertex is a path.
inline PathNetwork path_network(const Graph& dag) {
  return {dag, std::vector<std::int32_t>(dag.num_vertices(), 1)};
}

}  // namespace dilworth
