#include "flow/decomposition.hpp"

#include <numeric>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"

namespace dilworth {

Paths decompose(PathNetwork&& network, Span<Vertex> name) {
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
