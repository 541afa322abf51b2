#include "dilworth/cover/constrained_cover.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>

#include "cover/checks.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/base/interrupt.hpp"
#include "flow/decomposition.hpp"
#include "flow/trim.hpp"
#include "graph/derived.hpp"
#include "graph/traversal.hpp"
#include "variants/constraints.hpp"
#include "variants/demand.hpp"

namespace dilworth {
namespace {

void check_range(Offset item, Offset count, const char* what) {
  if (item >= 0 && item < count) return;
  throw InputError(std::string(what) + " " + std::to_string(item) + " is out of range");
}

/// Joins each vertex to the nearest root that reaches it. Without `roots`, every vertex is a root.
/// The given roots must be below `root_limit`.
SearchTree forest_from(const Graph& graph, const std::optional<std::vector<Vertex>>& roots,
                       Vertex root_limit) {
  SearchTree forest(graph);
  for (const Vertex root : roots ? *roots : identity(graph.num_vertices())) {
    if (roots) check_range(root, root_limit, "the source or sink");
    forest.add_root(root);
  }
  if (roots) forest.grow_fully();
  return forest;
}

void check_antichain_has_demand(Span<Vertex> antichain, const Demand& demand) {
  for (const Vertex v : antichain) {
    if (demand[v] == 0) throw VerificationError("the antichain is not within what must be covered");
  }
}

}  // namespace

Demand demand_of(const Constraints& constraints, Vertex first, Offset count) {
  Demand demand(first + count, 0);
  if (!constraints.subset) {
    std::fill(demand.begin() + first, demand.end(), 1);
    return demand;
  }
  for (const Offset item : *constraints.subset) {
    check_range(item, count, "the subset's member");
    demand[first + item] = 1;
  }
  return demand;
}

PathCover cover_demand(const Graph& graph, Vertex num_original, const Demand& demand,
                       const Constraints& constraints, const EndOf& end_of) {
  Recorder recorder;
  const AcyclicView view(graph, constraints.condense, recorder, auto_order(constraints.threads));
  const Graph reversed = constraints.sinks ? graph.reversed() : graph;
  const SearchTree from_sources = forest_from(graph, constraints.sources, num_original);
  const SearchTree to_sinks = forest_from(reversed, constraints.sinks, num_original);
  for (Vertex v = 0; v < graph.num_vertices(); ++v) {
    if (demand[v] == 0 || (from_sources.has(v) && to_sinks.has(v))) continue;
    const bool is_unreached = !from_sources.has(v);
    const Vertex named = v < num_original ? v : end_of(v, is_unreached);
    throw InfeasibleError(
        "there is no cover: " + mention_vertex(named) +
        (is_unreached ? " is not reached from any source" : " does not reach any sink"));
  }

  auto [network, antichain] =
      solve_demands<std::int32_t>(view, demand, constraints.threads, recorder);
  trim_paths(network);
  const Paths walks = view.walks_of(decompose(network, view.ranking().order), recorder, demand);

  // Cut each walk down to the part between its first and last vertex with a demand, and then extend
  // that part to a source and a sink.
  Paths paths;
  const auto has_demand = [&demand](Vertex v) { return demand[v] > 0; };
  for (Offset i = 0; i < walks.size(); ++i) {
    const Vertex* const first = std::find_if(walks[i].begin(), walks[i].end(), has_demand);
    const Vertex* last = walks[i].end() - 1;
    while (!has_demand(*last)) --last;
    from_sources.append_path_to_root(*first, paths.vertices);
    std::reverse(paths.vertices.begin() + paths.offsets.back(), paths.vertices.end());
    paths.vertices.insert(paths.vertices.end(), first, last + 1);
    to_sinks.append_path_to_root(*last, paths.vertices);
    paths.close_path();
    InterruptScope::poll();
  }
  recorder.end_phase("decompose");
  return {std::move(paths), std::move(antichain), std::move(recorder).finish("auto")};
}

void check_ends(const Graph& graph, const Paths& paths, const Constraints& constraints) {
  const auto check = [&](const auto& allowed, bool at_front, const char* fault) {
    if (!allowed) return;
    const std::vector<bool> is_allowed = membership(graph, *allowed);
    for (Offset i = 0; i < paths.size(); ++i) {
      const Vertex v = at_front ? paths[i].front() : paths[i].back();
      if (!is_allowed[v]) throw VerificationError(mention_vertex(v) + fault);
    }
  };
  check(constraints.sources, true, " starts a path, and is not a source");
  check(constraints.sinks, false, " ends a path, and is not a sink");
}

PathCover minimum_constrained_cover(const Graph& graph, const Constraints& constraints) {
  const Vertex n = graph.num_vertices();
  return cover_demand(graph, n, demand_of(constraints, 0, n), constraints, nullptr);
}

EdgeCover minimum_edge_cover(const Graph& graph, const Constraints& constraints) {
  const Vertex n = graph.num_vertices();
  // A cycle is looked for before subdividing, so that the error names the caller's vertices.
  if (!constraints.condense) rank_topologically(graph);
  const Graph subdivision = subdivided(graph);
  const auto end_of = [&](Vertex midpoint, bool is_first) {
    return is_first ? tail_of(graph, midpoint - n) : graph.heads()[midpoint - n];
  };
  const PathCover cover = cover_demand(subdivision, n, demand_of(constraints, n, graph.num_edges()),
                                       constraints, end_of);

  EdgeCover result;
  for (const Vertex v : cover.antichain) result.antichain.push_back(v - n);
  for (Offset i = 0; i < cover.paths.size(); ++i) {
    const Span<Vertex> path = cover.paths[i];
    if (path.front() >= n) result.paths.vertices.push_back(tail_of(graph, path.front() - n));
    for (const Vertex& v : path) {
      if (v >= n) {
        result.paths.vertices.push_back(graph.heads()[v - n]);
      } else if (&v == path.begin()) {
        result.paths.vertices.push_back(v);
      }
    }
    result.paths.close_path();
  }
  return result;
}

void verify(const Graph& graph, const PathCover& cover, const Constraints& constraints) {
  const Demand demand = demand_of(constraints, 0, graph.num_vertices());
  check_walks(graph, cover.paths);
  check_ends(graph, cover.paths, constraints);
  check_all_visited(graph, cover.paths, demand);
  check_proof(graph, cover.antichain, cover.paths.size());
  check_antichain_has_demand(cover.antichain, demand);
}

void verify(const Graph& graph, const EdgeCover& cover, const Constraints& constraints) {
  const Vertex n = graph.num_vertices();
  const Graph subdivision = subdivided(graph);
  const Demand demand = demand_of(constraints, n, graph.num_edges());
  check_walks(graph, cover.paths);
  check_ends(graph, cover.paths, constraints);

  const Graph steps = steps_of(cover.paths, n);
  std::vector<Vertex> last_tail(n, kNoVertex);
  for (Vertex u = 0; u < n; ++u) {
    for (const Vertex v : steps.successors(u)) last_tail[v] = u;
    for (const Vertex midpoint : subdivision.successors(u)) {
      const Vertex v = graph.heads()[midpoint - n];
      if (demand[midpoint] == 0 || last_tail[v] == u) continue;
      throw VerificationError("no path goes from " + mention_vertex(u) + " to " +
                              mention_vertex(v));
    }
  }

  std::vector<Vertex> midpoints;
  for (const Offset edge : cover.antichain) {
    if (edge < 0 || edge >= graph.num_edges())
      throw VerificationError("the antichain has an edge that does not exist");
    midpoints.push_back(static_cast<Vertex>(n + edge));
  }
  try {
    check_proof(subdivision, midpoints, cover.paths.size());
  } catch (const VerificationError&) {
    throw VerificationError("the edges are not an antichain of as many as there are paths");
  }
  check_antichain_has_demand(midpoints, demand);
}

}  // namespace dilworth
