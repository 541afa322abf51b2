/// A minimum path cover that is the same in every release.
///
/// People write pangenome coordinates down, and those number the paths of this cover. So it runs
/// the default solver with a `Tuning` that never changes. The steps that this reaches may get
/// faster, but must keep their rules and ties: the orders of ranking.hpp, the samples, the sweep,
/// push-relabel, `trim_path_ends` and `decompose`. A new rule needs a switch in `Tuning`.
/// tests/python/promises holds them to that.
#pragma once

#include <cstdint>
#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// Finds the fewest paths that visit every vertex whose `demand` is 1. The others have demand 0.
/// The bounds are those of the default solver. Throws `CycleError`.
Paths frozen_cover(const Graph& dag, const std::vector<std::int32_t>& demand, int threads);

}  // namespace dilworth
