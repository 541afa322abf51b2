/// Moves every excess of a network to a deficit, at the least total cost.
///
/// The nodes and residual arcs are those of flow/network.hpp. Either a visit to a vertex costs 1,
/// or each edge has a cost. Taking flow back gains what it cost. Each in node has a deficit of 1,
/// and some deficits will be left over.
///
/// Each node has a *price*, a lower bound on the cost of moving a unit from there to a deficit. The
/// *reduced cost* of an arc is its cost, plus the price of its head, less that of its tail, and an
/// arc is *tight* if that is 0. Invariant: no residual arc has a negative reduced cost, and a node
/// with a deficit keeps its first price, which is 0 unless costs are negative. So the prices prove
/// the flow cheapest once no excess is left.
///
/// Two methods keep that invariant, and take turns:
///
///   - A *search* runs Dijkstra's algorithm from one excess to the nearest deficit (Jonker and
///     Volgenant, 1987). Most end within a few steps, and a long one is put off.
///   - A *round* serves all the excesses that were put off. One search backward from the deficits
///     makes every price exact, and push-relabel then moves the excesses along tight arcs
///     (Goldberg and Tarjan, 1988).
///
/// Searches do better where the deficits are near, and rounds where every search would read much of
/// the network. A round takes about as long as the longest search, and is followed by at least one.
/// So there are O(n) of each. Memory is O(n + m), and at worst a link for each unit of flow.
///
/// With costs, neither does well where many excesses compete for the same deficits, as at a hub:
/// each change of a price then serves few units. So they get a fixed number of passes over the
/// network for each halving of the waiting units, after which cost_scaling.hpp starts afresh.
/// If that is slow too, the two take turns.
#pragma once

#include <vector>

#include "dilworth/base/costs.hpp"
#include "flow/network.hpp"
#include "solver/inflows.hpp"

namespace dilworth {

/// A list of vertices for each vertex, with offsets of half the size of a `Graph`'s.
struct CompactRows {
  std::vector<Arc> offsets{0};
  std::vector<Vertex> items;
  /// The cost of the edge to each item, or nothing if edges have no costs.
  std::vector<Cost> costs;

  Vertex size() const { return static_cast<Vertex>(offsets.size() - 1); }
  Span<Vertex> operator[](Vertex v) const {
    return {items.data() + offsets[v], items.data() + offsets[v + 1]};
  }
};

struct Assignment {
  Inflows inflows;
  /// The price of each node, or nothing if edges have no costs.
  std::vector<CostSum> prices;
};

/// Two problems with fewer edges than this are solved sooner on one thread.
inline constexpr Offset kEdgesWorthAThread = Offset{1} << 16;

/// These return, for each graph, a cheapest flow that moves a unit to a deficit from out(v), for
/// each v that has successors. There must be one. Each graph is solved by one thread.
///
/// Every edge must go to a lower id. The searches start in order of id, so that a later one seldom
/// has to undo the work of an earlier one.
std::vector<Assignment> assign_by_visits(std::vector<CompactRows> graphs, int threads);
std::vector<Assignment> assign_by_costs(std::vector<CompactRows> graphs, Sharing sharing,
                                        int threads);

}  // namespace dilworth
