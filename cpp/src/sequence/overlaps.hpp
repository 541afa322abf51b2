#pragma once

#include <vector>

#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// Which paths end with a proper prefix of which, by an Aho-Corasick automaton over their vertices.
/// Time O(L) to build, for total length L, and then O(1) for each pair.
class PathOverlaps {
 public:
  explicit PathOverlaps(const Paths& paths);

  /// Calls `visit(other)` for each path that ends with a proper prefix of this one. In a DAG no
  /// path comes twice.
  template <typename Visit>
  void for_each_before(Offset path, const Visit& visit) const {
    for (Offset node = parent_[node_of_[path]]; node != kRoot; node = parent_[node]) {
      for (Offset i = first_entry_[node]; i != kNoEntry; i = entries_[i].next)
        visit(entries_[i].path);
    }
  }

 private:
  static constexpr Offset kRoot = 0;
  static constexpr Offset kNoEntry = -1;

  struct Entry {
    Offset path;
    Offset next;
  };

  /// A node of the trie is a prefix of some path.
  std::vector<Offset> parent_{kRoot};
  std::vector<Offset> node_of_;
  /// For each node, a list of the paths that end with it.
  std::vector<Offset> first_entry_;
  std::vector<Entry> entries_;
};

}  // namespace dilworth
