/// A pipeline of two stages, in which one thread produces batches and another consumes them.
#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <future>
#include <mutex>
#include <system_error>

#include "base/parallel.hpp"
#include "base/threads.hpp"

namespace dilworth {

/// Data this far apart is never fetched together, on any common processor.
inline constexpr std::size_t kCacheLine = 128;

/// Hands the places of a ring back and forth between a producer and a consumer. A side that has to
/// wait sleeps until half the ring is ready for it, so that waking it is rare.
class Ring {
 public:
  static constexpr std::size_t kSize = 8;

  /// Passes on the producer's place, and waits for the next. Returns false if the ring is closed.
  bool push() {
    std::unique_lock lock(mutex_);
    if (++filled_ == kSize / 2) news_.notify_all();
    if (filled_ == kSize) news_.wait(lock, [this] { return filled_ <= kSize / 2 || is_closed_; });
    return !is_closed_;
  }

  /// Waits for the consumer's next place. Returns false if the ring is closed and empty.
  bool wait_for_filled() {
    std::unique_lock lock(mutex_);
    if (filled_ == 0) news_.wait(lock, [this] { return filled_ >= kSize / 2 || is_closed_; });
    return filled_ > 0;
  }

  /// Gives the consumer's place back.
  void pop() {
    const std::scoped_lock lock(mutex_);
    if (--filled_ == kSize / 2) news_.notify_all();
  }

  /// Runs one side, and then closes the ring. Returns what that side threw.
  template <typename Side>
  std::exception_ptr run_and_close(const Side& side) {
    std::exception_ptr failure;
    try {
      side();
    } catch (...) {
      failure = std::current_exception();
    }
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
    news_.notify_all();
    return failure;
  }

 private:
  std::mutex mutex_;
  std::condition_variable news_;
  std::size_t filled_ = 0;
  bool is_closed_ = false;
};

/// Alternates `produce(batch)`, which returns false with the last batch, and `consume(batch)`,
/// which must leave the batch ready for reuse. From the second batch on, `consume` runs on another
/// thread if `threads` allows two. It throws what one thread would have thrown first.
template <typename Batch, typename Produce, typename Consume>
void pipeline(int threads, const Produce& produce, const Consume& consume) {
  struct alignas(kCacheLine) Place {
    Batch batch{};
  };
  std::array<Place, Ring::kSize> places;
  const auto take_turn = [&] {
    const bool has_more = produce(places[0].batch);
    consume(places[0].batch);
    return has_more;
  };
  const bool is_threaded = resolve_threads(threads) > 1;
  if (!take_turn()) return;

  Ring ring;
  const auto consume_all = [&] {
    prepare_to_throw();
    return ring.run_and_close([&] {
      for (std::size_t i = 0; ring.wait_for_filled(); ring.pop()) {
        consume(places[i++ % Ring::kSize].batch);
      }
    });
  };
  std::future<std::exception_ptr> consumer;
  try {
    if (is_threaded) consumer = std::async(std::launch::async, consume_all);
  } catch (const std::system_error&) {
    consumer = {};  // The system has no more threads.
  }
  if (!consumer.valid()) {
    while (take_turn()) continue;
    return;
  }
  const std::exception_ptr later_failure = ring.run_and_close([&] {
    bool has_more = true;
    for (std::size_t i = 0; has_more; ++i) {
      has_more = produce(places[i % Ring::kSize].batch);
      has_more &= ring.push();
    }
  });
  if (const std::exception_ptr failure = consumer.get()) std::rethrow_exception(failure);
  if (later_failure) std::rethrow_exception(later_failure);
}

}  // namespace dilworth
