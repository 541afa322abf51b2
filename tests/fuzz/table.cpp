/// `read_table` of each kind, and `read_first_rows`.
#include "dilworth/io/table.hpp"

#include "support.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dilworth;
  const ByteSource source = fuzz::source_of(fuzz::text_of(data, size));
  const auto read = [&](TableKind kind, const ReadOptions& options) {
    fuzz::allow_refusal([&] {
      const Table table = read_table(source, "", kind, options);
      fuzz::check(table.notes);
      for (const Names& column : table.columns) {
        fuzz::require(static_cast<std::size_t>(column.size()) == table.lines.size());
        fuzz::check(column);
      }
    });
  };
  read(TableKind::kVertices, {});
  read(TableKind::kVertexWeights, {});
  read(TableKind::kEdgeWeights, {});
  read(TableKind::kPairs, fuzz::table_options(size, 2));
  read(TableKind::kEdgeWeights, fuzz::table_options(size, 3));
  fuzz::allow_refusal([&] {
    for (const TableRow& row : read_first_rows(source, "")) fuzz::check(row.cells);
  });
  return 0;
}
