#pragma once

#include <cstddef>
#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

/// In bytes: the least of the machine's memory and the limits of the process and its container.
double memory_limit();

/// Throws `CapacityError` if `count` of `what` would exceed that.
/// An allocation that large may well succeed, and get the process killed when it is used.
void require_memory(Offset count, Offset bytes_each, const char* what);

/// Lets the allocator keep about this much once it is freed. Otherwise glibc returns the arrays of
/// a middling graph to the system after each call, and the next one spends a third of its time in
/// page faults. It keeps twice the largest block that it has seen freed, up to 64 MiB.
void expect_to_reuse(Offset bytes);

/// Asks for huge pages, where the system has them, under memory that has not been touched yet.
void prefer_huge_pages(void* data, std::size_t bytes);

/// `reserve` for an array that may be large. Huge pages save most of the page faults, and the TLB
/// misses of random access.
template <typename T>
void reserve_array(std::vector<T>& array, Offset capacity) {
  constexpr std::size_t kWorthwhileBytes = std::size_t{4} << 20U;
  array.reserve(capacity);
  const std::size_t bytes = array.capacity() * sizeof(T);
  if (bytes >= kWorthwhileBytes) prefer_huge_pages(array.data(), bytes);
}

template <typename T>
std::vector<T> make_array(Offset size, const T& value = T()) {
  std::vector<T> array;
  reserve_array(array, size);
  array.assign(size, value);
  return array;
}

}  // namespace dilworth
