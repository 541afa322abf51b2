/// Copies of a graph file from which some edges are cut. All else stays as it is, byte for byte.
///
/// `before` is the graph that the format's reader has read from the same text, and `after` has the
/// edges of it that stay. The text is held in memory. Time is linear in it, beside a binary search
/// for each edge. `path` names the input in messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/io/read.hpp"
#include "dilworth/io/write.hpp"

namespace dilworth {

/// Cuts edges from DOT, and returns notes. A statement that loses only some edges is written anew.
/// Every vertex keeps its subgraphs, its defaults and its place in the order of vertices. As with
/// Graphviz's tred, only the first of several parallel edges stays. A log below the graph is cut.
std::vector<std::string> copy_dot(const ByteSink& sink, const ByteSource& source,
                                  const std::string& path, const Graph& before, const Graph& after);

struct TableCopyOptions {
  /// The options with which the table was read.
  ReadOptions reading;
  /// The delimiters that the output may have, or none for any. Another one is an `InputError`.
  std::string delimiters;
  /// Whether the rows that have a vertex and no edge stay.
  bool keeps_lone_vertices = true;
};

/// Cuts rows from an edge list.
void copy_table(const ByteSink& sink, const ByteSource& source, const std::string& path,
                const Graph& before, const Graph& after, const TableCopyOptions& options);

}  // namespace dilworth
