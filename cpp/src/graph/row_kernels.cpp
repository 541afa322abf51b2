#include "graph/row_kernels.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/compiler.hpp"

#ifdef DILWORTH_X86_KERNELS
#include <immintrin.h>
#define DILWORTH_AVX2 __attribute__((target("avx2,popcnt")))
#endif

namespace dilworth {
namespace {

#ifdef DILWORTH_X86_KERNELS
/// How far ahead a row is prefetched. The processor's own prefetching stops at the end of a page.
constexpr Offset kIdsAhead = 256;

DILWORTH_AVX2 __m256i load8(const Vertex* at) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
}

/// Looks up eight values by single loads, which beat the gather instruction of AVX2.
DILWORTH_AVX2 __m256i look_up8(const Vertex* value, const Vertex* ids) {
  return _mm256_setr_epi32(value[ids[0]], value[ids[1]], value[ids[2]], value[ids[3]],
                           value[ids[4]], value[ids[5]], value[ids[6]], value[ids[7]]);
}

/// Bit i is set if lane i of `values` is below lane i of `limits`.
DILWORTH_AVX2 unsigned lanes_below(__m256i values, __m256i limits) {
  return _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(limits, values)));
}
#endif

// all_below. As unsigned, a negative id is above every limit.

bool all_below_plain(Span<Vertex> ids, Vertex limit) {
  std::uint32_t greatest = 0;
  for (const Vertex id : ids) greatest = std::max(greatest, static_cast<std::uint32_t>(id));
  return ids.empty() || greatest < static_cast<std::uint32_t>(limit);
}

#ifdef DILWORTH_X86_KERNELS
// The compiler vectorises the loop for the function that it is inlined into.
[[gnu::flatten]] DILWORTH_AVX2 bool all_below_avx2(Span<Vertex> ids, Vertex limit) {
  return all_below_plain(ids, limit);
}
#endif

// fold_max_below

const Vertex* fold_max_below_plain(Span<Vertex> row, const Vertex* value, Vertex limit,
                                   Vertex& greatest) {
  Vertex running = greatest;
  const Vertex* at = row.begin();
  for (; at != row.end() && value[*at] < limit; ++at) running = std::max(running, value[*at]);
  greatest = running;
  return at;
}

#ifdef DILWORTH_X86_KERNELS
DILWORTH_AVX2 const Vertex* fold_max_below_avx2(Span<Vertex> row, const Vertex* value, Vertex limit,
                                                Vertex& greatest) {
  const __m256i limits = _mm256_set1_epi32(limit);
  __m256i running = _mm256_set1_epi32(greatest);
  const Vertex* at = row.begin();
  for (; row.end() - at >= 8; at += 8) {
    prefetch(at + std::min<Offset>(kIdsAhead, row.end() - at));
    const __m256i values = look_up8(value, at);
    if (lanes_below(values, limits) != 0xFFU) break;
    running = _mm256_max_epi32(running, values);
  }
  std::array<Vertex, 8> lanes{};
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(lanes.data()), running);
  for (const Vertex lane : lanes) greatest = std::max(greatest, lane);
  return fold_max_below_plain({at, row.end()}, value, limit, greatest);
}
#endif

// select_below. Every item is written, but the output position moves on only after a wanted one,
// so no branch depends on a value.

Offset select_below_plain(Span<Vertex> row, const Vertex* value, Vertex limit, Vertex* out) {
  Offset count = 0;
  for (const Vertex v : row) {
    out[count] = v;
    count += value[v] < limit ? 1 : 0;
  }
  return count;
}

#ifdef DILWORTH_X86_KERNELS
/// For each bit mask of lanes, the numbers of those lanes in increasing order, one in each byte.
constexpr std::array<std::int64_t, 256> kLanesInSet = [] {
  std::array<std::int64_t, 256> table{};
  for (unsigned set = 0; set < table.size(); ++set) {
    for (int lane = 7; lane >= 0; --lane) {
      if ((set >> lane & 1U) != 0) table[set] = table[set] << 8U | lane;
    }
  }
  return table;
}();

DILWORTH_AVX2 Offset select_below_avx2(Span<Vertex> row, const Vertex* value, Vertex limit,
                                       Vertex* out) {
  const __m256i limits = _mm256_set1_epi32(limit);
  Offset count = 0;
  const Vertex* at = row.begin();
  for (; row.end() - at >= 8; at += 8) {
    const unsigned hits = lanes_below(look_up8(value, at), limits);
    const __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(kLanesInSet[hits]));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(out + count),
                        _mm256_permutevar8x32_epi32(load8(at), lanes));
    count += __builtin_popcount(hits);
  }
  return count + select_below_plain({at, row.end()}, value, limit, out + count);
}
#endif

std::vector<RowKernels> detect_row_kernels() {
  std::vector<RowKernels> kernels{
      {"plain", all_below_plain, fold_max_below_plain, select_below_plain}};
#ifdef DILWORTH_X86_KERNELS
  if (__builtin_cpu_supports("avx2"))
    kernels.push_back({"avx2", all_below_avx2, fold_max_below_avx2, select_below_avx2});
#endif
  return kernels;
}

}  // namespace

const std::vector<RowKernels>& available_row_kernels() {
  static const std::vector<RowKernels> kernels = detect_row_kernels();
  return kernels;
}

}  // namespace dilworth
