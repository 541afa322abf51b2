#include "dilworth/cover/sparsify.hpp"

#include <string>
#include <vector>

#include "cover/acyclic_view.hpp"
#include "cover/solve.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/cover/verify.hpp"
#include "dilworth/graph/topological_order.hpp"
#include "flow/decomposition.hpp"
#include "flow/trim.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "published/heuristics.hpp"
#include "published/linked_paths.hpp"
#include "published/thin_support.hpp"

namespace dilworth {

Paths heuristic_cover(const Graph& dag, Heuristic heuristic) {
  const Ranking ranking = rank_topologically(dag);
  Paths paths = cover_on_ranks(on_ranks(dag, ranking, 1), heuristic).paths;
  for (Vertex& v : paths.vertices) v = ranking.order[v];
  return paths;
}

Graph sparsify(const Graph& dag, Sparsifier sparsifier) {
  const Ranking ranking = rank_topologically(dag);
  return on_ids(sparsify_on_ranks(on_ranks(dag, ranking, 1), sparsifier), ranking);
}

Graph width_preserving_subgraph(const Graph& dag, int threads) {
  Recorder recorder;
  const AcyclicView view(dag, false, recorder);
  PathNetwork network = solve(view, threads, recorder).network;
  trim_path_ends(network);
  thin_support(network);
  const std::vector<Vertex>& id = view.ranking().order;
  return GraphBuilder::collect(dag.num_vertices(), [&](const auto& visit) {
    for (Vertex v = 0; v < dag.num_vertices(); ++v) {
      for (const InArc& in : network.in_arcs(v)) {
        if (network.flow[in.arc] > 0) visit(id[in.tail], id[v]);
      }
    }
  });
}

Paths rewire(const Graph& dag, const Paths& cover) {
  verify_path_cover(dag, cover);
  Recorder recorder;
  const AcyclicView view(dag, false, recorder);
  PathNetwork network = path_network(Graph::from_edges(dag.num_vertices(), {}));
  load_paths(network, view.paths_on_ranks(cover));
  thin_support(network);
  return decompose(network, view.ranking().order);
}

Paths splice(const Graph& dag, const Paths& cover, Span<Vertex> subpath) {
  using Visit = LinkedPaths::Visit;
  verify_path_cover(dag, cover);
  heights(dag);  // Throws for a cycle, on which a walk could be spliced with itself.
  for (const Vertex v : subpath) {
    if (v < 0 || v >= dag.num_vertices())
      throw InputError("vertex " + std::to_string(v) + " does not exist");
  }
  LinkedPaths linked;
  std::vector<Visit> firsts;
  for (Offset i = 0; i < cover.size(); ++i) {
    Visit suffix = LinkedPaths::kNoVisit;
    for (Offset j = cover[i].size() - 1; j >= 0; --j) {
      const Visit visit = linked.add_visit(cover[i][j]);
      linked.replace_suffix(visit, std::exchange(suffix, visit));
    }
    firsts.push_back(suffix);
  }

  // `ours` is on the path that holds the subpath so far.
  Visit ours = LinkedPaths::kNoVisit;
  for (Offset i = 1; i < subpath.size(); ++i) {
    const Visit theirs = linked.find_step(subpath[i - 1], subpath[i]);
    if (theirs == LinkedPaths::kNoVisit) {
      throw InputError("no path of the cover takes step " + std::to_string(i) + " of the subpath");
    }
    if (i == 1) ours = theirs;
    if (ours != theirs) {
      const Visit wanted = linked.replace_suffix(theirs, LinkedPaths::kNoVisit);
      linked.replace_suffix(theirs, linked.replace_suffix(ours, wanted));
    }
    ours = linked.next(ours);
  }

  Paths spliced;
  for (Visit visit : firsts) {
    for (; visit != LinkedPaths::kNoVisit; visit = linked.next(visit)) {
      spliced.vertices.push_back(linked.vertex(visit));
    }
    spliced.close_path();
  }
  return spliced;
}

}  // namespace dilworth
