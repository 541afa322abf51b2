/// Stands in for base/memory.cpp on a machine of 1 MiB, so that a large count is refused at once.
#include "base/memory.hpp"
#include "dilworth/base/errors.hpp"

namespace dilworth {

double memory_limit() { return 1 << 20; }

void require_memory(Offset count, Offset bytes_each, const char* what) {
  if (static_cast<double>(count) * static_cast<double>(bytes_each) > memory_limit()) {
    throw CapacityError(what);
  }
}

void prefer_huge_pages(void* /*data*/, std::size_t /*bytes*/) {}

}  // namespace dilworth
