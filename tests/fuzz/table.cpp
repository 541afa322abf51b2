/// Reads the input as a table of each kind, with and without a graph.
#include "dilworth/io/table.hpp"

#include "io/lists/shapes.hpp"
#include "io/table/columns.hpp"
#include "support.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dilworth;
  const ByteSource source = source_of(fuzz::text_of(data, size));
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

  const VertexTest is_vertex = [](std::string_view name) { return name.size() == 1; };
  for (const TableKind kind :
       {TableKind::kPairs, TableKind::kVertexWeights, TableKind::kEdgeWeights}) {
    fuzz::allow_refusal([&] {
      for (const Names& column : read_columns(source, "", {kind, {}, is_vertex}).cells)
        fuzz::check(column);
    });
  }
  fuzz::allow_refusal([&] {
    LineReader lines(source, "");
    object_to_shape(lines.first_lines(), /*is_flow=*/true);
  });
  return 0;
}
