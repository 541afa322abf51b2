#include "base/team.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/compiler.hpp"
#include "base/parallel.hpp"
#include "base/threads.hpp"
#include "dilworth/base/interrupt.hpp"

namespace dilworth {
namespace {

/// Short steps are bound by memory and by the waiting between them, so more threads gain nothing.
constexpr int kMostThreads = 8;
/// A waiting thread spins this often before it starts to yield its core to others.
constexpr int kSpinsBeforeYielding = 2000;
/// A worker that has had no work for this long goes to sleep.
constexpr std::chrono::milliseconds kTimeAwake{2};

}  // namespace

class Team::Workers {
 public:
  explicit Workers(int team_size) : slots_(team_size) {
    threads_.reserve(team_size);
    for (int part = 1; part < team_size; ++part) {
      try {
        threads_.emplace_back([this, part] { work(part); });
      } catch (const std::exception&) {
        break;  // The system has no more threads, so the caller runs the other parts.
      }
    }
  }

  ~Workers() {
    for (Slot& slot : slots_) slot.state = State::kStopped;
    wake_sleepers();
    for (std::thread& thread : threads_) thread.join();
  }
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  void run(int parts, const void* state, Call call) {
    task_state_ = state;
    call_ = call;
    for (int part = 1; part < parts; ++part) slots_[part].state = State::kOffered;
    if (num_asleep_ > 0) wake_sleepers();
    run_part(0);
    for (int part = 1; part < parts; ++part) {
      if (slots_[part].claim()) run_part(part);
    }
    for (int part = 1; part < parts; ++part) wait_for(slots_[part]);
    failure_.rethrow();
  }

 private:
  enum class State : std::uint8_t { kIdle, kOffered, kRunning, kStopped };

  /// Where the caller offers a part to one worker. It has a cache line to itself.
  struct alignas(64) Slot {
    std::atomic<State> state{State::kIdle};

    /// Succeeds for exactly one of the worker and the caller.
    bool claim() {
      State offered = State::kOffered;
      return state.compare_exchange_strong(offered, State::kRunning);
    }
  };

  void work(int part) {
    prepare_to_throw();
    const InterruptScope scope([this] { failure_.abandon_if_failed(); });
    while (wait_for_offer(slots_[part])) {
      if (slots_[part].claim()) run_part(part);
    }
  }

  /// Returns false if the team is ending.
  bool wait_for_offer(const Slot& slot) {
    const auto has_news = [&slot] {
      const State state = slot.state;
      return state == State::kOffered || state == State::kStopped;
    };
    for (int spins = 0; spins < kSpinsBeforeYielding && !has_news(); ++spins) pause_briefly();
    if (!has_news()) {
      const auto bedtime = std::chrono::steady_clock::now() + kTimeAwake;
      while (!has_news() && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
    }
    if (!has_news()) {
      std::unique_lock lock(mutex_);
      ++num_asleep_;
      news_.wait(lock, has_news);
      --num_asleep_;
    }
    return slot.state != State::kStopped;
  }

  void wake_sleepers() {
    const std::scoped_lock lock(mutex_);
    news_.notify_all();
  }

  void wait_for(const Slot& slot) {
    for (Offset spins = 0; slot.state == State::kRunning; ++spins) {
      if (spins < kSpinsBeforeYielding) {
        pause_briefly();
        continue;
      }
      std::this_thread::yield();
      if (spins % kSpinsBeforeYielding == 0) failure_.guard(InterruptScope::poll);
    }
  }

  void run_part(int part) {
    failure_.guard([&] { call_(task_state_, part); });
    slots_[part].state = State::kIdle;
  }

  std::vector<Slot> slots_;
  const void* task_state_ = nullptr;
  Call call_ = nullptr;
  FirstFailure failure_;
  std::atomic<int> num_asleep_{0};
  std::mutex mutex_;
  std::condition_variable news_;
  std::vector<std::thread> threads_;
};

Team::Team(int threads) : size_(std::min(resolve_threads(threads), kMostThreads)) {}

Team::~Team() = default;

void Team::run_parts(int parts, const void* state, Call call) {
  if (!workers_) workers_ = std::make_unique<Workers>(size_);
  workers_->run(parts, state, call);
}

}  // namespace dilworth
