#include <gtest/gtest.h>

#include <numeric>
#include <stdexcept>
#include <thread>

#include "base/parallel.hpp"
#include "base/pipeline.hpp"
#include "dilworth/base/interrupt.hpp"

namespace dilworth {
namespace {

TEST(ParallelForThreads, RunsEachTaskOnce) {
  std::vector<int> runs(1000, 0);
  parallel_for(1000, 4, [&](Offset i) { ++runs[i]; });
  EXPECT_EQ(runs, std::vector<int>(1000, 1));
}

TEST(ParallelForThreads, RunsASingleTaskOnTheCaller) {
  std::thread::id runner;
  parallel_for(1, 4, [&](Offset) { runner = std::this_thread::get_id(); });
  EXPECT_EQ(runner, std::this_thread::get_id());
}

TEST(ParallelForThreads, RethrowsWhatATaskThrows) {
  const auto task = [](Offset i) {
    if (i == 57) throw std::out_of_range("task");
  };
  EXPECT_THROW(parallel_for(100, 4, task), std::out_of_range);
}

TEST(ParallelForThreads, AnInterruptStopsEndlessWorkers) {
  const InterruptScope scope([] { throw std::out_of_range("stop"); });
  const auto endless = [](Offset) {
    while (true) InterruptScope::poll();
  };
  EXPECT_THROW(parallel_for(4, 4, endless), std::out_of_range);
}

TEST(PipelineThreads, KeepsTheOrder) {
  for (const int threads : {1, 2}) {
    int next = 0;
    std::vector<int> seen;
    pipeline<int>(
        threads, [&](int& batch) { return (batch = next++) < 499; },
        [&](int& batch) { seen.push_back(batch); });
    std::vector<int> expected(500);
    std::iota(expected.begin(), expected.end(), 0);
    EXPECT_EQ(seen, expected);
  }
}

TEST(PipelineThreads, RethrowsFromEitherSide) {
  for (const bool producer_fails : {false, true}) {
    int next = 0;
    const auto produce = [&](int& batch) {
      if ((batch = next++) == 50 && producer_fails) throw std::out_of_range("produce");
      return true;
    };
    const auto consume = [&](int& batch) {
      if (batch == 50) throw std::out_of_range("consume");
    };
    EXPECT_THROW(pipeline<int>(2, produce, consume), std::out_of_range);
  }
}

TEST(PipelineThreads, ThrowsWhatOneThreadWould) {
  for (int bad = 0; bad < 40; ++bad) {
    int next = 0;
    const auto produce = [&](int& batch) {
      if ((batch = next++) > bad) throw std::length_error("a later batch");
      return true;
    };
    const auto consume = [&](int& batch) {
      if (batch == bad) throw std::out_of_range("an earlier batch");
    };
    EXPECT_THROW(pipeline<int>(2, produce, consume), std::out_of_range);
  }
}

}  // namespace
}  // namespace dilworth
