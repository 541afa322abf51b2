/// The readers of edge lists and of the numbered formats. Each starts at the first line.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "dilworth/io/read.hpp"
#include "graph/edge_buffer.hpp"
#include "io/text/line_reader.hpp"

namespace dilworth {

/// Chooses a reader as `read_graph` does, for a file that is known to be in no other format.
NamedGraph read_core_format(LineReader& lines, const ReadOptions& options);

NamedGraph read_counted(LineReader& lines);
NamedGraph read_gra(LineReader& lines);

/// The numbers of vertices and edges that a line "n m" announces.
struct GraphSize {
  Offset vertices;
  Offset edges;
};

std::optional<GraphSize> parse_counts(std::string_view line);

/// Takes the rows of an edge list, whose first is `counts`, as the counted format if they bear
/// those counts out. Returns whether it did, and says in the notes of `result` what it decided.
bool try_as_counted(const Names& names, EdgeBuffer& edges, const GraphSize& counts,
                    NamedGraph& result);

/// Where the rows of an edge list lie in its text.
struct LocatedRows {
  /// The first and the last line of each row.
  std::vector<Offset> lines;
  /// The source and the target of each row among `names`, or `kNoVertex` for an empty cell.
  std::vector<Vertex> ends;
  /// These are in order of appearance, as `read_edge_list` numbers them.
  Names names;
  char delimiter = 0;
  bool has_other_columns = false;
};

LocatedRows locate_rows(const ByteSource& source, const std::string& path,
                        const ReadOptions& options);

/// Reads an edge list, and refuses a file that shows itself to be something else, unless `options`
/// gives the format or the columns. The format of the result may also be `kAdjacency`.
/// Without options, it is `kCounted` if the first row has counts that the other rows bear out.
NamedGraph read_edge_list(LineReader& lines, const ReadOptions& options);

}  // namespace dilworth
