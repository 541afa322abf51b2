#include "dilworth/io/read.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "dilworth/base/errors.hpp"
#include "io/detect.hpp"
#include "io/gfa/gfa.hpp"
#include "io/lists/adjacency.hpp"
#include "io/lists/matrix.hpp"
#include "io/lists/shapes.hpp"
#include "io/readers.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/text.hpp"

namespace dilworth {
namespace {

/// What is not recognised is an edge list, whose reader refuses a file that shows itself to be
/// none.
Format choose_format(LineReader& lines, bool describes_table) {
  const Format format = recognise_format(lines).value_or(Format::kEdges);
  if (describes_table) return format == Format::kGfa ? format : Format::kEdges;
  return format == Format::kEdges && are_rules(lines.first_lines()) ? Format::kAdjacency : format;
}

NamedGraph read_as(Format format, LineReader& lines, const ReadOptions& options) {
  switch (format) {
    case Format::kGfa:
      return read_gfa(lines, nullptr, options.threads).digraph;
    case Format::kCounted:
      return read_counted(lines);
    case Format::kGra:
      return read_gra(lines);
    case Format::kAdjacency:
      return read_adjacency(lines, options);
    case Format::kTsort:
      return read_tsort(lines);
    case Format::kMatrix:
      return read_matrix(lines, options);
    case Format::kEdges:
      break;
  }
  return read_edge_list(lines, options);
}

}  // namespace

NamedGraph read_core_format(LineReader& lines, const ReadOptions& options) {
  const bool describes_table = !options.columns.empty() || options.delimiter || options.header;
  const Format format = options.format ? *options.format : choose_format(lines, describes_table);
  const bool has_cells = format == Format::kAdjacency || format == Format::kMatrix;
  if (has_cells ? !options.columns.empty() : describes_table && format != Format::kEdges) {
    throw InputError("columns, a delimiter and a header apply to edge lists only");
  }
  NamedGraph result = read_as(format, lines, options);
  if (result.graph.num_edges() >= kEdgesPerTask) release_freed_memory();
  const std::optional<Note> note = lines.note_on_encoding(result.names);
  if (note && format != Format::kGfa) result.notes.push_back(note->text());
  if (result.names.size() == 0) result.notes.emplace_back("the graph is empty");
  return result;
}

NamedGraph read_graph(const ByteSource& source, const std::string& path,
                      const ReadOptions& options) {
  LineReader lines(source, path);
  if (!options.format && options.columns.empty()) refuse_other_formats(lines);
  return read_core_format(lines, options);
}

NamedGraph read_graph(const std::string& path, const ReadOptions& options) {
  const auto fail = [&path] { throw ParseError(path, 0, std::generic_category().message(errno)); };
  std::ifstream file(path, std::ios::binary);
  if (!file) fail();
  const ByteSource source = [&](char* buffer, std::size_t capacity) {
    file.read(buffer, static_cast<std::streamsize>(capacity));
    if (file.bad()) fail();
    return static_cast<std::size_t>(file.gcount());
  };
  return read_graph(source, path, options);
}

}  // namespace dilworth
