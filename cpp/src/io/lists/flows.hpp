/// Judges by its first lines whether a file is a list of edges with weights.
///
/// Time O(k log k) for a sample of k cells.
#pragma once

#include <optional>
#include <vector>

#include "io/lists/shapes.hpp"
#include "io/table/layout.hpp"
#include "io/text/text.hpp"

namespace dilworth {

/// Returns a reason to refuse the lines as a flow if they do not look like an edge list. A table of
/// exactly three columns is never refused for seeming to start with row numbers, because a flow
/// needs all three for its source, target and weight.
inline std::optional<Objection> object_to_flow(const Lines& lines) {
  std::optional<Objection> objection = object_to_shape(lines);
  if (!objection || !starts_with(objection->hint, "--columns")) return objection;
  const std::vector<TableRow> rows = split_rows(lines, guess_dialect(lines));
  return rows.front().cells.size() == 3 ? std::nullopt : objection;
}

}  // namespace dilworth
