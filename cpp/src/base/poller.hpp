#pragma once

#include <algorithm>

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

/// A loop over a list whose body is too cheap to tick for each item.
template <typename Items, typename Visit>
void for_each_polling(Items&& items, Poller& poller, const Visit& visit) {
  constexpr Offset kItemsPerTick = Offset{1} << 16;
  for (auto at = items.begin(); at != items.end();) {
    const Offset count = std::min<Offset>(kItemsPerTick, items.end() - at);
    for (const auto end = at + count; at != end; ++at) visit(*at);
    poller.tick(count);
  }
}

}  // namespace dilworth
