/// The rule by which edges are chosen for a sample. edge_sample.hpp applies it to a graph.
#pragma once

#include <limits>
#include <vector>

#include "base/packed_pair.hpp"
#include "dilworth/graph/graph.hpp"
#include "flow/tuning.hpp"
#include "graph/ranking.hpp"
#include "graph/row_kernels.hpp"

namespace dilworth {

/// Chooses edges one tail at a time, from the last rank to the first, so that each head meets its
/// nearest predecessors first. A *row* is the list of the heads of one tail.
///
/// Each head has a *penalty*, which never falls. It is 0 while the head has fewer than `quota`
/// edges. Then it becomes the head's rank, so that a tail prefers the heads nearest to it. Each
/// further edge doubles the distance from the tail to the penalty, which spreads the edges where
/// all heads are equally near.
///
/// A tail takes the heads that are under their quota, up to an upper bound that `Tuning` gives. If
/// those are fewer than its lower bound, it makes up that number with the heads of least penalty.
class Sampler {
 public:
  static constexpr Vertex kNoLimit = std::numeric_limits<Vertex>::max();

  /// The heads of a row whose penalty was below `limit` at some earlier time. As penalties never
  /// fall, it includes all that are below `limit` now.
  struct Shortlist {
    Span<Vertex> heads;
    Vertex limit;
  };

  /// `most_edges` only bounds the memory that is reserved in advance.
  Sampler(const Ranking& ranking, Vertex quota, Offset most_edges, const Tuning& tuning);

  /// Narrows a long row down to the heads that are likely to be chosen. `out` must have room for
  /// the row. Many threads may call this at once, between calls of `add_row`. The age of a
  /// shortlist does not change the sample.
  Shortlist shortlist(Span<Vertex> row, Vertex* out) const;

  /// Chooses among the edges of one tail. `row` holds vertex ids, while `tail` is a rank, lower
  /// than in every earlier call.
  void add_row(Vertex tail, Span<Vertex> row, const Shortlist& shortlist);
  void add_row(Vertex tail, Span<Vertex> row) { add_row(tail, row, {row, kNoLimit}); }

  /// The chosen edges, as a graph on ranks.
  Graph finish() &&;

 private:
  Span<Vertex> choose(Span<Vertex> row, const Shortlist& shortlist);
  Vertex* thin_out(Vertex* first, Vertex* last) const;
  bool top_up(const Shortlist& shortlist, Vertex* first, const Vertex* last);

  const RowKernels& kernels_ = row_kernels();
  const std::vector<Vertex>& rank_;
  Vertex quota_;
  Offset fewest_per_tail_;
  Offset most_per_tail_;
  /// The penalty of each head and the number of edges chosen into it, indexed by vertex id.
  std::vector<Vertex> penalty_;
  std::vector<Vertex> in_degree_;
  /// Working space for one row.
  std::vector<Vertex> chosen_;
  std::vector<PackedPair> keys_;
  /// The sample. Until `finish`, `offsets_` holds the size of each row, and `heads_` is reversed.
  std::vector<Offset> offsets_;
  std::vector<Vertex> heads_;
};

}  // namespace dilworth
