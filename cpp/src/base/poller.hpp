#pragma once

#include "dilworth/base/interrupt.hpp"
#include "dilworth/base/types.hpp"

namespace dilworth {

/// Lets a hot loop honour `InterruptScope` for the price of a subtraction.
class Poller {
 public:
  /// Reports `steps` of work, each about one memory access.
  void tick(Offset steps = 1) {
    steps_left_ -= steps;
    if (steps_left_ < 0) {
      steps_left_ = kStepsPerPoll;
      InterruptScope::poll();
    }
  }

 private:
  static constexpr Offset kStepsPerPoll = Offset{1} << 18;
  Offset steps_left_ = kStepsPerPoll;
};

}  // namespace dilworth
