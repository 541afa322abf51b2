#include "graph/regions.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/poller.hpp"
#include "base/team.hpp"
#include "graph/builder.hpp"

namespace dilworth {
namespace {

/// So many chains overlap their waits, and yet the end of each stays in the cache.
constexpr Vertex kRegions = 64;

/// The vertices in the order in which the search finds them, with their regions and their rows.
struct Found {
  std::vector<Vertex> vertices;
  std::vector<Vertex> regions;
  std::vector<Offset> offsets;
  std::vector<Vertex> heads;
};

Found search_from_sample(const Graph& graph) {
  constexpr Offset kBatch = 128;
  const Vertex n = graph.num_vertices();
  Found found{make_array<Vertex>(n), make_array<Vertex>(n), make_array<Offset>(Offset{n} + 1),
              make_array<Vertex>(graph.num_edges())};
  std::vector<bool> is_found(n, false);
  Offset size = 0;
  const auto add = [&](Vertex v, Vertex region) {
    if (is_found[v]) return;
    is_found[v] = true;
    prefetch(&graph.offsets()[v]);
    found.vertices[size] = v;
    found.regions[size++] = region;
  };
  for (Vertex region = 0; region < std::min(kRegions, n); ++region)
    add(static_cast<Vertex>(Offset{n} * region / kRegions), region);
  Poller poller;
  for (Offset next = 0; next < n;) {
    // The vertices that no start reaches join the first region.
    if (next == size) {
      for (Vertex v = 0; v < n; ++v) add(v, 0);
    }
    const Offset end = std::min(size, next + kBatch);
    for (Offset i = next; i < end; ++i) prefetch(graph.successors(found.vertices[i]).begin());
    for (; next < end; ++next) {
      const Span<Vertex> row = graph.successors(found.vertices[next]);
      Offset at = found.offsets[next];
      for (const Vertex head : row) {
        found.heads[at++] = head;
        add(head, found.regions[next]);
      }
      found.offsets[next + 1] = at;
      poller.tick(1 + row.size());
    }
  }
  return found;
}

}  // namespace

Ranking number_by_regions(const Graph& graph, int threads) {
  const Vertex n = graph.num_vertices();
  const Found found = search_from_sample(graph);
  const std::vector<Vertex> places = GraphBuilder::sort_by_tail(kRegions, [&](const auto& visit) {
                                       for (Vertex place = 0; place < n; ++place)
                                         visit(found.regions[place], place);
                                     }).second;

  Ranking result{make_array<Vertex>(n), make_array<Vertex>(n), {}};
  std::vector<Offset> offsets = make_array<Offset>(Offset{n} + 1);
  for (Vertex id = 0; id < n; ++id) {
    const Vertex place = places[id];
    result.order[id] = found.vertices[place];
    result.rank[found.vertices[place]] = id;
    offsets[id + 1] = offsets[id] + found.offsets[place + 1] - found.offsets[place];
  }
  std::vector<Vertex> heads = make_array<Vertex>(graph.num_edges());
  Team(threads_for(graph.num_edges(), threads)).split(n, kEntriesPerPart, [&](Range range) {
    for (Offset id = range.begin; id < range.end; ++id) {
      std::copy_n(found.heads.begin() + found.offsets[places[id]], offsets[id + 1] - offsets[id],
                  heads.begin() + offsets[id]);
    }
    for (Offset i = offsets[range.begin]; i < offsets[range.end]; ++i)
      heads[i] = result.rank[heads[i]];
  });
  result.graph = GraphBuilder::adopt(std::move(offsets), std::move(heads));
  return result;
}

}  // namespace dilworth
