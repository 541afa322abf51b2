#include "flow/decomposition.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "base/vectors.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "graph/rows.hpp"

namespace dilworth {
namespace {

/// Sets each edge's flow to the number of its copies in `steps`. Returns false if some step is not
/// an edge of the network.
bool count_steps(PathNetwork& network, const Graph& steps) {
  std::vector<Arc> arc_to(network.num_vertices(), kVertexArc);
  Poller poller;
  for (Vertex u = 0; u < network.num_vertices(); ++u) {
    const Arc first = network.first_out(u);
    const Arc end = network.first_out(u + 1);
    for (Arc arc = first; arc < end; ++arc) {
      arc_to[network.head(arc)] = arc;
      network.flow[arc] = 0;
    }
    for (const Vertex v : steps.successors(u)) {
      if (arc_to[v] < first || arc_to[v] >= end) return false;
      ++network.flow[arc_to[v]];
    }
    poller.tick(1 + end - first + steps.successors(u).size());
  }
  return true;
}

/// Hands out the flow that leaves each vertex, one unit at a time. Paths take the same edge until
/// its flow is used up, so that most steps are a single load.
class UnusedFlow {
 public:
  explicit UnusedFlow(const PathNetwork& network)
      : network_(network),
        current_(make_array<CurrentEdge>(network.num_vertices())),
        arc_(make_array(network.num_vertices(), kVertexArc)) {
    // Finds the first edge with flow out of each vertex. kVertexArc has all its bits set, so an
    // edge without flow never wins.
    for_each_arc(network.graph, [&](Vertex tail, Offset arc) {
      arc_[tail] =
          std::min(arc_[tail], static_cast<Arc>(arc) | (network.flow[arc] > 0 ? 0 : kVertexArc));
    });
    for (const Vertex v :
         numbers_where(network.num_vertices(), [this](Vertex u) { return arc_[u] != kVertexArc; }))
      current_[v] = {network.head(arc_[v]), network.flow[arc_[v]]};
  }

  /// Uses a unit of flow out of v, and returns its head, or `kNoVertex` if the path ends at v.
  Vertex leave(Vertex v) {
    CurrentEdge& edge = current_[v];
    if (edge.left == 0) {
      const Arc end = network_.first_out(v + 1);
      Arc& arc = arc_[v];
      do ++arc;
      while (arc < end && network_.flow[arc] == 0);
      edge = arc < end ? CurrentEdge{network_.head(arc), network_.flow[arc]} : CurrentEdge{};
    }
    --edge.left;
    return edge.next;
  }

 private:
  /// The head of the edge in use, and its unused flow. The default ends every path that comes.
  struct CurrentEdge {
    Vertex next = kNoVertex;
    std::int32_t left = kMaxVertices;
  };

  const PathNetwork& network_;
  std::vector<CurrentEdge> current_;
  std::vector<Arc> arc_;
};

/// Finds the path of each visit to each vertex. The visits of v are numbered from `first_visit[v]`,
/// and the paths in the order of their first vertices.
std::vector<Vertex> assign_visits(const PathNetwork& network, std::vector<Vertex>& first_visit,
                                  Offset length) {
  const Vertex n = network.num_vertices();
  const std::vector<InArc> used = network.used_arcs();
  first_visit = make_array<Vertex>(Offset{n} + 1);
  std::copy(network.ends.begin(), network.ends.end(), first_visit.begin() + 1);
  for (const auto [tail, arc] : used) first_visit[tail + 1] += network.flow[arc];
  std::partial_sum(first_visit.begin(), first_visit.end(), first_visit.begin());

  std::vector<Vertex> path_of = make_array<Vertex>(length);
  std::vector<Vertex> arriving = make_array<Vertex>(n);
  std::copy_n(first_visit.begin(), n, arriving.begin());
  Vertex path = 0;
  for (const Vertex v : numbers_where(n, [&](Vertex u) { return network.starts[u] > 0; })) {
    for (Vertex i = 0; i < network.starts[v]; ++i) path_of[arriving[v]++] = path++;
  }
  Vertex leaving = 0;
  Poller poller;
  for_each_polling(used, poller, [&](const InArc& edge) {
    leaving = std::max(leaving, first_visit[edge.tail]);
    Vertex& next = arriving[network.head(edge.arc)];
    for (Vertex i = network.flow[edge.arc]; i > 0; --i) path_of[next++] = path_of[leaving++];
  });
  return path_of;
}

/// Extends all the paths at once, in rank order, so that no step waits for the one before.
Paths decompose_side_by_side(const PathNetwork& network, Span<Vertex> name, Offset length) {
  std::vector<Vertex> first_visit;
  const std::vector<Vertex> path_of = assign_visits(network, first_visit, length);
  // With a mark where the visits of each vertex begin, no loop over them is needed.
  std::vector<Vertex> vertex_of = make_array<Vertex>(length + 1);
  for (Vertex v = 0; v < network.num_vertices(); ++v) vertex_of[first_visit[v]] = v;
  auto [offsets, vertices] = GraphBuilder::sort_by_tail(network.value(), [&](const auto& visit) {
    Vertex v = 0;
    for (Offset i = 0; i < length; ++i) visit(path_of[i], name[v = std::max(v, vertex_of[i])]);
  });
  return {std::move(vertices), std::move(offsets)};
}

/// Follows one path after another, each along the first edges that have flow left. Coordinates rest
/// on this rule (cover/frozen_cover.hpp).
Paths decompose_path_by_path(PathNetwork& network, Span<Vertex> name) {
  const Vertex n = network.num_vertices();
  Paths paths;
  paths.offsets.reserve(Offset{network.value()} + 1);
  const Offset length = total_length(network);
  require_memory(length, sizeof(Vertex), "vertices on the paths");
  paths.vertices = make_array<Vertex>(length);

  UnusedFlow unused(network);
  Vertex* out = paths.vertices.data();
  Poller poller;
  for (const Vertex start : numbers_where(n, [&](Vertex v) { return network.starts[v] > 0; })) {
    for (; network.starts[start] > 0; --network.starts[start]) {
      for (Vertex v = start; v != kNoVertex; v = unused.leave(v)) *out++ = name[v];
      poller.tick(out - paths.vertices.data() - paths.offsets.back());
      paths.offsets.push_back(out - paths.vertices.data());
    }
  }
  return paths;
}

}  // namespace

Offset total_length(const PathNetwork& network) {
  return std::accumulate(network.flow.begin(), network.flow.end(), Offset{network.value()});
}

void load_paths(PathNetwork& network, const Paths& paths) {
  const Vertex n = network.num_vertices();
  const Graph steps = steps_of(paths, n);
  while (!count_steps(network, steps)) network.add_edges(steps);
  network.starts.assign(n, 0);
  network.ends.assign(n, 0);
  network.spare_visits.assign(n, -1);
  for (const Vertex v : paths.vertices) ++network.spare_visits[v];
  for (Offset i = 0; i < paths.size(); ++i) {
    ++network.starts[paths[i].front()];
    ++network.ends[paths[i].back()];
  }
}

Paths decompose(PathNetwork& network) {
  return decompose(network, identity(network.num_vertices()));
}

Paths decompose(PathNetwork& network, Span<Vertex> name, const Tuning& tuning) {
  const Vertex n = network.num_vertices();
  if (n > tuning.most_vertices_in_cache && network.value() > tuning.few_paths) {
    const Offset length = total_length(network);
    if (length <= std::min<Offset>(tuning.most_visits_side_by_side * n, kMaxVertices)) {
      return decompose_side_by_side(network, name, length);
    }
  }
  return decompose_path_by_path(network, name);
}

}  // namespace dilworth
