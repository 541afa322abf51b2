/// Limits the work and the time of a heuristic search.
#pragma once

#include <chrono>
#include <cstdint>
#include <limits>

#include "base/poller.hpp"

namespace dilworth {

/// How long a randomised search may take, and the seed of its random numbers.
struct Effort {
  Offset steps = 0;
  double seconds = 0;
  std::uint64_t seed = 0;
};

/// Counts steps, each about one memory access. A search that the steps end gives the same result on
/// every run. One that the clock ends does not.
class SearchBudget {
 public:
  SearchBudget(Offset steps, double seconds) : steps_left_(steps), seconds_(seconds) {}
  explicit SearchBudget(double seconds)
      : SearchBudget(std::numeric_limits<Offset>::max(), seconds) {}

  void spend(Offset steps) {
    steps_left_ -= steps;
    tick(steps);
  }

  /// Reports work that only the clock and Ctrl-C limit.
  void tick(Offset steps) {
    poller_.tick(steps);
    steps_to_clock_ -= steps;
    if (steps_to_clock_ > 0) return;
    steps_to_clock_ = kStepsPerClockCheck;
    if (seconds_left() < 0) steps_left_ = 0;
  }

  bool is_spent() const { return steps_left_ <= 0; }
  double seconds_left() const {
    return seconds_ - std::chrono::duration<double>(Clock::now() - started_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr Offset kStepsPerClockCheck = Offset{1} << 16;

  Offset steps_left_;
  Offset steps_to_clock_ = kStepsPerClockCheck;
  double seconds_;
  Clock::time_point started_ = Clock::now();
  Poller poller_;
};

}  // namespace dilworth
