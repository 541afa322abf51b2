/// Longest subsequences of the labels along any path of a DAG.
#pragma once

#include <cstdint>
#include <vector>

#include "dilworth/sequence/path_index.hpp"

namespace dilworth {

using Symbol = std::int64_t;

struct Subsequence {
  /// Those whose labels are the subsequence.
  std::vector<Vertex> vertices;
  /// For a common subsequence, where each is in the sequence.
  std::vector<Offset> positions;
  /// A path from the first of `vertices` through all of them to the last.
  std::vector<Vertex> path;
};

/// Strictly increasing. `labels` is by vertex. Time O(k n log n).
Subsequence longest_increasing_subsequence(const PathIndex& index, Span<Symbol> labels);

/// Time O((n + s) log s + k (n log n + r log s)) and memory O(r + k s), for a sequence of length s
/// and r pairs of a vertex and a position with the same symbol.
Subsequence longest_common_subsequence(const PathIndex& index, Span<Symbol> labels,
                                       Span<Symbol> sequence);

}  // namespace dilworth
