#include "graph/row_kernels.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "base/random.hpp"

namespace dilworth {
namespace {

TEST(RowKernels, EveryVersionAgreesWithTheStandardAlgorithms) {
  Random random(1, 0);
  for (int trial = 0; trial < 3000; ++trial) {
    std::vector<Vertex> value(50);
    for (Vertex& x : value) x = random.below(200);
    std::vector<Vertex> row(random.below(100));
    for (Vertex& v : row) v = random.below(50);
    const Vertex limit = trial % 2 == 0 ? random.below(200) : 195 + random.below(6);
    const auto is_below = [&](Vertex v) { return value[v] < limit; };

    const auto stop = std::find_if_not(row.begin(), row.end(), is_below);
    Vertex expected_greatest = 7;
    for (auto v = row.begin(); v != stop; ++v)
      expected_greatest = std::max(expected_greatest, value[*v]);
    std::vector<Vertex> expected_selection;
    std::copy_if(row.begin(), row.end(), std::back_inserter(expected_selection), is_below);
    std::vector<Vertex> ids = row;
    const bool is_spoiled = !ids.empty() && trial % 3 == 0;
    if (is_spoiled) ids[random.below(static_cast<Vertex>(ids.size()))] = trial % 2 == 0 ? 50 : -1;

    for (const RowKernels& kernels : available_row_kernels()) {
      SCOPED_TRACE(kernels.name);
      Vertex greatest = 7;
      ASSERT_EQ(kernels.fold_max_below(row, value.data(), limit, greatest) - row.data(),
                stop - row.begin());
      ASSERT_EQ(greatest, expected_greatest);
      std::vector<Vertex> selection(row.size());
      selection.resize(kernels.select_below(row, value.data(), limit, selection.data()));
      ASSERT_EQ(selection, expected_selection);
      ASSERT_EQ(kernels.all_below(ids, 50), !is_spoiled);
    }
  }
}

}  // namespace
}  // namespace dilworth
