#include "graph/row_kernels.hpp"

#include <algorithm>
#include <cstdint>

#include "base/compiler.hpp"

#ifdef DILWORTH_X86_KERNELS
#include <immintrin.h>
#endif

namespace dilworth {
namespace {

bool all_below_plain(Span<Vertex> ids, Vertex limit) {
  // As unsigned, a negative id is above every limit.
  std::uint32_t outside = 0;
  for (const Vertex id : ids) {
    outside |= static_cast<std::uint32_t>(id) >= static_cast<std::uint32_t>(limit) ? 1U : 0U;
  }
  return outside == 0;
}

const Vertex* fold_max_below_plain(Span<Vertex> row, const Vertex* value, Vertex limit,
                                   Vertex& greatest) {
  Vertex running = greatest;
  const Vertex* at = row.begin();
  for (; at != row.end() && value[*at] < limit; ++at) running = std::max(running, value[*at]);
  greatest = running;
  return at;
}

Offset select_below_plain(Span<Vertex> row, const Vertex* value, Vertex limit, Vertex* out) {
  Offset count = 0;
  for (const Vertex v : row) {
    out[count] = v;
    count += value[v] < limit ? 1 : 0;
  }
  return count;
}

#ifdef DILWORTH_X86_KERNELS
#define DILWORTH_AVX2 __attribute__((target("avx2")))

constexpr Offset kLanes = 8;

DILWORTH_AVX2 __m256i load(const Vertex* at) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
}

DILWORTH_AVX2 __m256i gather(const Vertex* value, const Vertex* ids) {
  return _mm256_i32gather_epi32(value, load(ids), sizeof(Vertex));
}

/// Bit i is set if lane i of `values` is below lane i of `limits`.
DILWORTH_AVX2 unsigned lanes_below(__m256i values, __m256i limits) {
  return _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(limits, values)));
}

DILWORTH_AVX2 Vertex greatest_lane(__m256i lanes) {
  __m128i half = _mm_max_epi32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
  half = _mm_max_epi32(half, _mm_shuffle_epi32(half, 0b01'00'11'10));
  return _mm_cvtsi128_si32(_mm_max_epi32(half, _mm_shuffle_epi32(half, 0b10'11'00'01)));
}

DILWORTH_AVX2 bool all_below_avx2(Span<Vertex> ids, Vertex limit) {
  if (limit <= 0) return ids.empty();
  const __m256i last_id = _mm256_set1_epi32(limit - 1);
  __m256i running = last_id;
  const Vertex* at = ids.begin();
  for (; ids.end() - at >= kLanes; at += kLanes) running = _mm256_max_epu32(running, load(at));
  return _mm256_movemask_epi8(_mm256_cmpeq_epi32(running, last_id)) == -1 &&
         all_below_plain({at, ids.end()}, limit);
}

DILWORTH_AVX2 const Vertex* fold_max_below_avx2(Span<Vertex> row, const Vertex* value, Vertex limit,
                                                Vertex& greatest) {
  const __m256i limits = _mm256_set1_epi32(limit);
  __m256i running = _mm256_set1_epi32(greatest);
  const Vertex* at = row.begin();
  for (; row.end() - at >= kLanes; at += kLanes) {
    const __m256i values = gather(value, at);
    if (lanes_below(values, limits) != 0xFFU) break;
    running = _mm256_max_epi32(running, values);
  }
  greatest = greatest_lane(running);
  return fold_max_below_plain({at, row.end()}, value, limit, greatest);
}

DILWORTH_AVX2 Offset select_below_avx2(Span<Vertex> row, const Vertex* value, Vertex limit,
                                       Vertex* out) {
  const __m256i limits = _mm256_set1_epi32(limit);
  Offset count = 0;
  const Vertex* at = row.begin();
  for (; row.end() - at >= kLanes; at += kLanes) {
    for (unsigned hits = lanes_below(gather(value, at), limits); hits != 0; hits &= hits - 1) {
      out[count++] = at[lowest_bit(hits)];
    }
  }
  return count + select_below_plain({at, row.end()}, value, limit, out + count);
}
#endif

std::vector<RowKernels> detect_row_kernels() {
  std::vector<RowKernels> kernels{
      {"plain", all_below_plain, fold_max_below_plain, select_below_plain}};
#ifdef DILWORTH_X86_KERNELS
  if (__builtin_cpu_supports("avx2")) {
    kernels.push_back({"avx2", all_below_avx2, fold_max_below_avx2, select_below_avx2});
  }
#endif
  return kernels;
}

}  // namespace

const std::vector<RowKernels>& available_row_kernels() {
  static const std::vector<RowKernels> kernels = detect_row_kernels();
  return kernels;
}

}  // namespace dilworth
