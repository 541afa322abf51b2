/// Tables that go with a graph, such as weights and queries, read by the rules for edge lists.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "dilworth/io/names.hpp"
#include "dilworth/io/read.hpp"

namespace dilworth {

enum class TableKind : std::uint8_t {
  kPairs,          ///< Source and target.
  kVertexWeights,  ///< Vertex and weight.
  kEdgeWeights,    ///< Source, target and weight.
};

struct Table {
  /// The cells of each wanted column, as text. None is empty.
  std::vector<Names> columns;
  /// The line of each row.
  std::vector<std::int64_t> lines;
  std::vector<std::string> notes;
};

Table read_table(const ByteSource& source, const std::string& path, TableKind kind,
                 const ReadOptions& options = {});

}  // namespace dilworth
