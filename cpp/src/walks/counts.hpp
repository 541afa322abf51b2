/// Walks of a network, given by how often they take each arc.
#pragma once

#include <vector>

#include "walks/network.hpp"

namespace dilworth {

struct WeightedWalk {
  Counts counts;
  double weight = 0;
  double slack = 0;
};

/// The fewest walks that take all the wanted arcs.
std::vector<Counts> cover_arcs(const WalkNetwork& network, const std::vector<bool>& is_wanted);

/// Whether the source reaches each arc in use along arcs in use. Counts that are conserved are a
/// walk just if it does (Lemma 3). The class keeps its memory between calls.
class ConnectionCheck {
 public:
  explicit ConnectionCheck(const WalkNetwork& network) : network_(network) {}

  bool operator()(const Counts& counts);

 private:
  const WalkNetwork& network_;
  std::vector<Vertex> reached_;
  std::vector<char> is_reached_;
};

/// The walk as vertices of the input, by Hierholzer's algorithm. Throws `VerificationError` if the
/// counts are not those of a walk.
std::vector<Vertex> spell_walk(const WalkNetwork& network, Counts counts);

/// Whether each subset is within one of the walks.
bool meet_subsets(const WalkNetwork& network, const std::vector<WeightedWalk>& walks);

/// For each arc, the most that a walk needs to repeat it: 1 between strong components. Inside one,
/// it is enough for a walk of weight `unit` to carry the whole weight of each of its arcs, and to
/// take each of them.
Counts repeat_limits(const WalkNetwork& network, double unit);

}  // namespace dilworth
