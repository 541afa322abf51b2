/// A list of vertex sequences in two flat arrays.
#pragma once

#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

/// Path i is `vertices[offsets[i]]` up to, and without, `vertices[offsets[i + 1]]`.
struct Paths {
  std::vector<Vertex> vertices;
  std::vector<Offset> offsets{0};

  Offset size() const { return static_cast<Offset>(offsets.size()) - 1; }

  Span<Vertex> operator[](Offset i) const {
    return {vertices.data() + offsets[i], vertices.data() + offsets[i + 1]};
  }

  /// Makes a path of the vertices appended since the last one.
  void close_path() { offsets.push_back(static_cast<Offset>(vertices.size())); }
};

}  // namespace dilworth
