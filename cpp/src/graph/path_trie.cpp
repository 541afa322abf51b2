#include "graph/path_trie.hpp"

#include <algorithm>
#include <numeric>

#include "base/packed_pair.hpp"
#include "base/poller.hpp"
#include "base/random.hpp"
#include "base/vectors.hpp"
#include "dilworth/base/errors.hpp"

namespace dilworth {

PathTrie::PathTrie(const Paths& paths, Vertex num_singles)
    : num_singles_(num_singles), state_of_(paths.size(), kRoot) {
  Offset capacity = 2;
  while (capacity < 2 * paths.size()) capacity *= 2;
  other_children_.assign(capacity, kRoot);
  for (Vertex v = 0; v < num_singles; ++v) nodes_.push_back({v});

  // The trie grows a level at a time, so all that a suffix link needs is there before it.
  std::vector<Offset> growing(paths.size());
  std::iota(growing.begin(), growing.end(), 0);
  Poller poller;
  for (Offset depth = 0; !growing.empty(); ++depth) {
    for (const Offset path : growing) {
      const Vertex v = paths[path][depth];
      const State known = child(state_of_[path], v);
      state_of_[path] = known != kRoot ? known : add_child(state_of_[path], v);
      poller.tick(4);
    }
    erase_if(growing, [&](Offset path) { return paths[path].size() == depth + 1; });
  }
}

PathTrie::State& PathTrie::entry(State state, Vertex v) {
  if (state != kRoot) {
    State& first = nodes_[state].first_child;
    if (first == kRoot || last_vertex(first) == v) return first;
  }
  for (std::size_t at = scramble(pack_pair(state, v));; ++at) {
    State& other = other_children_[at & (other_children_.size() - 1)];
    if (other == kRoot || (parent(other) == state && last_vertex(other) == v)) return other;
  }
}

PathTrie::State PathTrie::add_child(State state, Vertex v) {
  if (size() == kMaxVertices) throw CapacityError("the paths have too many vertices");
  State link = kRoot;
  for (State suffix = state; suffix != kRoot && link == kRoot;) {
    suffix = suffix_link(suffix);
    link = child(suffix, v);
  }
  entry(state, v) = size();
  nodes_.push_back({v, state, link});
  return size() - 1;
}

void PathTrie::spell(State state, std::vector<Vertex>& out) const {
  const auto start = static_cast<Offset>(out.size());
  for (; state != kRoot; state = parent(state)) out.push_back(last_vertex(state));
  std::reverse(out.begin() + start, out.end());
}

}  // namespace dilworth
