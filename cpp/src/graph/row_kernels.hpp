/// The loops that touch every edge of a dense graph, in plain C++ and in AVX2.
///
/// `row_kernels()` picks one at run time, so a build runs on any processor of its architecture.
/// Both versions give the same results.
#pragma once

#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

struct RowKernels {
  const char* name;

  /// Whether every id is in [0, limit).
  bool (*all_below)(Span<Vertex> ids, Vertex limit);

  /// Finds the first v in `row` with `value[v] >= limit`, or else `row.end()`, and raises
  /// `greatest` to the values before it.
  const Vertex* (*fold_max_below)(Span<Vertex> row, const Vertex* value, Vertex limit,
                                  Vertex& greatest);

  /// Copies each v in `row` with `value[v] < limit` to `out`, in order, and returns how many.
  /// `out` has room for the whole row.
  Offset (*select_below)(Span<Vertex> row, const Vertex* value, Vertex limit, Vertex* out);
};

/// The versions that this processor can run, from the plain one to the fastest.
const std::vector<RowKernels>& available_row_kernels();

inline const RowKernels& row_kernels() { return available_row_kernels().back(); }

/// Below this length, a loop written in place beats a call to a kernel.
inline constexpr Offset kLongRow = 16;

}  // namespace dilworth
