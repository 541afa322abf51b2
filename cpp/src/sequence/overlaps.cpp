#include "sequence/overlaps.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "base/poller.hpp"
#include "base/random.hpp"

namespace dilworth {
namespace {

using Branch = std::pair<Offset, Vertex>;

struct BranchHash {
  std::size_t operator()(const Branch& branch) const {
    return scramble(branch.first) ^ branch.second;
  }
};

}  // namespace

PathOverlaps::PathOverlaps(const Paths& paths) : node_of_(paths.size(), kRoot) {
  std::unordered_map<Branch, Offset, BranchHash> child;
  // The longest proper suffix of each node that is a node too.
  std::vector<Offset> suffix{kRoot};
  const auto suffix_of_child = [&](Offset node, Vertex v) {
    while (node != kRoot) {
      node = suffix[node];
      if (const auto found = child.find({node, v}); found != child.end()) return found->second;
    }
    return kRoot;
  };

  // All paths grow in step, so that the shorter nodes, which the suffixes are, exist in time.
  std::vector<Offset> growing(paths.size());
  std::iota(growing.begin(), growing.end(), 0);
  Poller poller;
  for (Offset depth = 0; !growing.empty(); ++depth) {
    for (const Offset path : growing) {
      const Offset node = node_of_[path];
      const Vertex v = paths[path][depth];
      const auto [place, is_new] =
          child.try_emplace({node, v}, static_cast<Offset>(parent_.size()));
      node_of_[path] = place->second;
      poller.tick(8);
      if (!is_new) continue;
      parent_.push_back(node);
      suffix.push_back(suffix_of_child(node, v));
    }
    const auto is_complete = [&](Offset path) { return paths[path].size() == depth + 1; };
    growing.erase(std::remove_if(growing.begin(), growing.end(), is_complete), growing.end());
  }

  first_entry_.assign(parent_.size(), kNoEntry);
  for (Offset path = 0; path < paths.size(); ++path) {
    for (Offset node = node_of_[path]; node != kRoot; node = suffix[node]) {
      entries_.push_back(
          {path, std::exchange(first_entry_[node], static_cast<Offset>(entries_.size()))});
    }
  }
}

}  // namespace dilworth
