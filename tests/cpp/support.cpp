#include "support.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "base/random.hpp"
#include "dilworth/graph/generators.hpp"

namespace dilworth::testing {
namespace {

struct Draft {
  Vertex size = 0;
  std::vector<Edge> edges;

  void append(const Graph& graph) {
    for (Vertex u = 0; u < graph.num_vertices(); ++u) {
      for (const Vertex v : graph.successors(u)) edges.push_back({size + u, size + v});
    }
    size += graph.num_vertices();
  }

  /// Joins consecutive layers where `has_edge(i, j)` holds for the places within them.
  void append_layers(const std::vector<Vertex>& layers,
                     const std::function<bool(Vertex, Vertex)>& has_edge) {
    for (std::size_t l = 0; l < layers.size(); size += layers[l++]) {
      for (Vertex i = 0; l + 1 < layers.size() && i < layers[l]; ++i) {
        for (Vertex j = 0; j < layers[l + 1]; ++j) {
          if (has_edge(i, j)) edges.push_back({size + i, size + layers[l] + j});
        }
      }
    }
  }
};

void append_part(Draft& draft, Random& random, Vertex size) {
  const Vertex n = 1 + random.below(size);
  const Offset m = std::min(Offset{n} * (n - 1) / 2, Offset{random.below(n)} << random.below(7));
  const GeneratorOptions options{static_cast<std::uint64_t>(random.below(1 << 30)), false};
  const Vertex breadth = 1 + random.below(std::min(n, 40));
  std::vector<Vertex> layers(n / breadth, breadth);
  const auto always = [](Vertex, Vertex) { return true; };
  switch (random.below(8)) {
    case 0:
      return draft.append(random_closure(n, m, options));
    case 1:
      return draft.append(random_path_partition(n, m, breadth, options));
    case 2:  // A funnel.
      layers.assign(2 + n / 3, 1);
      layers.front() = layers.back() = 1 + n / 3;
      return draft.append_layers(layers, always);
    case 3:  // A ladder.
      return draft.append_layers(layers, [](Vertex i, Vertex j) { return j == i || j == i + 1; });
    case 4: {
      const Vertex density = 1 + random.below(breadth);
      return draft.append_layers(layers,
                                 [&](Vertex, Vertex) { return random.below(breadth) < density; });
    }
    case 5:  // Bubbles.
      for (Vertex& layer : layers) layer = random.below(2) == 0 ? 1 : 1 + random.below(breadth);
      return draft.append_layers(layers, always);
    default:
      return draft.append(random_dag(n, m, options));
  }
}

}  // namespace

Graph varied_dag(std::uint64_t seed, Vertex size) {
  Random random(seed, 0);
  Draft draft;
  for (int parts = random.below(4) == 0 ? 2 : 1; parts > 0; --parts)
    append_part(draft, random, size);
  std::vector<Vertex> id(draft.size);
  std::iota(id.begin(), id.end(), 0);
  for (Vertex v = 1; v < draft.size; ++v) std::swap(id[v], id[random.below(v + 1)]);
  for (Edge& edge : draft.edges) edge = {id[edge.tail], id[edge.head]};
  return Graph::from_edges(draft.size, draft.edges);
}

Graph random_digraph(std::uint64_t seed, Vertex size) {
  Random random(seed, 0);
  const Vertex n = 1 + random.below(size);
  std::vector<Edge> edges(random.below(3 * n));
  const Vertex reach_back = 1 + random.below(n);
  for (Edge& edge : edges) {
    edge.tail = random.below(n);
    edge.head = std::clamp(edge.tail - reach_back + random.below(3 * reach_back), 0, n - 1);
  }
  return Graph::from_edges(n, edges);
}

Graph path_graph(Vertex size) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < size; ++v) edges.push_back({v - 1, v});
  return Graph::from_edges(size, edges);
}

Reachability reachability(const Graph& graph) {
  const Vertex n = graph.num_vertices();
  Reachability reaches(n, std::vector<bool>(n, false));
  for (Vertex source = 0; source < n; ++source) {
    for (std::vector<Vertex> pending{source}; !pending.empty();) {
      const Vertex u = pending.back();
      pending.pop_back();
      for (const Vertex v : graph.successors(u)) {
        if (!reaches[source][v]) pending.push_back(v);
        reaches[source][v] = true;
      }
    }
  }
  return reaches;
}

Vertex width_by_matching(const Graph& dag) {
  const Vertex n = dag.num_vertices();
  const Reachability reaches = reachability(dag);
  std::vector<Vertex> mate(n, kNoVertex);
  std::vector<bool> tried;
  const std::function<bool(Vertex)> augment = [&](Vertex u) {
    for (Vertex v = 0; v < n; ++v) {
      if (!reaches[u][v] || tried[v]) continue;
      tried[v] = true;
      if (mate[v] != kNoVertex && !augment(mate[v])) continue;
      mate[v] = u;
      return true;
    }
    return false;
  };
  Vertex chains = n;
  for (Vertex u = 0; u < n; ++u) {
    tried.assign(n, false);
    if (augment(u)) --chains;
  }
  return chains;
}

std::vector<Vertex> to_vector(Span<Vertex> vertices) { return {vertices.begin(), vertices.end()}; }

}  // namespace dilworth::testing
