#include "dilworth/order/find_path.hpp"

#include <algorithm>
#include <atomic>
#include <memory>
#include <string>
#include <utility>

#include "base/parallel.hpp"
#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "graph/traversal.hpp"

namespace dilworth {
namespace {

using Path = std::vector<Vertex>;

/// Finds paths from one source at a time.
///
/// Each target is searched for from both ends, until those searches have cost as much as a pass
/// over the graph. One tree from the source then serves all its other targets.
class PathFinder {
 public:
  PathFinder(const Graph& graph, const Graph& reversed)
      : forward_(graph), backward_(reversed), size_(graph.num_vertices() + graph.num_edges()) {}

  void start_from(Vertex source) {
    source_ = source;
    steps_ = 0;
    has_whole_tree_ = false;
  }

  /// Returns a shortest path from the source, or an empty one.
  Path path_to(Vertex target) {
    if (target == source_) return {target};
    if (steps_ <= size_) return search_from_both_ends(target);
    if (!std::exchange(has_whole_tree_, true)) {
      forward_.restart_at(source_);
      forward_.grow_fully();
    }
    return forward_.has(target) ? forward_.path_to(target) : Path();
  }

 private:
  /// Both trees hold whole levels and share no vertex, so their first meeting is on a shortest
  /// path.
  Path search_from_both_ends(Vertex target) {
    forward_.restart_at(source_);
    backward_.restart_at(target);
    while (forward_.can_grow() && backward_.can_grow()) {
      const bool goes_forward = forward_.edges_ahead() <= backward_.edges_ahead();
      SearchTree& tree = goes_forward ? forward_ : backward_;
      const SearchTree& other = goes_forward ? backward_ : forward_;
      steps_ += tree.edges_ahead();
      const Vertex meeting = tree.grow([&other](Vertex v) { return other.has(v); });
      if (meeting == kNoVertex) continue;
      Path path = forward_.path_to(meeting);
      const Path rest = backward_.path_to(meeting);
      path.insert(path.end(), rest.rbegin() + 1, rest.rend());
      return path;
    }
    return {};
  }

  SearchTree forward_;
  SearchTree backward_;
  Offset size_;
  Vertex source_ = kNoVertex;
  Offset steps_ = 0;
  bool has_whole_tree_ = false;
};

void check_ids(const Graph& graph, Span<Vertex> ids) {
  for (const Vertex v : ids) {
    if (v < 0 || v >= graph.num_vertices()) {
      throw InputError("the graph has no vertex " + std::to_string(v));
    }
  }
}

/// Returns the positions of the pairs that may have a path.
std::vector<Offset> open_pairs(const Graph& graph, Span<Vertex> from, Span<Vertex> to,
                               int threads) {
  constexpr Offset kFewestPairsToIndex = 32;
  const auto reaches = std::make_unique<bool[]>(from.size());  // NOLINT(modernize-avoid-c-arrays)
  const bool is_indexed = from.size() >= kFewestPairsToIndex;
  if (is_indexed) ReachabilityIndex(graph, {0, threads}).reaches(from, to, reaches.get(), threads);
  std::vector<Offset> open;
  for (Offset i = 0; i < from.size(); ++i) {
    if (!is_indexed || reaches[i]) open.push_back(i);
  }
  return open;
}

Offset count_distinct(Span<Vertex> ends, const std::vector<Offset>& pairs, Vertex num_vertices) {
  std::vector<bool> is_end(num_vertices, false);
  for (const Offset i : pairs) is_end[ends[i]] = true;
  return std::count(is_end.begin(), is_end.end(), true);
}

/// Returns a path for each position in `from`, which is empty unless `pairs` lists the position.
std::vector<Path> search_by_source(const Graph& graph, const Graph& reversed, Span<Vertex> from,
                                   Span<Vertex> to, std::vector<Offset> pairs, int threads) {
  Poller poller;
  std::stable_sort(pairs.begin(), pairs.end(), [&](Offset i, Offset j) {
    poller.tick();
    return from[i] < from[j];
  });
  // The pairs of one source form a group, and one thread takes all of it.
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (i == 0 || from[pairs[i]] != from[pairs[i - 1]]) starts.push_back(i);
  }
  const std::size_t groups = starts.size();
  starts.push_back(pairs.size());

  std::vector<Path> paths(from.size());
  std::atomic<std::size_t> next_group = 0;
  const Offset workers = std::min<Offset>(resolve_threads(threads), static_cast<Offset>(groups));
  parallel_for(workers, threads, [&](Offset /*worker*/) {
    PathFinder finder(graph, reversed);
    Poller own_poller;
    for (std::size_t group = next_group++; group < groups; group = next_group++) {
      finder.start_from(from[pairs[starts[group]]]);
      for (std::size_t i = starts[group]; i < starts[group + 1]; ++i) {
        paths[pairs[i]] = finder.path_to(to[pairs[i]]);
        own_poller.tick(1 + static_cast<Offset>(paths[pairs[i]].size()));
      }
    }
  });
  return paths;
}

}  // namespace

std::optional<std::vector<Vertex>> find_path(const Graph& graph, Vertex from, Vertex to) {
  check_ids(graph, Path{from, to});
  SearchTree tree(graph);
  tree.restart_at(from);
  while (!tree.has(to) && tree.can_grow()) tree.grow([to](Vertex v) { return v == to; });
  if (!tree.has(to)) return std::nullopt;
  return tree.path_to(to);
}

Paths find_paths(const Graph& graph, Span<Vertex> from, Span<Vertex> to, int threads) {
  if (from.size() != to.size()) throw InputError("every source needs a target");
  check_ids(graph, from);
  check_ids(graph, to);
  std::vector<Offset> pairs = open_pairs(graph, from, to, threads);
  const Graph reversed = graph.reversed();
  const Vertex n = graph.num_vertices();
  const bool goes_backward = count_distinct(to, pairs, n) < count_distinct(from, pairs, n);
  std::vector<Path> found =
      goes_backward
          // NOLINTNEXTLINE(readability-suspicious-call-argument): the graph is turned round.
          ? search_by_source(reversed, graph, to, from, std::move(pairs), threads)
          : search_by_source(graph, reversed, from, to, std::move(pairs), threads);
  Paths paths;
  Poller poller;
  for (Path& path : found) {
    if (goes_backward) std::reverse(path.begin(), path.end());
    paths.vertices.insert(paths.vertices.end(), path.begin(), path.end());
    paths.close_path();
    poller.tick(1 + static_cast<Offset>(path.size()));
    path = Path();
  }
  return paths;
}

}  // namespace dilworth
