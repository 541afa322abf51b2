#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

#include "base/threads.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/base/interrupt.hpp"

namespace dilworth {

int resolve_threads(int requested) {
  if (requested < 0) throw InputError("threads is " + std::to_string(requested) + ", below 0");
  if (requested > 0) return requested;
#ifdef __linux__
  // Batch schedulers grant a few cores of a large machine through the affinity mask.
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void parallel_for(Offset count, int threads, const std::function<void(Offset)>& task) {
  const Offset extra = count > 1 ? std::min<Offset>(count, resolve_threads(threads)) - 1 : 0;
  std::atomic<Offset> next{0};
  FirstFailure failure;
  const auto take_tasks = [&] {
    for (Offset i = next++; i < count; i = next++) {
      failure.abandon_if_failed();
      task(i);
      InterruptScope::poll();
    }
  };
  const auto work = [&] {
    prepare_to_throw();
    failure.guard([&] {
      const InterruptScope scope([&failure] { failure.abandon_if_failed(); });
      take_tasks();
    });
  };
  std::vector<std::future<void>> workers;
  workers.reserve(extra);
  for (Offset i = 0; i < extra; ++i) {
    try {
      workers.push_back(std::async(std::launch::async, work));
    } catch (const std::system_error&) {
      break;  // The system has no more threads, so those that have started do all the tasks.
    }
  }
  failure.guard(take_tasks);
  for (const std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      failure.guard(InterruptScope::poll);
    }
  }
  failure.rethrow();
}

}  // namespace dilworth
