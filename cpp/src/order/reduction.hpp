/// The transitive reduction of a DAG, by a series of methods from the cheapest to the most general.
///
/// An edge (u, v) is *transitive* if another successor of u reaches v. An edge is *open* until it
/// is known whether it is transitive, and a row is open while it has an open edge.
#pragma once

#include <cstdint>
#include <vector>

#include "cover/acyclic_view.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "graph/vertex_set.hpp"
#include "order/sweep.hpp"

namespace dilworth {

/// Holds what is known about each edge of a DAG on ranks. `decide_by_sweeps` decides every open
/// edge. The other methods decide some, and may be called in any order or not at all.
class Reducer {
 public:
  /// Decides the edges that the depths and heights of their ends decide. `nodes` must be as
  /// `on_ranks` gives it for `rank_topologically`. Time and memory O(n + m).
  Reducer(Graph nodes, int threads);

  /// A lower bound on the width.
  Vertex least_width() const { return least_width_; }
  /// The graph, without some of the edges that are known to be transitive.
  const Graph& nodes() const { return nodes_; }

  /// Searches from each open row, as far as that is cheaper than a sweep.
  void decide_by_searches();
  /// Finds the edges that a path through a landmark makes transitive. Time O(n + m).
  void decide_by_landmarks();
  /// Decides 512 rows with each sweep. Time O(m + (n + m) s / 512) for s open rows.
  void decide_by_sweeps();

  /// Returns roughly how many steps `decide_by_sweeps` would take. Unless a bound shows that they
  /// are fewer than `few`, it runs some of the sweeps to find out.
  Offset estimate_sweep_steps(Offset few);

  /// Returns the reduction. No edge may be open.
  Graph finish() &&;

 private:
  enum class State : std::uint8_t { kKept, kTransitive, kOpen };

  /// An open row, with its first head and the head of its last open edge. Only the nodes between
  /// those two matter to it.
  struct OpenRow {
    Vertex tail;
    Vertex first;
    Vertex last;
  };

  SortedRows rows() const { return {nodes_.offsets(), nodes_.heads()}; }
  Span<OpenRow> block(Offset number) const;
  Offset num_blocks() const;

  template <typename Visit>
  void for_each_open_edge(Vertex tail, const Visit& visit);
  template <typename Task>
  void for_each_part(const Task& task);

  Offset search_from(const OpenRow& row, VertexSet& reached, Offset limit);
  Offset sweep_from(Span<OpenRow> block, Sweep& sweep);
  void group_rows_by_span();
  void update_open_rows();
  void drop_transitive_edges();

  Graph nodes_;
  int threads_;
  Vertex least_width_ = 0;
  /// The state of each edge, indexed like the heads of `nodes_`.
  std::vector<State> states_;
  std::vector<OpenRow> open_rows_;
};

/// Returns the transitive reduction of the view's DAG, on ranks, with each row in increasing order.
///
/// It uses a `Reducer`, unless the graph is so narrow that filling the table of a reachability
/// index, which gives the reduction too, costs less than the sweeps would.
Graph reduce_on_ranks(const AcyclicView& view, const IndexOptions& options);

}  // namespace dilworth
