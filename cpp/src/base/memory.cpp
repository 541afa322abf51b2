#include "base/memory.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <limits>
#include <string>

#if defined(__unix__) || defined(__APPLE__)
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#include <cstdlib>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "dilworth/base/errors.hpp"

namespace dilworth {
namespace {

constexpr double kMebibyte = 1024.0 * 1024.0;

std::string in_mebibytes(double bytes) {
  return std::to_string(std::llround(bytes / kMebibyte)) + " MiB";
}

}  // namespace

double memory_limit() {
  double limit = std::numeric_limits<double>::infinity();
#if defined(__unix__) || defined(__APPLE__)
  const auto pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  if (pages > 0) limit = pages * static_cast<double>(sysconf(_SC_PAGESIZE));
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
    limit = std::min(limit, static_cast<double>(address_space.rlim_cur));
  }
#endif
  // A container's limit is in this file, which reads "max" if there is none.
  static const double container_limit = [] {
    double bytes = 0;
    return std::ifstream("/sys/fs/cgroup/memory.max") >> bytes
               ? bytes
               : std::numeric_limits<double>::infinity();
  }();
  return std::min(limit, container_limit);
}

void expect_to_reuse([[maybe_unused]] Offset bytes) {
#ifdef __GLIBC__
  constexpr Offset kKeptAnyway = Offset{128} << 10U;
  constexpr Offset kLargestBlockThatCounts = Offset{31} << 20U;
  if (bytes < kKeptAnyway) return;
  void* volatile block = std::malloc(std::min(bytes, kLargestBlockThatCounts));  // Never touched.
  std::free(block);
#endif
}

void release_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void prefer_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = 4096;
  const std::size_t skipped = kPage - reinterpret_cast<std::uintptr_t>(data) % kPage;
  madvise(static_cast<char*>(data) + skipped, (bytes - skipped) / kPage * kPage, MADV_HUGEPAGE);
#endif
}

void require_memory(Offset count, Offset bytes_each, const char* what) {
  const double needed = static_cast<double>(count) * static_cast<double>(bytes_each);
  if (needed < 64 * kMebibyte) return;  // Spares small graphs the system calls.
  const double limit = memory_limit();
  if (needed <= limit) return;
  throw CapacityError(std::to_string(count) + " " + what + " need " + in_mebibytes(needed) +
                      " of memory, and the limit is " + in_mebibytes(limit));
}

}  // namespace dilworth
