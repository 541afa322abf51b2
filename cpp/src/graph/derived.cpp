#include "graph/derived.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/poller.hpp"
#include "graph/builder.hpp"
#include "graph/traversal.hpp"
#include "graph/vertex_set.hpp"

namespace dilworth {
namespace {

constexpr Offset kShortRow = 24;

/// Writes the ranks of the heads of a row to `out`, in increasing order. It may replace a repeated
/// head by a copy of another.
void write_sorted_ranks(Span<Vertex> row, const std::vector<Vertex>& rank, VertexSet& scratch,
                        Vertex* out) {
  if (row.size() <= kShortRow) {
    // This is an insertion sort with no branch that depends on the heads.
    for (Offset i = 0; i < row.size(); ++i) {
      Vertex carried = rank[row[i]];
      for (Offset j = 0; j < i; ++j) {
        const Vertex other = out[j];
        out[j] = std::min(other, carried);
        carried ^= other ^ out[j];
      }
      out[i] = carried;
    }
    return;
  }
  for (const Vertex v : row) scratch.insert(rank[v]);
  const Span<Vertex> sorted = scratch.sorted();
  std::fill(std::copy(sorted.begin(), sorted.end(), out), out + row.size(), sorted.back());
  scratch.clear();
}

}  // namespace

std::vector<Vertex> identity(Vertex size) {
  std::vector<Vertex> ids(size);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

Graph on_ranks(const Graph& graph, const Ranking& ranking, int threads) {
  constexpr Offset kLeastEdgesPerTask = kEdgesPerTask / 8;
  const Vertex n = graph.num_vertices();
  std::vector<Offset> offsets = make_array<Offset>(Offset{n} + 1);
  for (Vertex r = 0; r < n; ++r)
    offsets[r + 1] = offsets[r] + graph.successors(ranking.order[r]).size();
  std::vector<Vertex> heads = make_array<Vertex>(graph.num_edges());

  const Offset tasks = 1 + std::min<Offset>(graph.num_edges() / kLeastEdgesPerTask, 63);
  parallel_for(tasks, threads, [&](Offset task) {
    // Each step is done for a batch of rows before the next, so that its cache misses overlap.
    constexpr Offset kRowsPerBatch = 64;
    VertexSet scratch(n);
    Poller poller;
    for (Offset first = n * task / tasks, end = n * (task + 1) / tasks; first < end;) {
      const Offset last = std::min(first + kRowsPerBatch, end);
      for (Offset r = last; r < std::min(last + kRowsPerBatch, end); ++r)
        prefetch(&graph.offsets()[ranking.order[r]]);
      for (Offset r = first; r < last; ++r) prefetch(graph.successors(ranking.order[r]).begin());
      for (Offset r = first; r < last; ++r) {
        const Span<Vertex> row = graph.successors(ranking.order[r]);
        if (row.size() > kShortRow) continue;
        for (const Vertex v : row) prefetch(&ranking.rank[v]);
      }
      for (; first < last; ++first) {
        const Span<Vertex> row = graph.successors(ranking.order[first]);
        write_sorted_ranks(row, ranking.rank, scratch, heads.data() + offsets[first]);
        poller.tick(1 + row.size());
      }
    }
  });
  return GraphBuilder::adopt(std::move(offsets), std::move(heads));
}

Graph on_ids(const Graph& ranked, const Ranking& ranking) {
  return GraphBuilder::collect(ranked.num_vertices(), [&](const auto& visit) {
    for_each_edge(ranked, [&](Vertex u, Vertex v) { visit(ranking.order[u], ranking.order[v]); });
  });
}

Graph steps_of(const Paths& paths, Vertex num_vertices) {
  auto [offsets, heads] = GraphBuilder::sort_by_tail(num_vertices, [&](const auto& visit) {
    for (Offset i = 0; i < paths.size(); ++i) {
      const Span<Vertex> path = paths[i];
      for (Offset j = 1; j < path.size(); ++j) visit(path[j - 1], path[j]);
    }
  });
  return GraphBuilder::adopt(std::move(offsets), std::move(heads));
}

Graph subdivided(const Graph& graph) {
  const Vertex n = graph.num_vertices();
  const Offset m = graph.num_edges();
  check_vertex_count(n + m);
  std::vector<Offset> offsets(graph.offsets().begin(), graph.offsets().end());
  offsets.resize(n + m + 1);
  std::iota(offsets.begin() + n, offsets.end(), m);
  std::vector<Vertex> heads(m);
  std::iota(heads.begin(), heads.end(), n);
  heads.insert(heads.end(), graph.heads().begin(), graph.heads().end());
  return GraphBuilder::adopt(std::move(offsets), std::move(heads));
}

Vertex tail_of(const Graph& graph, Offset edge) {
  const Span<Offset> offsets = graph.offsets();
  return static_cast<Vertex>(std::upper_bound(offsets.begin(), offsets.end(), edge) -
                             offsets.begin() - 1);
}

std::vector<bool> cyclic_components(const Graph& graph, const std::vector<Vertex>& component,
                                    Vertex count) {
  std::vector<bool> is_cyclic(count, false);
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    if (component[u] == component[v]) is_cyclic[component[u]] = true;
  });
  return is_cyclic;
}

}  // namespace dilworth
