/// The integer types and the array view that the whole library shares.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace dilworth {

/// A vertex id. The vertices of a graph are 0, 1, ..., n - 1.
using Vertex = std::int32_t;

/// A position in an array of edges or of path vertices, or the length of such an array.
using Offset = std::int64_t;

inline constexpr Vertex kNoVertex = -1;
inline constexpr Vertex kMaxVertices = 2'000'000'000;

/// A read-only view of consecutive elements that someone else owns.
template <typename T>
class Span {
 public:
  constexpr Span() = default;
  constexpr Span(const T* first, const T* last) : first_(first), last_(last) {}
  Span(const std::vector<T>& items)  // NOLINT(google-explicit-constructor)
      : first_(items.data()), last_(items.data() + items.size()) {}

  constexpr const T* begin() const { return first_; }
  constexpr const T* end() const { return last_; }
  constexpr Offset size() const { return last_ - first_; }
  constexpr bool empty() const { return first_ == last_; }
  constexpr const T& operator[](Offset i) const { return first_[i]; }
  constexpr const T& front() const { return *first_; }
  constexpr const T& back() const { return *(last_ - 1); }

 private:
  const T* first_ = nullptr;
  const T* last_ = nullptr;
};

}  // namespace dilworth
