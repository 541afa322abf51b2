/// Loops over many short rows, the lists of successors, without a mispredicted branch for each.
///
/// On a sparse graph, the loop over a row ends at a moment that the processor cannot foresee, and
/// that costs more than the edges do. So the rows of a batch are first copied end to end, a fixed
/// number of words at a time, and then read in one long loop.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "base/poller.hpp"
#include "dilworth/graph/graph.hpp"
#include "graph/derived.hpp"

namespace dilworth {

/// `copy_row` may write this far past the end of its copy.
inline constexpr Offset kCopyOverrun = 16;

/// Copies the successors of v to `out`, and returns the end of the copy.
inline Vertex* copy_row(const Graph& graph, Vertex v, Vertex* out) {
  const Span<Vertex> row = graph.successors(v);
  if (row.size() > kCopyOverrun || graph.heads().end() - row.begin() < kCopyOverrun)
    return std::copy(row.begin(), row.end(), out);
  std::memcpy(out, row.begin(), kCopyOverrun * sizeof(Vertex));
  return out + row.size();
}

/// The tails of `count` consecutive edges, found by a prefix sum over the starts of their rows.
class TailBatch {
 public:
  static constexpr Offset kMostEdges = 2048;

  TailBatch(const Graph& graph, Offset first, Offset count) {
    Vertex tail = tail_of(graph, first);
    std::fill_n(tails_.begin(), count, 0);
    for (Vertex v = tail + 1; graph.offsets()[v] < first + count; ++v)
      ++tails_[graph.offsets()[v] - first];
    for (Offset i = 0; i < count; ++i) tails_[i] = tail += tails_[i];
  }

  Vertex operator[](Offset i) const { return tails_[i]; }

 private:
  std::array<Vertex, kMostEdges> tails_;
};

/// Calls `visit(tail, position)` for the edges at the positions from `begin` up to `end`, in order,
/// in loops that span many rows.
template <typename Visit>
void for_each_arc(const Graph& graph, Offset begin, Offset end, const Visit& visit) {
  Poller poller;
  for (Offset first = begin; first < end; first += TailBatch::kMostEdges) {
    const Offset count = std::min(TailBatch::kMostEdges, end - first);
    const TailBatch tails(graph, first, count);
    for (Offset i = 0; i < count; ++i) visit(tails[i], first + i);
    poller.tick(count);
  }
}

template <typename Visit>
void for_each_arc(const Graph& graph, const Visit& visit) {
  for_each_arc(graph, 0, graph.num_edges(), visit);
}

/// Does the same as `for_each_arc`, from the last edge to the first.
template <typename Visit>
void for_each_arc_backward(const Graph& graph, const Visit& visit) {
  Poller poller;
  for (Offset end = graph.num_edges(); end > 0; end -= TailBatch::kMostEdges) {
    const Offset first = std::max<Offset>(end - TailBatch::kMostEdges, 0);
    const TailBatch tails(graph, first, end - first);
    for (Offset arc = end - 1; arc >= first; --arc) visit(tails[arc - first], arc);
    poller.tick(end - first);
  }
}

}  // namespace dilworth
