/// Names for the built-in functions of GCC and Clang, and for what depends on the processor.
#pragma once

#include <cstdint>
#include <cstring>

#if defined(__x86_64__) && defined(__GNUC__)
#define DILWORTH_X86_KERNELS
#endif

namespace dilworth {

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  // Without this, GCC finds that a function which only prefetches has no effect, and drops its
  // calls.
  __asm__ volatile("");
}

/// Tells the processor that this thread is spinning, as it waits for another.
inline void pause_briefly() {
#ifdef DILWORTH_X86_KERNELS
  __builtin_ia32_pause();
#endif
}

/// Read and write an integer that other threads may read and write at the same time. They order no
/// other access, and so cost no more than plain ones.
template <typename Integer>
Integer load_relaxed(const Integer& shared) {
  return __atomic_load_n(&shared, __ATOMIC_RELAXED);
}

template <typename Integer>
void store_relaxed(Integer& shared, Integer value) {
  __atomic_store_n(&shared, value, __ATOMIC_RELAXED);
}

/// The position of the lowest set bit of a word that is not zero.
inline int lowest_bit(std::uint64_t word) { return __builtin_ctzll(word); }

/// Reads up to eight bytes as a number, with the first as its lowest byte.
template <std::size_t kBytes>
std::uint64_t load_little_endian(const char* at) {
  std::uint64_t word = 0;
  std::memcpy(&word, at, kBytes);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  word = __builtin_bswap64(word);
#endif
  return word;
}

}  // namespace dilworth
