/// Reads the graph of a GFA file: its segments and the links between them.
///
/// Records of other types are skipped with a note, but one that may be a damaged segment or link is
/// an error. Time is about linear in the file, and memory is O(n + m) beside the names.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dilworth/io/read.hpp"
#include "io/gfa/strands.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/name_index.hpp"

namespace dilworth {

/// Sees the fields of a GFA file that the graph does not need, while the reader is on their line.
class GfaObserver {
 public:
  virtual ~GfaObserver() = default;

  /// Sees an H line, without its first field.
  virtual void on_header(std::string_view /*tags*/) {}
  /// Sees an S line. `fields` starts at the sequence.
  virtual void on_segment(std::string_view name, std::string_view fields) = 0;
  /// Sees an L line. `fields` starts at the overlap.
  virtual void on_link(std::string_view fields) = 0;
  /// Sees a P or a W line, without its first field.
  virtual void on_path(char /*type*/, std::string_view /*fields*/) {}
};

struct GfaGraph {
  NamedGraph digraph;
  /// The oriented segment of each vertex, in increasing order.
  std::vector<Oriented> oriented;
  NameIndex segments;
  /// The segments in the order of their S lines.
  std::vector<Vertex> defined;
};

/// The segments and the links of a file, before any strand is chosen.
struct GfaRecords {
  NameIndex segments;
  /// The segments in the order of their S lines.
  std::vector<Vertex> defined;
  /// The oriented segments at the ends of each L line, in order.
  EdgeBuffer links;
  std::vector<std::string> notes;
};

/// These read GFA 1.x or rGFA. The observer is called on the calling thread.
GfaRecords read_gfa_records(LineReader& lines, GfaObserver* observer, int threads = 1);
GfaGraph read_gfa(LineReader& lines, GfaObserver* observer = nullptr, int threads = 1);

/// Takes the sequence, or its `*`, from the fields that `GfaObserver::on_segment` is given.
std::string_view take_sequence(const LineReader& lines, std::string_view name,
                               std::string_view& fields);

/// Returns whether GAF can hold the name in a path, where < and > part the steps.
inline bool fits_in_gaf_path(std::string_view name) {
  return name.find_first_of("<> ") == std::string_view::npos;
}

/// Refuses the current line unless its segment's name fits in such a path.
void check_name_for_gaf(const LineReader& lines, std::string_view name);

}  // namespace dilworth
