#include "dilworth/cover/summary.hpp"

#include <algorithm>
#include <vector>

#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/graph/condensation.hpp"
#include "dilworth/graph/topological_order.hpp"
#include "graph/derived.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/traversal.hpp"

namespace dilworth {

Summary summarize(const Graph& graph, int threads) {
  const auto [dag, component] = condense(graph);
  Summary summary;
  summary.components = summary.strong_components = dag.num_vertices();
  DisjointSets sets(dag.num_vertices());
  for_each_edge(dag, [&](Vertex u, Vertex v) { summary.components -= sets.unite(u, v) ? 1 : 0; });
  const std::vector<bool> is_cyclic = cyclic_components(graph, component, dag.num_vertices());
  summary.cyclic_components =
      static_cast<Vertex>(std::count(is_cyclic.begin(), is_cyclic.end(), true));
  for (const Vertex height : heights(dag))
    summary.longest_path = std::max(summary.longest_path, height);
  CoverOptions options;
  options.threads = threads;
  summary.width = width(dag, options);
  return summary;
}

}  // namespace dilworth
