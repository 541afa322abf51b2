#include "dilworth/cover/methods.hpp"

#include <algorithm>
#include <string>

#include "dilworth/base/errors.hpp"
#include "published/lemon.hpp"

namespace dilworth {
namespace {

template <typename Enumeration>
Enumeration named(std::string_view name, const std::vector<std::string_view>& names,
                  const char* kind) {
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<Enumeration>(found - names.begin());
  std::string message =
      "unknown " + std::string(kind) + " '" + std::string(name) + "'; choose from ";
  for (const std::string_view known : names) {
    message.append(known).append(known == names.back() ? "" : ", ");
  }
  throw InputError(message);
}

}  // namespace

const std::vector<MethodInfo>& methods() {
  const bool lemon = has_lemon();
  // The rows are in the order of `Method`. The flags are is_available, takes_start and
  // takes_shortest.
  // clang-format off
  static const std::vector<MethodInfo> table{
      {Method::kAuto, "auto", "push-relabel on a certified sample of the edges", true, true, true},
      {Method::kDfs, "dfs", "Ford-Fulkerson", true, true, false},
      {Method::kBfs, "bfs", "Edmonds-Karp", true, true, false},
      {Method::kDinitz, "dinitz", "Dinitz's blocking flows", true, true, false},
      {Method::kLemonPreflow, "lemon-preflow", "LEMON's Preflow", lemon, true, false},
      {Method::kLemonCostScaling, "lemon-cost-scaling", "LEMON's CostScaling", lemon, true, true},
      {Method::kLemonNetworkSimplex, "lemon-network-simplex", "LEMON's NetworkSimplex", lemon, true, true},
      {Method::kLemonCapacityScaling, "lemon-capacity-scaling", "LEMON's CapacityScaling", lemon, true, true},
      {Method::kLemonCycleCanceling, "lemon-cycle-canceling", "LEMON's CycleCanceling", lemon, true, true},
      {Method::kK3, "k3", "progressive flows with splicing, O(k^3 n + m)", true, false, false},
      {Method::kK2, "k2", "progressive flows with back links, O(k^2 n + m)", true, false, false},
      {Method::kDivide, "divide", "parallel divide and conquer, O(k^2 n log n + m)", true, false, false},
  };
  // clang-format on
  return table;
}

const std::vector<std::string_view>& heuristic_names() {
  static const std::vector<std::string_view> names{"naive", "greedy", "greedy-sparse", "level",
                                                   "level-extended"};
  return names;
}

const std::vector<std::string_view>& sparsifier_names() {
  static const std::vector<std::string_view> names{"dfs", "greedy"};
  return names;
}

Method method_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const MethodInfo& info : methods()) names.push_back(info.name);
  return named<Method>(name, names, "method");
}

Heuristic heuristic_named(std::string_view name) {
  return named<Heuristic>(name, heuristic_names(), "heuristic");
}

Sparsifier sparsifier_named(std::string_view name) {
  return named<Sparsifier>(name, sparsifier_names(), "sparsifier");
}

}  // namespace dilworth
