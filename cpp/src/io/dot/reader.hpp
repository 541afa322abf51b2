/// The streaming reader of Graphviz's DOT language (https://graphviz.org/doc/info/lang.html).
///
/// Time is linear in the input and in the edges that it stands for: an arrow between two subgraphs
/// is an edge for each pair of their vertices. Memory is that of the graph, its labels and the
/// longest line. Subgraphs may nest to any depth.
#pragma once

#include <string>
#include <vector>

#include "dilworth/io/read.hpp"
#include "io/dot/listener.hpp"

namespace dilworth {

/// The value of a vertex's attribute "label" or "name", with its escapes or its markup.
struct DotLabel {
  Vertex vertex;
  bool is_name;
  /// Whether it was in angle brackets.
  bool is_html;
  std::string text;
};

struct DotGraph {
  /// The names are the ids, in order of first appearance.
  NamedGraph digraph;
  /// These are in the order of the file, so a later one replaces an earlier one.
  std::vector<DotLabel> labels;
};

/// Reads one digraph, and skips with a note any unrelated lines after it, such as a build tool's
/// log. `path` names the input in messages.
DotGraph read_dot(const ByteSource& source, const std::string& path);

/// Parses as `read_dot` does, with the same numbers for the vertices, but builds no graph.
void listen_to_dot(const ByteSource& source, const std::string& path, DotListener& listener);

}  // namespace dilworth
