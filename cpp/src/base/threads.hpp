/// What the threads of `parallel_for` and of a `Team` have in common.
#pragma once

#include <atomic>
#include <exception>
#include <utility>

namespace dilworth {

/// Keeps the first exception of a group of threads.
class FirstFailure {
 public:
  /// Runs `work`, unless a thread has failed already, and keeps what it throws.
  template <typename Work>
  void guard(const Work& work) {
    try {
      if (!has_failed_) work();
    } catch (...) {
      if (!has_failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  /// Unwinds the task of this thread if another has failed.
  void abandon_if_failed() const {
    if (has_failed_) throw std::exception();
  }

  /// Throws the exception, if there is one, and forgets it. No thread may be at work.
  void rethrow() {
    if (has_failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  std::atomic<bool> has_failed_{false};
  std::exception_ptr failure_;
};

/// A thread's first exception allocates its state for exceptions, and glibc aborts if that fails.
/// So each thread calls this before its work, which may use up the memory.
inline void prepare_to_throw() {
  [[maybe_unused]] const volatile int count = std::uncaught_exceptions();
}

}  // namespace dilworth
