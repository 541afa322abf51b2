#include "dilworth/graph/generators.hpp"

#include <gtest/gtest.h>

#include <map>

#include "dilworth/base/errors.hpp"
#include "support.hpp"

namespace dilworth::testing {
namespace {

TEST(Generators, GiveEveryEdgeCountInIncreasingRows) {
  for (Offset m = 0; m <= 45; ++m) {
    const Graph graph = random_dag(10, m, {7, false});
    EXPECT_EQ(graph.num_edges(), m);
    for (Vertex u = 0; u < 10; ++u) {
      Vertex previous = u;
      for (const Vertex v : graph.successors(u)) EXPECT_LT(std::exchange(previous, v), v);
    }
  }
  EXPECT_THROW(random_dag(10, 46), InputError);
  EXPECT_THROW(random_path_partition(10, 5, 0), InputError);
}

TEST(Generators, DrawEverySetOfEdgesEquallyOften) {
  // Four vertices have 15 sets of two edges and 15 of four, which are drawn by what they lack.
  for (const Offset m : {2, 4}) {
    std::map<std::vector<Offset>, int> times;
    for (std::uint64_t seed = 0; seed < 15000; ++seed) {
      const Graph graph = random_dag(4, m, {seed, false});
      std::vector<Offset> key(graph.offsets().begin(), graph.offsets().end());
      key.insert(key.end(), graph.heads().begin(), graph.heads().end());
      ++times[key];
    }
    ASSERT_EQ(times.size(), 15);
    double chi_square = 0;
    for (const auto& [key, count] : times) chi_square += (count - 1000) * (count - 1000) / 1000.0;
    EXPECT_LT(chi_square, 36.1);  // The 99.9th percentile for 14 degrees of freedom.
  }
}

TEST(Generators, TheClosureIsThatOfTheRandomDag) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const GeneratorOptions options{seed, seed % 2 == 0};
    const Reachability reaches = reachability(random_dag(60, 120, options));
    const Graph closure = random_closure(60, 120, options);
    for (Vertex u = 0; u < 60; ++u) {
      std::vector<bool> row(60, false);
      for (const Vertex v : closure.successors(u)) row[v] = true;
      ASSERT_EQ(row, reaches[u]);
    }
  }
}

TEST(Generators, ThePathPartitionBoundsTheWidth) {
  EXPECT_EQ(width_by_matching(random_path_partition(100, 0, 5, {1, true})), 5);
  EXPECT_LE(width_by_matching(random_path_partition(100, 30, 5, {1, true})), 5);
}

}  // namespace
}  // namespace dilworth::testing
