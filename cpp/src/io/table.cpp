#include "dilworth/io/table.hpp"

#include "io/table_reader.hpp"
#include "io/text.hpp"

namespace dilworth {
namespace {

template <std::size_t kWanted>
Table read_columns(LineReader& lines, const std::vector<Column>& wanted,
                   const ReadOptions& options) {
  Table table;
  table.columns.resize(kWanted);
  TableReader reader(lines, wanted, options, table.notes);
  reader.visit_rows<kWanted>([&](const auto& row) {
    for (std::size_t i = 0; i < kWanted; ++i) {
      if (row[i].empty()) lines.fail("the row has no " + std::string(wanted[i].role));
      table.columns[i].push_back(as_utf8(row[i]));
    }
    table.lines.push_back(lines.line_number());
    return true;
  });
  return table;
}

}  // namespace

Table read_table(const ByteSource& source, const std::string& path, TableKind kind,
                 const ReadOptions& options) {
  const Column vertex{"vertex", {"vertex", "node", "name", "id", "label", "task", "segment"}};
  const Column weight{"weight", {"weight", "value", "cost", "size", "length", "count", "flow"}};
  LineReader lines(source, path);
  switch (kind) {
    case TableKind::kVertexWeights:
      return read_columns<2>(lines, {vertex, weight}, options);
    case TableKind::kEdgeWeights:
      return read_columns<3>(lines, {source_column(), target_column(), weight}, options);
    case TableKind::kPairs:
      break;
  }
  return read_columns<2>(lines, {source_column(), target_column()}, options);
}

}  // namespace dilworth
