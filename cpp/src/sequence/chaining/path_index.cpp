#include "dilworth/sequence/path_index.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "cover/acyclic_view.hpp"
#include "cover/solve.hpp"
#include "dilworth/base/errors.hpp"
#include "flow/decomposition.hpp"
#include "flow/trim.hpp"
#include "graph/builder.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/traversal.hpp"

namespace dilworth {

PathIndex::PathIndex(Graph dag, int threads)
    : graph_(std::move(dag)), reversed_(graph_.reversed()) {
  const Vertex n = graph_.num_vertices();
  Recorder recorder;
  const AcyclicView view(graph_, false, recorder);
  order_ = view.ranking().order;
  rank_ = view.ranking().rank;
  PathNetwork network = solve(view, threads, recorder).network;
  width_ = network.value();
  trim_path_ends(network);
  const Paths cover = decompose(network, order_);

  const std::vector<Vertex> by_number = lay_out_rows(cover);
  std::tie(paths_through_.offsets, paths_through_.vertices) =
      GraphBuilder::sort_by_tail(n, [&](const auto& visit) {
        for (Vertex path = 0; path < width_; ++path) {
          for (const Vertex v : cover[by_number[path]]) visit(v, path);
        }
      });
  fill_rows();
}

/// Numbers the paths so that those of a connected component are consecutive, and allocates a row
/// for each vertex. Returns, for each number, the position of that path in `cover`.
std::vector<Vertex> PathIndex::lay_out_rows(const Paths& cover) {
  const Vertex n = graph_.num_vertices();
  DisjointSets components(n);
  for_each_edge(graph_, [&](Vertex u, Vertex v) { components.unite(u, v); });
  auto [first, by_number] = GraphBuilder::sort_by_tail(n, [&](const auto& visit) {
    for (Vertex path = 0; path < width_; ++path) visit(components.find(cover[path].front()), path);
  });
  Offset size = 0;
  rows_.reserve(n);
  for (Vertex v = 0; v < n; ++v) {
    const Vertex component = components.find(v);
    const auto count = static_cast<Vertex>(first[component + 1] - first[component]);
    rows_.push_back({size, {static_cast<Vertex>(first[component]), count}});
    size += count;
  }
  require_memory(size, sizeof(Vertex), "pairs of a vertex and a path");
  last_to_reach_ = make_array(size, kNoVertex);
  return std::move(by_number);
}

/// In topological order, each row is the elementwise maximum of the rows of the predecessors and of
/// their own ranks (Kuosmanen et al., 2018, Lemma 2).
void PathIndex::fill_rows() {
  Poller poller;
  for (const Vertex v : order_) {
    const auto [first, count] = rows_[v].paths;
    Vertex* const row = last_to_reach_.data() + rows_[v].start;
    for (const Vertex u : predecessors(v)) {
      const Vertex* const before = last_to_reach_.data() + rows_[u].start;
      std::transform(before, before + count, row, row,
                     [](Vertex a, Vertex b) { return std::max(a, b); });
      for (const Vertex path : paths_through(u))
        row[path - first] = std::max(row[path - first], rank_[u]);
      poller.tick(count);
    }
  }
}

void PathIndex::extend(std::vector<Vertex>& path, Vertex target) const {
  const auto exists = [this](Vertex v) { return v >= 0 && v < graph_.num_vertices(); };
  if (path.empty() || !exists(path.back()) || !exists(target) ||
      (path.back() != target && !leads_to(path.back(), target))) {
    throw InputError("the path does not lead to vertex " + std::to_string(target));
  }
  const Vertex from = path.back();
  const auto length = static_cast<Offset>(path.size());
  for (Vertex v = target; v != from;) {
    path.push_back(v);
    v = *std::find_if(predecessors(v).begin(), predecessors(v).end(),
                      [&](Vertex u) { return u == from || leads_to(from, u); });
  }
  std::reverse(path.begin() + length, path.end());
}

}  // namespace dilworth
