/// Cuts edges from a DOT file. All else stays as it is, byte for byte.
///
/// The text is held in memory. Time is linear in it, beside a binary search for each edge.
#pragma once

#include <string>
#include <vector>

#include "dilworth/io/write.hpp"

namespace dilworth {

/// `before` is the graph of the text, and `after` has the edges of it that stay. Returns notes.
///
/// A statement that loses only some edges is written anew. Every vertex keeps its subgraphs, its
/// defaults and its place in the order of vertices. As with Graphviz's tred, only the first of
/// several parallel edges stays. A log below the graph is cut.
std::vector<std::string> copy_dot(const ByteSink& sink, const ByteSource& source,
                                  const std::string& path, const Graph& before, const Graph& after);

}  // namespace dilworth
