#include "dilworth/cover/subpath_cover.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <string>
#include <utility>

#include "base/poller.hpp"
#include "cover/checks.hpp"
#include "cover/step_edges.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/cover/verify.hpp"
#include "graph/builder.hpp"
#include "graph/path_trie.hpp"
#include "graph/ranking.hpp"
#include "graph/traversal.hpp"
#include "variants/constraints.hpp"

namespace dilworth {
namespace {

using TrieState = PathTrie::State;

std::string mention_subpath(Offset i) { return "the subpath at index " + std::to_string(i); }

void check_subpaths(const Graph& graph, const Paths& subpaths) {
  try {
    check_sequences(graph, subpaths);
  } catch (const VerificationError& error) {
    throw InputError(std::string("among the subpaths, ") + error.what());
  }
  const std::vector<Offset> edges = edges_of_steps(graph, subpaths);
  for (Offset i = 0; i < subpaths.size(); ++i) {
    for (Offset at = subpaths.offsets[i]; at + 1 < subpaths.offsets[i + 1]; ++at) {
      if (edges[at - i] != kNoEdge) continue;
      throw InfeasibleError("there is no cover: " + mention_subpath(i) + " steps from " +
                            mention_vertex(subpaths.vertices[at]) + " to " +
                            mention_vertex(subpaths.vertices[at + 1]) + ", which is not an edge");
    }
  }
}

/// The *state graph* has the edges of the graph, an edge from each state to its children, and the
/// suffix links. A walk in it spells a walk of the graph that holds every state visited.
/// Conversely, take subpaths of which none contains another. A walk of the graph that holds some of
/// them holds them in order, and the state graph leads from each to the next: by suffix links to
/// their overlap, or to the graph if they have none, and then down the trie.
Graph state_graph(const PathTrie& trie, const Graph& graph) {
  const Vertex n = graph.num_vertices();
  return GraphBuilder::collect(trie.size(), [&](const auto& visit) {
    for (TrieState state = n; state < trie.size(); ++state) visit(trie.parent(state), state);
    for (TrieState state = n; state < trie.size(); ++state) visit(state, trie.suffix_link(state));
    for_each_edge(graph, visit);
  });
}

/// Gives a demand to the subpaths and the vertices of the subset that no other subpath contains.
Demand demand_of_states(const PathTrie& trie, Offset num_subpaths, Demand demand) {
  const auto n = static_cast<Vertex>(demand.size());
  demand.resize(trie.size(), 0);
  for (Offset i = 0; i < num_subpaths; ++i) demand[trie.state_of(i)] = 1;
  for (TrieState state = n; state < trie.size(); ++state) {
    demand[trie.parent(state)] = demand[trie.suffix_link(state)] = 0;
  }
  return demand;
}

/// Translates walks of the state graph into `cover.paths`, and finds each subpath in them.
void spell_walks(const PathTrie& trie, const Paths& walks, const Paths& subpaths,
                 SubpathCover& cover) {
  Paths& paths = cover.paths;
  std::vector<Offset> end_of_state(trie.size(), 0);
  Poller poller;
  for (Offset i = 0; i < walks.size(); ++i) {
    TrieState previous = kNoVertex;
    for (const TrieState state : walks[i]) {
      if (previous == kNoVertex) {
        trie.spell(state, paths.vertices);
      } else if (state != trie.suffix_link(previous)) {
        paths.vertices.push_back(trie.last_vertex(state));
      }
      end_of_state[state] = static_cast<Offset>(paths.vertices.size());
      previous = state;
    }
    paths.close_path();
    poller.tick(walks[i].size());
  }
  // A state that no walk visits lies within a longer one.
  for (TrieState state = trie.size() - 1; state >= 0 && trie.parent(state) != PathTrie::kRoot;
       --state) {
    end_of_state[trie.parent(state)] = end_of_state[state] - 1;
    end_of_state[trie.suffix_link(state)] = end_of_state[state];
  }
  for (Offset i = 0; i < subpaths.size(); ++i) {
    cover.places.push_back(end_of_state[trie.state_of(i)] - subpaths[i].size());
  }
}

void check_places(const SubpathCover& cover, const Paths& subpaths) {
  if (static_cast<Offset>(cover.places.size()) != subpaths.size()) {
    throw VerificationError("there is not one place for each subpath");
  }
  const std::vector<Offset>& offsets = cover.paths.offsets;
  Poller poller;
  for (Offset i = 0; i < subpaths.size(); ++i) {
    const Offset place = cover.places[i];
    const auto end = std::upper_bound(offsets.begin(), offsets.end(), place);
    if (place < 0 || end == offsets.end() || *end - place < subpaths[i].size() ||
        !std::equal(subpaths[i].begin(), subpaths[i].end(), cover.paths.vertices.begin() + place)) {
      throw VerificationError(mention_subpath(i) + " is not at its place in the paths");
    }
    poller.tick(subpaths[i].size());
  }
}

/// Checks that no member contains another, or ends with the start of another. A member may overlap
/// itself. Time is linear in their total length.
void check_no_overlap(const Paths& antichain) {
  const PathTrie trie(antichain);
  const auto fail_at = [&trie](TrieState state) {
    std::vector<Vertex> shared;
    trie.spell(state, shared);
    throw VerificationError("two subpaths of the antichain overlap from " +
                            mention_vertex(shared.front()) + " on");
  };
  // The member that starts with each state.
  constexpr Offset kNone = -1;
  constexpr Offset kSeveral = -2;
  std::vector<Offset> owner(trie.size(), kNone);
  std::vector<bool> is_member(trie.size(), false);
  Poller poller;
  for (Offset i = 0; i < antichain.size(); ++i) {
    is_member[trie.state_of(i)] = true;
    for (TrieState state = trie.state_of(i); state != PathTrie::kRoot; state = trie.parent(state)) {
      owner[state] = owner[state] == kNone ? i : kSeveral;
    }
    poller.tick(antichain[i].size());
  }
  for (Offset i = 0; i < antichain.size(); ++i) {
    for (TrieState end = trie.state_of(i); end != PathTrie::kRoot; end = trie.suffix_link(end)) {
      if (owner[end] != i) fail_at(end);
    }
  }
  for (TrieState state = 0; state < trie.size(); ++state) {
    const TrieState suffix = trie.suffix_link(state);
    if (suffix != PathTrie::kRoot && is_member[suffix]) fail_at(suffix);
  }
}

/// Checks that each member is one of the subpaths, or a vertex with a demand.
void check_required(const Paths& antichain, const Paths& subpaths, const Demand& demand) {
  Poller poller;
  const auto precedes = [&poller](Span<Vertex> a, Span<Vertex> b) {
    poller.tick(4);
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  };
  std::set<Span<Vertex>, decltype(precedes)> unmatched(precedes);
  for (Offset i = 0; i < antichain.size(); ++i) {
    if (antichain[i].size() > 1 || demand[antichain[i].front()] == 0)
      unmatched.insert(antichain[i]);
  }
  for (Offset i = 0; i < subpaths.size(); ++i) unmatched.erase(subpaths[i]);
  if (!unmatched.empty())
    throw VerificationError("the antichain is not within what must be covered");
}

/// Checks that the end of no member reaches the start of another. Each member gets a new vertex,
/// with an edge from its start and one to its end, and those vertices must be an antichain.
void check_none_follows(const Graph& graph, const Paths& antichain) {
  const Vertex n = graph.num_vertices();
  if (antichain.size() > kMaxVertices - n) throw CapacityError("the antichain is too large");
  std::vector<Vertex> added(antichain.size());
  std::iota(added.begin(), added.end(), n);
  std::vector<Edge> edges;
  edges.reserve(graph.num_edges() + 2 * antichain.size());
  for_each_edge(graph, [&](Vertex u, Vertex v) { edges.push_back({u, v}); });
  for (const Vertex v : added) {
    edges.insert(edges.end(), {{antichain[v - n].front(), v}, {v, antichain[v - n].back()}});
  }
  try {
    verify_antichain(Graph::from_edges(n + static_cast<Vertex>(added.size()), edges), added);
  } catch (const VerificationError&) {
    throw VerificationError("one subpath of the antichain reaches another");
  }
}

}  // namespace

SubpathCover minimum_subpath_cover(const Graph& graph, const Paths& subpaths,
                                   const Constraints& constraints) {
  const Vertex n = graph.num_vertices();
  // A cycle is looked for first, so that the error names the caller's vertices.
  if (!constraints.condense) rank_topologically(graph);
  check_subpaths(graph, subpaths);
  const PathTrie trie(subpaths, n);
  const auto end_of = [&trie](TrieState state, bool is_first) {
    while (is_first && trie.parent(state) != PathTrie::kRoot) state = trie.parent(state);
    return trie.last_vertex(state);
  };
  const Demand demand = demand_of_states(trie, subpaths.size(), demand_of(constraints, 0, n));
  const PathCover walks = cover_demand(state_graph(trie, graph), n, demand, constraints, end_of);

  SubpathCover cover;
  spell_walks(trie, walks.paths, subpaths, cover);
  for (const TrieState state : walks.antichain) {
    trie.spell(state, cover.antichain.vertices);
    cover.antichain.close_path();
  }
  return cover;
}

void verify(const Graph& graph, const SubpathCover& cover, const Paths& subpaths,
            const Constraints& constraints) {
  const Demand demand = demand_of(constraints, 0, graph.num_vertices());
  check_walks(graph, cover.paths);
  check_ends(graph, cover.paths, constraints);
  check_all_visited(graph, cover.paths, demand);
  check_sequences(graph, subpaths);
  check_places(cover, subpaths);

  check_sequences(graph, cover.antichain);
  if (cover.antichain.size() != cover.paths.size()) {
    throw VerificationError("there are " + std::to_string(cover.paths.size()) +
                            " paths, but the antichain has " +
                            std::to_string(cover.antichain.size()) + " subpaths");
  }
  check_no_overlap(cover.antichain);
  check_required(cover.antichain, subpaths, demand);
  check_none_follows(graph, cover.antichain);
}

}  // namespace dilworth
