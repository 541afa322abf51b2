/// Storage for edges that arrive one by one, before their number is known.
#pragma once

#include <array>
#include <vector>

#include "dilworth/graph/graph.hpp"

namespace dilworth {

/// Holds edges in chunks, so that growing never copies more than one chunk. A *run* of consecutive
/// edges with the same tail stores that tail once, so an edge takes about 4 bytes in a sorted file
/// and 8 at most.
class EdgeBuffer {
 public:
  void add(Vertex tail, Vertex head) {
    const std::array ends{tail, head};
    add_pairs({ends.data(), ends.data() + ends.size()});
  }

  /// `ends` holds a tail, its head, the next tail, and so on.
  void add_pairs(Span<Vertex> ends);

  Offset size() const { return size_; }

  /// Calls `visit(tail, heads)` for each run.
  template <typename Visit>
  void for_each_run(const Visit& visit) const {
    for (const std::vector<Vertex>& chunk : chunks_) {
      const Vertex* const end = chunk.data() + chunk.size();
      for (const Vertex* at = chunk.data(); at != end;) {
        const Vertex tail = ~*at++;
        const Vertex* const first = at;
        while (at != end && *at >= 0) ++at;
        visit(tail, Span<Vertex>(first, at));
      }
    }
  }

  template <typename Visit>
  void for_each(const Visit& visit) const {
    for_each_run([&](Vertex tail, Span<Vertex> heads) {
      for (const Vertex head : heads) visit(tail, head);
    });
  }

  /// Whether an edge other than the first starts or ends at v.
  bool touches_after_first(Vertex v) const;

  /// Drops the first edge, and replaces each v in the others by `id[v]`.
  void renumber_after_first(const std::vector<Vertex>& id);

  /// The graph of these edges, each kept once. It does not depend on `threads`.
  Graph to_graph(Vertex num_vertices, int threads = 1) const;

 private:
  /// Each chunk is a series of runs: the complement of a tail, which is negative, and then heads.
  std::vector<std::vector<Vertex>> chunks_;
  Vertex last_tail_ = kNoVertex;
  Offset size_ = 0;
};

}  // namespace dilworth
