#include "sequence/overlaps.hpp"

#include <algorithm>
#include <numeric>

#include "base/poller.hpp"
#include "base/random.hpp"

namespace dilworth {
namespace {

/// The edges of a trie, by open addressing. The root, 0, is no one's child and marks a free place.
class Children {
 public:
  explicit Children(std::size_t most_nodes) {
    std::size_t capacity = 2;
    while (capacity <= most_nodes + most_nodes / 4) capacity *= 2;
    places_.assign(capacity, 0);
  }

  /// The child of `node` by vertex v, or the free place for it.
  Offset& find(Offset node, Vertex v, const std::vector<Offset>& parent) {
    for (std::size_t at = scramble(node << 31U ^ v);; ++at) {
      Offset& child = places_[at & (places_.size() - 1)];
      if (child == 0 || (parent[child] == node && last_vertex[child] == v)) return child;
    }
  }

  std::vector<Vertex> last_vertex{kNoVertex};

 private:
  std::vector<Offset> places_;
};

}  // namespace

PathOverlaps::PathOverlaps(const Paths& paths) : node_of_(paths.size(), kRoot) {
  const std::vector<Offset> suffix = build_trie(paths);
  Poller poller;
  const auto for_each_suffix = [&](const auto& visit) {
    for (Offset path = 0; path < paths.size(); ++path) {
      for (Offset node = node_of_[path]; node != kRoot; node = suffix[node]) visit(node, path);
      poller.tick(paths[path].size());
    }
  };
  first_ending_.assign(parent_.size() + 1, 0);
  for_each_suffix([this](Offset node, Offset /*path*/) { ++first_ending_[node]; });
  std::partial_sum(first_ending_.begin(), first_ending_.end(), first_ending_.begin());
  ending_.resize(first_ending_.back());
  for_each_suffix([this](Offset node, Offset path) { ending_[--first_ending_[node]] = path; });
}

std::vector<Offset> PathOverlaps::build_trie(const Paths& paths) {
  Children children(paths.vertices.size());
  std::vector<Offset> suffix{kRoot};
  const auto suffix_of_child = [&](Offset node, Vertex v) {
    Offset found = kRoot;
    while (node != kRoot && found == kRoot) {
      node = suffix[node];
      found = children.find(node, v, parent_);
    }
    return found;
  };

  // All paths grow in step, so that the shorter nodes, which the suffixes are, exist in time.
  std::vector<Offset> growing(paths.size());
  std::iota(growing.begin(), growing.end(), 0);
  Poller poller;
  for (Offset depth = 0; !growing.empty(); ++depth) {
    for (const Offset path : growing) {
      const Offset node = node_of_[path];
      const Vertex v = paths[path][depth];
      Offset& child = children.find(node, v, parent_);
      if (child == kRoot) {
        child = static_cast<Offset>(parent_.size());
        parent_.push_back(node);
        children.last_vertex.push_back(v);
        suffix.push_back(suffix_of_child(node, v));
      }
      node_of_[path] = child;
      poller.tick(4);
    }
    const auto is_complete = [&](Offset path) { return paths[path].size() == depth + 1; };
    growing.erase(std::remove_if(growing.begin(), growing.end(), is_complete), growing.end());
  }
  return suffix;
}

}  // namespace dilworth
