/// Builds graphs from ids that the library itself produced, and which therefore need no check.
#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// Throws `InputError` or `CapacityError` unless a graph can have this many vertices.
void check_vertex_count(Offset count);

/// Collects a graph row by row. The *row* of a vertex is the list of its successors.
class GraphBuilder {
 public:
  explicit GraphBuilder(Vertex num_vertices, Offset expected_edges = 0) {
    reserve_array(offsets_, Offset{num_vertices} + 1);
    offsets_.push_back(0);
    reserve_array(heads_, expected_edges);
  }

  void add(Vertex head) { heads_.push_back(head); }
  void add(Span<Vertex> heads) { heads_.insert(heads_.end(), heads.begin(), heads.end()); }
  void close_row() { offsets_.push_back(static_cast<Offset>(heads_.size())); }
  Graph finish() && { return adopt(std::move(offsets_), std::move(heads_)); }

  /// Takes over CSR arrays as they are.
  static Graph adopt(std::vector<Offset> offsets, std::vector<Vertex> heads) {
    return {std::move(offsets), std::move(heads)};
  }

  /// Takes over CSR arrays, and keeps only the first copy of each edge.
  static Graph adopt_without_repeats(std::vector<Offset> offsets, std::vector<Vertex> heads);

  /// Makes CSR arrays by a stable counting sort. `for_each_edge(visit)` must call
  /// `visit(tail, head)` for every edge, and is run twice. The heads may be any items.
  template <typename Head = Vertex, typename ForEachEdge>
  static std::pair<std::vector<Offset>, std::vector<Head>> sort_by_tail(
      Vertex num_vertices, const ForEachEdge& for_each_edge) {
    Poller poller;
    std::vector<Offset> offsets = make_array<Offset>(Offset{num_vertices} + 2);
    for_each_edge([&](Vertex tail, Head /*head*/) {
      ++offsets[Offset{tail} + 2];
      poller.tick();
    });
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
    std::vector<Head> heads = make_array<Head>(offsets.back());
    for_each_edge([&](Vertex tail, Head head) {
      heads[offsets[tail + 1]++] = head;
      poller.tick();
    });
    offsets.pop_back();
    return {std::move(offsets), std::move(heads)};
  }

  /// The graph of the edges that `for_each_edge` gives, each kept once.
  template <typename ForEachEdge>
  static Graph collect(Vertex num_vertices, const ForEachEdge& for_each_edge) {
    auto [offsets, heads] = sort_by_tail(num_vertices, for_each_edge);
    return adopt_without_repeats(std::move(offsets), std::move(heads));
  }

 private:
  std::vector<Offset> offsets_;
  std::vector<Vertex> heads_;
};

}  // namespace dilworth
