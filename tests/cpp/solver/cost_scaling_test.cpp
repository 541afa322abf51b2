#include "solver/cost_scaling.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "flow/residual.hpp"

namespace dilworth {
namespace {

/// Each vertex has an edge to the one before it or has none, so every excess can be served.
CompactRows random_rows(Random& random, Cost lowest, Cost step, int num_costs) {
  CompactRows rows;
  const auto n = static_cast<Vertex>(1 + random.below(30));
  const auto density = 1 + random.below(8);
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex head = random.below(4) == 0 ? v : 0; head < v; ++head) {
      if (head < v - 1 && random.below(density) != 0) continue;
      rows.items.push_back(head);
      rows.costs.push_back(lowest + step * static_cast<Cost>(random.below(num_costs)));
    }
    rows.offsets.push_back(static_cast<Arc>(rows.items.size()));
  }
  return rows;
}

/// Checks that the flow is feasible, and that the prices satisfy complementary slackness.
void expect_optimal(const CompactRows& rows, Sharing sharing, const Assignment& found) {
  const std::vector<CostSum>& prices = found.prices;
  std::vector<int> sent(rows.size(), 0);
  std::vector<int> received(rows.size(), 0);
  for (Vertex head = 0; head < rows.size(); ++head) {
    found.inflows.for_each(head, [&](Vertex tail, int amount) {
      sent[tail] += amount;
      received[head] += amount;
    });
  }
  for (Vertex v = 0; v < rows.size(); ++v) {
    for (Arc arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
      const CostSum reduced =
          rows.costs[arc] + prices[in_node(rows.items[arc])] - prices[out_node(v)];
      ASSERT_TRUE(found.inflows.has(v, rows.items[arc]) ? reduced == 0 : reduced >= 0);
    }
    const int visits = std::max(sent[v], 1);
    ASSERT_EQ(sent[v] > 0, !rows[v].empty());
    ASSERT_TRUE(received[v] <= visits && (visits == 1 || sharing == Sharing::kAllowed));
    ASSERT_TRUE(received[v] < visits ? prices[in_node(v)] == 0 : prices[in_node(v)] >= 0);
    if (sharing == Sharing::kForbidden || rows[v].empty()) continue;
    const CostSum dual = prices[out_node(v)] - prices[in_node(v)];
    ASSERT_TRUE(visits > 1 ? dual == 0 : dual >= 0);
  }
}

TEST(CostScaling, ItsPricesProveItsFlowCheapest) {
  Random random(1, 0);
  const auto never = [](Offset /*passes*/) { return false; };
  for (int trial = 0; trial < 2000; ++trial) {
    const Sharing sharing = trial % 2 == 0 ? Sharing::kAllowed : Sharing::kForbidden;
    const CompactRows small = random_rows(random, trial % 3 - 1, 1, trial % 5 == 0 ? 2 : 1000);
    ASSERT_NO_FATAL_FAILURE(
        expect_optimal(small, sharing, assign_by_scaling<Cost>(small, sharing, never).value()));
    const CompactRows large = random_rows(random, -(Cost{1} << 62), (Cost{1} << 62) - 1, 3);
    ASSERT_NO_FATAL_FAILURE(
        expect_optimal(large, sharing, assign_by_scaling<CostSum>(large, sharing, never).value()));
  }
}

}  // namespace
}  // namespace dilworth
