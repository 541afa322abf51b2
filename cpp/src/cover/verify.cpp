#include "dilworth/cover/verify.hpp"

#include <string>
#include <utility>
#include <vector>

#include "base/poller.hpp"
#include "cover/checks.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/derived.hpp"

namespace dilworth {
namespace {

void check_in_range(const Graph& graph, Span<Vertex> vertices) {
  for (const Vertex v : vertices) {
    if (v < 0 || v >= graph.num_vertices())
      throw VerificationError("vertex " + std::to_string(v) + " does not exist");
  }
}

void check_shape(const Paths& paths) {
  const std::vector<Offset>& offsets = paths.offsets;
  if (offsets.empty() || offsets.front() != 0 ||
      offsets.back() != static_cast<Offset>(paths.vertices.size())) {
    throw VerificationError("the offsets of the paths do not span their vertices");
  }
  for (Offset i = 0; i < paths.size(); ++i) {
    if (offsets[i] >= offsets[i + 1]) {
      throw VerificationError("path " + std::to_string(i) + " is empty");
    }
  }
}

/// Groups the steps by tail, so that each row of the graph is read once.
void check_steps(const Graph& graph, const Paths& paths) {
  const Vertex n = graph.num_vertices();
  const Graph steps = steps_of(paths, n);
  std::vector<Vertex> last_tail(n, kNoVertex);
  Poller poller;
  for (Vertex u = 0; u < n; ++u) {
    for (const Vertex v : graph.successors(u)) last_tail[v] = u;
    for (const Vertex v : steps.successors(u)) {
      if (last_tail[v] == u) continue;
      throw VerificationError("a path steps from " + mention_vertex(u) + " to " +
                              mention_vertex(v) + ", which is not an edge");
    }
    poller.tick(1 + graph.successors(u).size());
  }
}

}  // namespace

std::vector<bool> membership(const Graph& graph, Span<Vertex> vertices) {
  check_in_range(graph, vertices);
  std::vector<bool> is_member(graph.num_vertices(), false);
  for (const Vertex v : vertices) is_member[v] = true;
  return is_member;
}

void check_sequences(const Graph& graph, const Paths& sequences) {
  check_shape(sequences);
  check_in_range(graph, sequences.vertices);
}

void check_walks(const Graph& graph, const Paths& walks) {
  check_sequences(graph, walks);
  check_steps(graph, walks);
}

void check_all_visited(const Graph& graph, const Paths& sequences, Span<std::int32_t> demand) {
  const std::vector<bool> covered = membership(graph, sequences.vertices);
  for (Vertex v = 0; v < graph.num_vertices(); ++v) {
    if (covered[v] || (!demand.empty() && demand[v] == 0)) continue;
    throw VerificationError(mention_vertex(v) + " is on no path");
  }
}

void check_proof(const Graph& graph, Span<Vertex> antichain, Offset count) {
  verify_antichain(graph, antichain);
  if (count == antichain.size()) return;
  throw VerificationError("there are " + std::to_string(count) + " paths, but the antichain has " +
                          std::to_string(antichain.size()) + " vertices");
}

void verify_path_cover(const Graph& graph, const Paths& paths) {
  check_walks(graph, paths);
  check_all_visited(graph, paths);
}

void verify_antichain(const Graph& graph, Span<Vertex> antichain) {
  check_in_range(graph, antichain);
  // One search runs from all the members. A member on a cycle may reach itself, which is allowed,
  // so each vertex records up to two distinct members that reach it. If another member reaches v,
  // then at least one of the two that arrive at v differs from v.
  struct Origins {
    Vertex first = kNoVertex;
    Vertex second = kNoVertex;
  };
  std::vector<Origins> origins(graph.num_vertices());
  std::vector<std::pair<Vertex, Vertex>> pending;
  for (const Vertex v : antichain) {
    if (origins[v].first == v)
      throw VerificationError(mention_vertex(v) + " is in the antichain twice");
    origins[v].first = v;
    pending.emplace_back(v, v);
  }
  Poller poller;
  while (!pending.empty()) {
    const auto [u, origin] = pending.back();
    pending.pop_back();
    for (const Vertex v : graph.successors(u)) {
      Origins& known = origins[v];
      if (known.first == origin || known.second != kNoVertex) continue;
      if (known.first == v) {
        throw VerificationError(mention_vertex(origin) + " reaches " + mention_vertex(v) +
                                ", and both are in the antichain");
      }
      (known.first == kNoVertex ? known.first : known.second) = origin;
      pending.emplace_back(v, origin);
    }
    poller.tick(1 + graph.successors(u).size());
  }
}

void verify(const Graph& graph, const PathCover& cover) {
  verify_path_cover(graph, cover.paths);
  check_proof(graph, cover.antichain, cover.paths.size());
}

}  // namespace dilworth
