/// Co-linear chaining: Problems 1 to 3 of the paper that path_index.hpp cites.
///
/// An *anchor* pairs an interval of a read with a place in a text or a graph. A *chain* is a series
/// of anchors that advance in both, and its *coverage* is the number of positions of the read that
/// they hold. Each function finds a chain of the greatest coverage. Intervals are half-open and not
/// empty. Bad anchors throw `InputError`.
#pragma once

#include <cstdint>
#include <vector>

#include "dilworth/graph/paths.hpp"
#include "dilworth/sequence/path_index.hpp"

namespace dilworth {

struct Interval {
  Offset begin;
  Offset end;
};

struct Chain {
  /// Positions in the list of anchors, in the order of the chain.
  std::vector<Offset> anchors;
  Offset coverage = 0;
};

/// Between two sequences: the ends rise strictly in both. Time O(N log N) for N anchors.
Chain chain_on_sequence(Span<Interval> in_text, Span<Interval> in_read);

struct GraphAnchors {
  /// A path of the graph for each anchor.
  Paths paths;
  std::vector<Interval> in_read;
  /// For vertices that hold many characters: where each anchor begins in its first vertex and ends
  /// in its last. If this is empty, anchors take their vertices whole.
  std::vector<Interval> offsets;
};

enum class ChainMethod : std::uint8_t {
  kPathCover,  ///< O(k N log N), whatever the size of the graph.
  kNaive,      ///< A search of the graph for each anchor: O((n + m + N) N).
};

struct ChainOptions {
  /// Lets an anchor follow one whose path ends with a proper prefix of its own, at a cost of O(1)
  /// for each such pair. It does not go with `offsets`.
  bool allow_overlaps = false;
  ChainMethod method = ChainMethod::kPathCover;
};

/// Between a read and a DAG: the ends rise strictly in the read, and each anchor begins at a place
/// that the end of the last one leads to.
Chain chain_on_graph(const PathIndex& index, const GraphAnchors& anchors,
                     const ChainOptions& options = {});

}  // namespace dilworth
