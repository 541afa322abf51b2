/// Walks from the source to the sink of a `WalkNetwork`, each given by how often it takes each arc.
#pragma once

#include <algorithm>
#include <vector>

#include "graph/derived.hpp"
#include "walks/network.hpp"

namespace dilworth {

struct WeightedWalk {
  Counts counts;
  double weight = 0;
  /// In the minimum path error model, how much error the walk allows for each time it takes an arc.
  double slack = 0;
};

using WeightedWalks = std::vector<WeightedWalk>;

/// Lists the arcs by ascending key, and those of one key in their own order.
template <typename Key>
std::vector<ContractedArc> arcs_by(const WalkNetwork& network, const Key& key) {
  std::vector<ContractedArc> arcs = identity(network.num_arcs());
  std::stable_sort(arcs.begin(), arcs.end(), [&](auto a, auto b) { return key(a) < key(b); });
  return arcs;
}

/// Adds `weight` to the amount of each arc, as often as a walk takes the arc.
inline void add_load(std::vector<double>& amounts, const Counts& counts, double weight) {
  for (std::size_t arc = 0; arc < counts.size(); ++arc)
    amounts[arc] += weight * static_cast<double>(counts[arc]);
}

/// Returns the value of a flow, indexed by arc: the amount that leaves the source.
double value_of(const WalkNetwork& network, const std::vector<double>& flow);

/// Returns whether a walk takes an arc into v.
bool visits(const WalkNetwork& network, const Counts& counts, Vertex v);

/// Returns the fewest walks that together take every arc marked in `is_wanted`.
std::vector<Counts> cover_arcs(const WalkNetwork& network, const std::vector<bool>& is_wanted);

/// Tests whether the source reaches every arc with a positive count along such arcs. Counts that
/// are conserved at each vertex are a walk if and only if it does (Sena and Tomescu, Lemma 3). A
/// call takes O(n + m) time, and reuses the memory of the last.
class ConnectionCheck {
 public:
  explicit ConnectionCheck(const WalkNetwork& network) : network_(network) {}

  bool operator()(const Counts& counts);
  /// Returns the arcs with a positive count that the source does not reach.
  std::vector<ContractedArc> detached(const Counts& counts);

 private:
  const WalkNetwork& network_;
  std::vector<Vertex> reached_;
  std::vector<char> is_reached_;
};

/// Returns the vertices of the input graph along a walk, by Hierholzer's algorithm for Eulerian
/// trails. Throws `VerificationError` if the counts are not those of a walk.
std::vector<Vertex> spell_walk(const WalkNetwork& network, Counts counts);

/// Returns, for each arc, the most times that a walk needs to take it. That is 1 for an arc between
/// strongly connected components. Inside a component, the limit is enough for a walk of weight
/// `unit` to take every arc of the component and to carry its whole weight.
Counts repeat_limits(const WalkNetwork& network, double unit);

}  // namespace dilworth
