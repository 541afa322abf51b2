#include "flow/decomposition.hpp"

#include <numeric>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "graph/derived.hpp"

namespace dilworth {
namespace {

/// Sets each edge's flow to the number of its copies in `steps`; false if some step is no edge.
bool count_steps(PathNetwork& network, const Graph& steps) {
  std::vector<Arc> arc_to(network.num_vertices(), kOwnArc);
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

}  // namespace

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

Paths decompose(PathNetwork& network, Span<Vertex> name) {
  const Vertex n = network.num_vertices();
  const Offset count = network.value();
  Paths paths;
  paths.offsets.reserve(count + 1);
  const Offset length = std::accumulate(network.flow.begin(), network.flow.end(), count);
  require_memory(length, sizeof(Vertex), "vertices on the paths");
  reserve_array(paths.vertices, length);

  // No arc before `next_arc[v]` has flow left, so each arc is passed over only once.
  std::vector<Arc> next_arc(n);
  for (Vertex v = 0; v < n; ++v) next_arc[v] = network.first_out(v);
  Poller poller;
  for (Vertex start = 0; start < n; ++start) {
    for (; network.starts[start] > 0; --network.starts[start]) {
      Vertex v = start;
      paths.vertices.push_back(name[v]);
      while (network.ends[v] == 0) {
        Arc& arc = next_arc[v];
        while (network.flow[arc] == 0) ++arc;
        --network.flow[arc];
        v = network.head(arc);
        paths.vertices.push_back(name[v]);
        poller.tick();
      }
      --network.ends[v];
      paths.close_path();
    }
  }
  return paths;
}

}  // namespace dilworth
