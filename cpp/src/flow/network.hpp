/// The minimum-flow network of a DAG (Ntafos and Hakimi, 1979), kept implicit.
///
/// Each vertex v is an arc in(v) -> out(v) that must carry its demand, 1 for a path cover. Each
/// edge (u, v) is an arc out(u) -> in(v). The source feeds every in(v), every out(v) drains to the
/// sink, and no arc has an upper bound. A flow is a cover, and its value is the number of paths.
///
/// The solvers see the same thing from the sink. A path that ends at v is a *token* on out(v); one
/// that starts at v is a *slot* on in(v). Moving a token into a slot joins two paths. Tokens move
/// along the *residual arcs*:
///
///     out(u) -> in(v)    for an edge (u, v), always        adds flow to the edge
///     in(v)  -> out(u)   for an edge (u, v) that has flow  takes flow from it
///     in(v)  -> out(v)   always                            adds a visit to v
///     out(v) -> in(v)    if v has visits to spare          takes one away
///
/// The flow is minimum when no token can reach a slot.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// The position of an edge in the network's graph.
using Arc = std::uint32_t;

/// Stands for the arc between in(v) and out(v).
inline constexpr Arc kOwnArc = std::numeric_limits<Arc>::max();

/// Where paths may not share vertices, there is no residual arc from in(v) to out(v), and the
/// problem is a bipartite matching. `sweep`, `push_relabel` and `reach_of_tokens` allow for that.
enum class Sharing : std::uint8_t { kAllowed, kForbidden };

struct InArc {
  Vertex tail;
  Arc arc;
};

/// For each v: starts + flow in = demand + spare_visits = ends + flow out.
template <typename Amount>
struct FlowNetwork {
  /// One path of a single vertex for each unit of demand. Every edge of `dag` goes to a higher id.
  FlowNetwork(Graph dag, std::vector<Amount> demand);

  Vertex num_vertices() const { return graph.num_vertices(); }
  Arc first_out(Vertex v) const { return static_cast<Arc>(graph.offsets()[v]); }
  Vertex head(Arc arc) const { return graph.heads()[arc]; }

  /// By increasing tail.
  Span<InArc> in_arcs(Vertex v) const {
    return {in_arcs_.data() + first_in_[v], in_arcs_.data() + first_in_[v + 1]};
  }

  bool shares_vertices() const { return sharing == Sharing::kAllowed; }

  /// The number of paths.
  Amount value() const;

  /// Adds those edges of `more` that are new, without flow. Time O(n + m).
  void add_edges(const Graph& more);

  Graph graph;
  std::vector<Amount> flow;
  std::vector<Amount> starts;
  std::vector<Amount> ends;
  std::vector<Amount> spare_visits;
  Sharing sharing = Sharing::kAllowed;

 private:
  void index_in_arcs();

  std::vector<Arc> first_in_;
  std::vector<InArc> in_arcs_;
};

/// Counts of paths never exceed n.
using PathNetwork = FlowNetwork<std::int32_t>;

/// The naive cover of `dag`: each vertex is a path.
inline PathNetwork path_network(const Graph& dag) {
  return {dag, std::vector<std::int32_t>(dag.num_vertices(), 1)};
}

}  // namespace dilworth
