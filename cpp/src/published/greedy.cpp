/// The greedy cover of Kuosmanen et al. (2018), Lemma 1, and its sparsifying form, Algorithm 3 of
/// Cáceres et al. (2024).
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/poller.hpp"
#include "graph/builder.hpp"
#include "graph/row_kernels.hpp"
#include "graph/traversal.hpp"
#include "published/heuristics.hpp"

namespace dilworth {
namespace {

/// Takes the path with the most uncovered vertices, again and again.
class GreedyCover {
 public:
  GreedyCover(const Graph& dag, bool sparsifies)
      : n_(dag.num_vertices()),
        sparsifies_(sparsifies),
        rows_(n_),
        gain_(n_),
        uncovered_(n_, 1),
        last_path_(n_, -1) {
    auto [offsets, tails] = GraphBuilder::sort_by_tail(n_, [&](const auto& visit) {
      for_each_edge(dag, [&](Vertex u, Vertex v) { visit(v, u); });
    });
    tails_ = std::move(tails);
    for (Vertex v = 0; v < n_; ++v) {
      rows_[v] = {tails_.data() + offsets[v], tails_.data() + offsets[v],
                  tails_.data() + offsets[v + 1]};
    }
  }

  Paths run() {
    Paths paths;
    for (Vertex last = best_path_end(); last != kNoVertex; last = best_path_end()) {
      take_path(last, paths);
      if (sparsifies_) sparsify_along(paths[paths.size() - 1], paths.size());
    }
    // No path holds two of the uncovered vertices, so each becomes a path of its own.
    for (Vertex v = 0; v < n_; ++v) {
      if (uncovered_[v] == 0) continue;
      paths.vertices.push_back(v);
      paths.close_path();
    }
    return paths;
  }

  Graph remaining_edges() const {
    return GraphBuilder::collect(n_, [this](const auto& visit) {
      for (Vertex v = 0; v < n_; ++v) {
        for (const Vertex u : predecessors(v)) visit(u, v);
      }
    });
  }

 private:
  /// The predecessors of a vertex. The cover uses the edges from those in [first, unused), so
  /// sparsifying may drop only those in [unused, last).
  struct Row {
    Vertex* first;
    Vertex* unused;
    Vertex* last;
  };

  Span<Vertex> predecessors(Vertex v) const { return {rows_[v].first, rows_[v].last}; }

  /// Fills `gain_` with the most uncovered vertices on a path that ends at each vertex. Returns the
  /// first vertex with the highest gain, or `kNoVertex` if that gain is below 2.
  Vertex best_path_end() {
    Vertex best = kNoVertex;
    Vertex best_gain = 1;
    for (Vertex v = 0; v < n_; ++v) {
      const Span<Vertex> row = predecessors(v);
      Vertex before = 0;
      if (row.size() >= kLongRow) {
        kernels_.fold_max_below(row, gain_.data(), kMaxVertices, before);
      } else {
        for (const Vertex u : row) before = std::max(before, gain_[u]);
      }
      gain_[v] = before + uncovered_[v];
      if (gain_[v] > best_gain) best_gain = gain_[best = v];
      poller_.tick(1 + row.size());
    }
    return best;
  }

  /// Traces the best path back from `last`, appends it to `paths`, and marks it as covered.
  void take_path(Vertex last, Paths& paths) {
    for (Vertex v = last;;) {
      paths.vertices.push_back(v);
      const Vertex before = gain_[v] - std::exchange(uncovered_[v], 0);
      if (before == 0) break;
      Row& row = rows_[v];
      Vertex* const step =
          std::find_if(row.first, row.last, [&](Vertex u) { return gain_[u] == before; });
      v = *step;
      if (step >= row.unused) std::iter_swap(step, row.unused++);
    }
    std::reverse(paths.vertices.begin() + paths.offsets.back(), paths.vertices.end());
    paths.close_path();
  }

  /// Of the edges from one vertex into the path, all but the first are transitive.
  void sparsify_along(Span<Vertex> path, Offset number) {
    const auto is_transitive = [&](Vertex u) {
      return std::exchange(last_path_[u], number) == number;
    };
    for (const Vertex v : path) {
      Row& row = rows_[v];
      std::for_each(row.first, row.unused, is_transitive);
      row.last = std::remove_if(row.unused, row.last, is_transitive);
    }
  }

  const RowKernels& kernels_ = row_kernels();
  Vertex n_;
  bool sparsifies_;
  std::vector<Vertex> tails_;
  std::vector<Row> rows_;
  std::vector<Vertex> gain_;
  std::vector<std::uint8_t> uncovered_;
  /// The last path into which each vertex was seen to have an edge.
  std::vector<Offset> last_path_;
  Poller poller_;
};

}  // namespace

Paths greedy_cover(const Graph& ranked) { return GreedyCover(ranked, false).run(); }

SparsifiedCover greedy_sparse_cover(const Graph& ranked) {
  GreedyCover greedy(ranked, true);
  Paths paths = greedy.run();
  return {greedy.remaining_edges(), std::move(paths)};
}

}  // namespace dilworth
