/// Checks on the memory that is available, and the allocation and ownership of large arrays.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "dilworth/base/types.hpp"

namespace dilworth {

/// The least of the machine's memory and the limits of the process and its container, in bytes.
double memory_limit();

/// Throws `CapacityError` if `count` items would exceed `memory_limit()`; `what` names them in the
/// message. An allocation that large may well succeed, and get the process killed when it is used.
void require_memory(Offset count, Offset bytes_each, const char* what);

/// Encourages the allocator to keep about this much memory once it is freed. Otherwise glibc
/// returns the arrays of a medium-sized graph to the system after each call, and the next call
/// spends a third of its time in page faults. glibc keeps twice the largest block that it has seen
/// freed, up to 64 MiB, so this allocates and frees one block.
void expect_to_reuse(Offset bytes);

/// Returns freed memory to the system. Otherwise glibc keeps tens of megabytes of what another
/// thread has used, and the calling thread never reuses them.
void release_freed_memory();

/// Asks for huge pages, where the system has them, under memory that has not been touched yet.
void prefer_huge_pages(void* data, std::size_t bytes);

/// Reserves room in a vector or a string that may be large. Huge pages save most of the page
/// faults, and the TLB misses of random access.
template <typename Array>
void reserve_array(Array& array, Offset capacity) {
  constexpr std::size_t kWorthwhileBytes = std::size_t{4} << 20U;
  array.reserve(capacity);
  const std::size_t bytes = array.capacity() * sizeof(typename Array::value_type);
  if (bytes >= kWorthwhileBytes) prefer_huge_pages(array.data(), bytes);
}

/// Makes room for `size` items in an array that keeps growing, in amortised constant time for each.
/// The old items are copied last, since a page that has been touched stays small.
template <typename Array>
void grow_array(Array& array, Offset size) {
  const auto capacity = static_cast<Offset>(array.capacity());
  if (size <= capacity) return;
  Array larger;
  reserve_array(larger, std::max(size, 2 * capacity));
  larger.assign(array.begin(), array.end());
  array.swap(larger);
}

/// A vector of `size` copies of `value`, allocated by `reserve_array`.
template <typename T>
std::vector<T> make_array(Offset size, const T& value = T()) {
  std::vector<T> array;
  reserve_array(array, size);
  array.assign(size, value);
  return array;
}

/// Keeps alive the memory that spans refer to.
class Storage {
 public:
  template <typename T>
  Span<T> keep(std::vector<T> items) {
    const auto kept = std::make_shared<const std::vector<T>>(std::move(items));
    owners_.push_back(kept);
    return *kept;
  }
  void keep_alive(std::shared_ptr<const void> owner) { owners_.push_back(std::move(owner)); }

 private:
  std::vector<std::shared_ptr<const void>> owners_;
};

}  // namespace dilworth
