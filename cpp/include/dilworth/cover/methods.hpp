/// The algorithms that can be chosen by name. docs/methods.md describes and credits them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace dilworth {

enum class Method : std::uint8_t {
  kAuto,
  kDfs,
  kBfs,
  kDinitz,
  kLemonPreflow,
  kLemonCostScaling,
  kLemonNetworkSimplex,
  kLemonCapacityScaling,
  kLemonCycleCanceling,
  kK3,
  kK2,
  kDivide,
};

/// Covers that are quick to find and need not be minimum.
enum class Heuristic : std::uint8_t {
  kNaive,          ///< Each vertex is a path.
  kGreedy,         ///< O(k log n) paths, each with the most uncovered vertices; O(k m log n) time.
  kGreedySparse,   ///< The same, dropping transitive edges along each path as it goes.
  kLevel,          ///< Level by level; O(p m) time for p paths.
  kLevelExtended,  ///< The same, with each path running from a source to a sink.
};

/// Ways to drop some transitive edges, which changes neither reachability nor the width.
enum class Sparsifier : std::uint8_t {
  kDfs,     ///< Along the branches of a depth-first search; O(n + m) time.
  kGreedy,  ///< Along the paths of the greedy cover, which leaves O(k n log n) edges.
};

struct MethodInfo {
  Method method;
  std::string_view name;
  std::string_view description;
  /// False for the LEMON methods in a build without it.
  bool is_available;
  bool takes_start;
  bool takes_shortest;
};

/// Every method, in the order of the enumeration.
const std::vector<MethodInfo>& methods();

/// The names, in the order of the enumerations: "greedy-sparse" for `kGreedySparse`, and so on.
const std::vector<std::string_view>& heuristic_names();
const std::vector<std::string_view>& sparsifier_names();

/// These throw `InputError` for an unknown name.
Method method_named(std::string_view name);
Heuristic heuristic_named(std::string_view name);
Sparsifier sparsifier_named(std::string_view name);

}  // namespace dilworth
