/// Finds the suffix-prefix overlaps among the paths of some anchors.
#pragma once

#include <tuple>
#include <vector>

#include "graph/builder.hpp"
#include "graph/path_trie.hpp"

namespace dilworth {

/// Lists the paths that end with a proper prefix of a given path, by an Aho-Corasick automaton over
/// their vertices. Building takes expected O(L) time for paths of total length L. A listing takes
/// time linear in the length of the path and the number of overlaps.
class PathOverlaps {
 public:
  explicit PathOverlaps(const Paths& paths) : trie_(paths) {
    std::tie(first_ending_, ending_) =
        GraphBuilder::sort_by_tail<Offset>(trie_.size(), [&](const auto& visit) {
          for (Offset path = paths.size() - 1; path >= 0; --path) {
            for (auto s = trie_.state_of(path); s != PathTrie::kRoot; s = trie_.suffix_link(s))
              visit(s, path);
          }
        });
  }

  /// Calls `visit(other)` for each path that ends with a proper prefix of `path`. In a DAG, two
  /// paths overlap in at most one way, so no path is visited twice.
  template <typename Visit>
  void for_each_before(Offset path, const Visit& visit) const {
    for (auto s = trie_.parent(trie_.state_of(path)); s != PathTrie::kRoot; s = trie_.parent(s)) {
      for (Offset i = first_ending_[s]; i < first_ending_[s + 1]; ++i) visit(ending_[i]);
    }
  }

 private:
  PathTrie trie_;
  /// For each state, the paths that have it as a suffix, in CSR form.
  std::vector<Offset> first_ending_;
  std::vector<Offset> ending_;
};

}  // namespace dilworth
