/// A pipeline of two stages, in which one thread produces batches and another consumes them.
#pragma once

#include <algorithm>
#include <array>
#include <future>

#include "base/parallel.hpp"
#include "base/threads.hpp"

namespace dilworth {

/// Data this far apart is never fetched together, on any common processor.
inline constexpr std::size_t kCacheLine = 128;

/// Alternates `produce(batch)`, which returns false with the last batch, and `consume(batch)`,
/// which must leave the batch ready for reuse. From the second batch on, `consume` runs on another
/// thread if `threads` allows two: it takes one *round* of batches while the next is produced.
template <typename Batch, typename Produce, typename Consume>
void pipeline(int threads, const Produce& produce, const Consume& consume) {
  constexpr std::size_t kBatchesPerRound = 4;
  struct alignas(kCacheLine) Round {
    std::array<Batch, kBatchesPerRound> batches{};
    std::size_t size = 0;
  };
  std::array<Round, 2> rounds;
  const bool is_threaded = resolve_threads(threads) > 1;
  bool has_more = true;
  do {
    has_more = produce(rounds[0].batches[0]);
    consume(rounds[0].batches[0]);
  } while (has_more && !is_threaded);

  // If the producer throws, the destructor of this waits for the consumer.
  std::future<void> consumed;
  for (std::size_t turn = 0; has_more; ++turn) {
    Round& round = rounds[turn % 2];
    for (round.size = 0; has_more && round.size < kBatchesPerRound; ++round.size) {
      has_more = produce(round.batches[round.size]);
    }
    if (consumed.valid()) consumed.get();
    // The work is deferred to `get` if the system has no more threads.
    consumed = std::async(std::launch::async | std::launch::deferred, [&consume, &round] {
      prepare_to_throw();
      std::for_each_n(round.batches.begin(), round.size, consume);
    });
  }
  if (consumed.valid()) consumed.get();
}

}  // namespace dilworth
