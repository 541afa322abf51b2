/// `ReachabilityIndex::load`, and queries on whatever it accepts. Linux only.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <string>

#include "base/compiler.hpp"
#include "base/random.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "support.hpp"

namespace dilworth {
namespace {

/// Without the right checksum, no mutation would reach the checks behind it.
void mend_checksum(std::string& file) {
  if (file.size() % 64 != 8) return;
  std::array<std::uint64_t, 8> lanes{1, 2, 3, 4, 5, 6, 7, 8};
  const std::size_t words = file.size() / 8 - 1;
  for (std::size_t i = 0; i < words; ++i) {
    lanes[i % 8] = scramble(lanes[i % 8] ^ load_little_endian<8>(&file[8 * i]));
  }
  std::uint64_t sum = 0;
  for (const std::uint64_t lane : lanes) sum = scramble(sum ^ lane);
  std::memcpy(&file[8 * words], &sum, sizeof sum);
}

}  // namespace
}  // namespace dilworth

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dilworth;
  static const int descriptor = memfd_create("index", 0);
  std::string file(fuzz::text_of(data, size));
  mend_checksum(file);
  fuzz::require(ftruncate(descriptor, 0) == 0 &&
                pwrite(descriptor, file.data(), size, 0) == static_cast<ssize_t>(size));
  fuzz::allow_refusal([&] {
    const StoredIndex stored =
        ReachabilityIndex::load("/proc/self/fd/" + std::to_string(descriptor));
    const Vertex count = std::min(stored.index.num_vertices(), 12);
    for (Vertex u = 0; u < count; ++u) {
      for (Vertex v = 0; v < count; ++v) stored.index.reaches(u, v);
    }
  });
  return 0;
}
