/// The residual network of an assignment problem, with its prices. assignment.hpp defines the
/// terms.
///
/// The template parameter says what costs something: `VisitCosts` or `EdgeCosts`. With `EdgeCosts`,
/// the first few edges of a long row are its *sample*: those that were best when the row was last
/// read. The *bound* of the row is the least cost plus price of head that the rest had then. Prices
/// only rise, so the rest need not be read again until the price of the tail is to pass the bound.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/poller.hpp"
#include "flow/residual.hpp"
#include "solver/assignment.hpp"

namespace dilworth {

/// A visit costs 1, and an edge nothing. Prices are small, so the state of a node takes 16 bytes.
struct VisitCosts {
  using Price = std::uint32_t;
  /// A signed type for sums of prices and costs.
  using Sum = Offset;
  static constexpr bool kOnEdges = false;
  static constexpr Sum kVisitCost = 1;
  static constexpr Price kInfinity = std::numeric_limits<Price>::max();
};

/// Each edge has a cost of its own, and a visit is free.
template <typename Integer>
struct EdgeCosts {
  using Price = Integer;
  using Sum = Integer;
  static constexpr bool kOnEdges = true;
  static constexpr Sum kVisitCost = 0;
  static constexpr Price kInfinity = Price{1} << (8 * sizeof(Price) - 2);
};

/// Groups the triples (row, item, cost) by row. `for_each(visit)` is run twice.
template <bool kWithCosts, typename ForEach>
CompactRows group_by_row(Vertex num_rows, const ForEach& for_each) {
  CompactRows rows{make_array<Arc>(Offset{num_rows} + 2), {}, {}};
  for_each([&](Vertex row, Vertex /*item*/, Cost /*cost*/) { ++rows.offsets[Offset{row} + 2]; });
  std::partial_sum(rows.offsets.begin(), rows.offsets.end(), rows.offsets.begin());
  rows.items = make_array<Vertex>(rows.offsets.back());
  if (kWithCosts) rows.costs = make_array<Cost>(rows.offsets.back());
  for_each([&](Vertex row, Vertex item, Cost cost) {
    const Arc arc = rows.offsets[row + 1]++;
    rows.items[arc] = item;
    if (kWithCosts) rows.costs[arc] = cost;
  });
  rows.offsets.pop_back();
  return rows;
}

/// The residual network, with the state of each node and a count of the steps taken in it.
template <typename Costs>
class PricedNetwork {
 public:
  using Price = typename Costs::Price;
  using Sum = typename Costs::Sum;

  /// The price of a node that will never again reach a deficit. Arcs into it are ignored.
  static constexpr Price kStranded = Costs::kInfinity;
  static constexpr Price kUnreached = Costs::kInfinity;

  /// All that the algorithms know of a node.
  struct State {
    Price price = 0;
    /// The distance in reduced costs, while Dijkstra's algorithm runs.
    Price distance = kUnreached;
    /// In a search, the node from which this one was reached. In a round, an estimate of the number
    /// of tight arcs from here to a deficit, which is push-relabel's distance label.
    std::uint32_t trail = 0;
    /// A deficit is a negative excess.
    std::int32_t excess = 0;
  };

  PricedNetwork(CompactRows successors, Sharing sharing)
      : successors_(std::move(successors)),
        sharing_(sharing),
        states_(make_array<State>(Offset{num_vertices()} * 2)),
        spare_visits_(make_array<std::int32_t>(num_vertices())),
        inflows_(num_vertices()) {
    if constexpr (Costs::kOnEdges) {
      bounds_ = make_array<Price>(num_vertices(), -Costs::kInfinity / 2);
      allow_for_negative_costs();
    }
    for (Vertex v = 0; v < num_vertices(); ++v) {
      states_[in_node(v)].excess = -1;
      if (successors_[v].empty()) {
        states_[out_node(v)].price = kStranded;
      } else {
        states_[out_node(v)].excess = 1;
      }
    }
  }

  Vertex num_vertices() const { return successors_.size(); }
  const CompactRows& successors() const { return successors_; }
  State& operator[](Node node) { return states_[node]; }

  /// The flow and the prices, once no excess is left.
  Assignment finish() && {
    std::vector<CostSum> prices;
    if constexpr (Costs::kOnEdges) {
      add_profitable_beginnings();
      reserve_array(prices, static_cast<Offset>(states_.size()));
      for (const State& state : states_) prices.push_back(state.price);
    }
    return {std::move(inflows_), std::move(prices)};
  }

  /// The number of *steps* so far. Reading an arc takes one, and so does turning to a node.
  Offset steps() const { return steps_; }
  /// About the number of steps in a search of the whole network.
  Offset size() const { return Offset{num_vertices()} * 5 + successors_.offsets.back(); }

  /// About the number of arcs that `for_each_arc_from` reads.
  Offset degree(Node node) const {
    const Vertex v = vertex_of(node);
    return is_out_node(node) ? end_of_sample(v) - successors_.offsets[v] : spare_visits_[v];
  }

  /// Calls `visit(head, cost)` for each residual arc out of `node`, but for the rest of a long row.
  template <typename Visit>
  void for_each_arc_from(Node node, const Visit& visit) {
    const Vertex v = vertex_of(node);
    Offset edges = 0;
    if (is_out_node(node)) {
      if (spare_visits_[v] > 0) visit(in_node(v), -Costs::kVisitCost);
      edges = visit_edges(successors_.offsets[v], end_of_sample(v), visit);
    } else {
      inflows_.for_each(v, [&](Vertex tail, std::int32_t /*amount*/) {
        visit(out_node(tail), cost_against_flow(tail, v));
        ++edges;
      });
      if (shares_vertices()) visit(out_node(v), Costs::kVisitCost);
    }
    count_steps(2 + edges);
  }

  /// Whether the node has a long row, of which `for_each_arc_from` reads only the sample.
  bool is_sampled(Node node) const {
    return Costs::kOnEdges && is_out_node(node) &&
           successors_[vertex_of(node)].size() > kLongestWholeRow;
  }

  /// The next three are for a node that is sampled.
  Price bound(Node node) const { return bounds_[vertex_of(node)]; }

  template <typename Visit>
  void for_each_arc_beyond_sample(Node node, const Visit& visit) {
    const Vertex v = vertex_of(node);
    count_steps(visit_edges(end_of_sample(v), successors_.offsets[v + 1], visit));
  }

  /// Prices all the edges of the row, and moves the best to its front. Of equally good edges, those
  /// into a deficit come first.
  void sample_again(Node node) {
    struct Choice {
      /// Twice the cost plus the price of the head, and 1 more unless the head has a deficit.
      Sum key;
      Arc arc;
    };
    const Vertex v = vertex_of(node);
    std::array<Choice, kSampleSize + 1> best;
    best.fill({Costs::kInfinity, 0});
    for (Arc arc = successors_.offsets[v]; arc < successors_.offsets[v + 1]; ++arc) {
      const State& head = states_[in_node(successors_.items[arc])];
      const Sum key = 2 * (successors_.costs[arc] + head.price) + (head.excess < 0 ? 0 : 1);
      if (key >= best.back().key) continue;
      std::size_t place = kSampleSize;
      for (; place > 0 && key < best[place - 1].key; --place) best[place] = best[place - 1];
      best[place] = {key, arc};
    }
    const Arc next_best = best.back().arc;
    bounds_[v] =
        successors_.costs[next_best] + states_[in_node(successors_.items[next_best])].price;
    std::sort(best.begin(), best.end() - 1,
              [](const Choice& a, const Choice& b) { return a.arc < b.arc; });
    for (Arc i = 0; i < kSampleSize; ++i) {
      std::swap(successors_.items[successors_.offsets[v] + i], successors_.items[best[i].arc]);
      std::swap(successors_.costs[successors_.offsets[v] + i], successors_.costs[best[i].arc]);
    }
    count_steps(successors_[v].size());
  }

  /// Prepares for `for_each_arc_into`, until the flow next changes.
  void index_arcs_by_head() {
    const Vertex n = num_vertices();
    if (predecessors_.size() != n) {
      predecessors_ = group_by_row<Costs::kOnEdges>(n, [&](const auto& visit) {
        for (Vertex tail = 0; tail < n; ++tail) {
          const Arc last = successors_.offsets[tail + 1];
          for (Arc arc = successors_.offsets[tail]; arc < last; ++arc) {
            visit(successors_.items[arc], tail, cost_of(successors_, arc));
          }
          poller_.tick(1 + successors_[tail].size());
        }
      });
    }
    outflows_ = {};
    outflows_ = group_by_row<false>(n, [&](const auto& visit) {
      for (Vertex head = 0; head < n; ++head) {
        inflows_.for_each(head,
                          [&](Vertex tail, std::int32_t /*amount*/) { visit(tail, head, 0); });
        poller_.tick();
      }
    });
  }

  /// Calls `visit(tail, cost)` for each residual arc into `node`.
  template <typename Visit>
  void for_each_arc_into(Node node, const Visit& visit) {
    const Vertex v = vertex_of(node);
    if (is_out_node(node)) {
      for (const Vertex head : outflows_[v]) visit(in_node(head), cost_against_flow(v, head));
      if (shares_vertices()) visit(in_node(v), Costs::kVisitCost);
      count_steps(2 + outflows_[v].size());
    } else {
      const Vertex* const tails = predecessors_.items.data();
      const Offset last = predecessors_.offsets[v + 1];
      for (Offset arc = predecessors_.offsets[v]; arc < last; ++arc) {
        visit(out_node(tails[arc]), cost_of(predecessors_, arc));
      }
      if (spare_visits_[v] > 0) visit(out_node(v), -Costs::kVisitCost);
      count_steps(2 + predecessors_[v].size());
    }
  }

  /// Prefetches the arcs out of the nodes that follow position i of a queue, in three stages.
  void prefetch_arcs_from(const std::vector<Node>& queue, std::size_t i) const {
    if (i + 8 >= queue.size()) return;
    const Vertex far = vertex_of(queue[i + 8]);
    prefetch(&states_[queue[i + 8]]);
    prefetch(&spare_visits_[far]);
    prefetch(is_out_node(queue[i + 8]) ? &successors_.offsets[far] : inflows_.address(far));
    const Vertex near = vertex_of(queue[i + 5]);
    if (is_out_node(queue[i + 5])) {
      prefetch(successors_[near].begin());
      if (Costs::kOnEdges) prefetch(successors_.costs.data() + successors_.offsets[near]);
    } else {
      prefetch(&states_[out_node(inflows_.first_tail(near))]);
    }
    if (!is_out_node(queue[i + 2])) return;
    const Vertex next = vertex_of(queue[i + 2]);
    prefetch_states({successors_[next].begin(), successors_.items.data() + end_of_sample(next)});
  }

  /// The same for the arcs into them.
  void prefetch_arcs_into(const std::vector<Node>& queue, std::size_t i) const {
    if (i + 16 >= queue.size()) return;
    const auto rows = [this](Node node) { return is_out_node(node) ? &outflows_ : &predecessors_; };
    const auto row = [&](Node node) { return (*rows(node))[vertex_of(node)]; };
    const Node far = queue[i + 16];
    prefetch(&states_[far]);
    prefetch(&spare_visits_[vertex_of(far)]);
    prefetch(&rows(far)->offsets[vertex_of(far)]);
    prefetch(row(queue[i + 8]).begin());
    prefetch_states(row(queue[i + 3]));
  }

  /// Whether an arc that was once residual still is.
  bool has_capacity(Node from, Node to) {
    count_steps(1);
    const Vertex u = vertex_of(from);
    const Vertex v = vertex_of(to);
    return is_out_node(from) ? u != v || spare_visits_[v] > 0 : u == v || inflows_.has(v, u);
  }

  /// Sends at least one unit, and at most `wanted`, along a residual arc.
  void send(Node from, Node to, std::int32_t wanted) {
    const Vertex u = vertex_of(from);
    const Vertex v = vertex_of(to);
    std::int32_t sent = wanted;
    if (u == v) {
      if (is_out_node(from)) sent = std::min(wanted, spare_visits_[v]);
      spare_visits_[v] += is_out_node(from) ? -sent : sent;
    } else if (is_out_node(from)) {
      inflows_.add(u, v, sent);
    } else {
      sent = inflows_.take(v, u, wanted);
    }
    states_[from].excess -= sent;
    states_[to].excess += sent;
  }

 private:
  static constexpr Arc kSampleSize = 8;
  static constexpr Offset kLongestWholeRow = 32;

  bool shares_vertices() const { return !Costs::kOnEdges || sharing_ == Sharing::kAllowed; }

  static Cost cost_of(const CompactRows& rows, Offset arc) {
    return Costs::kOnEdges ? rows.costs[arc] : 0;
  }

  /// An edge with flow is tight, so its cost follows from the prices.
  Sum cost_against_flow(Vertex tail, Vertex head) const {
    return Costs::kOnEdges ? states_[in_node(head)].price - states_[out_node(tail)].price : 0;
  }

  Arc end_of_sample(Vertex v) const {
    return is_sampled(out_node(v)) ? successors_.offsets[v] + kSampleSize
                                   : successors_.offsets[v + 1];
  }

  template <typename Visit>
  Offset visit_edges(Offset first, Offset last, const Visit& visit) const {
    const Vertex* const heads = successors_.items.data();
    for (Offset arc = first; arc < last; ++arc) {
      visit(in_node(heads[arc]), cost_of(successors_, arc));
    }
    return last - first;
  }

  /// Raises or lowers the first prices until no reduced cost is negative. If paths share vertices,
  /// both nodes of v get the most that a path can gain by starting before v.
  void allow_for_negative_costs() {
    const std::vector<Cost>& costs = successors_.costs;
    if (std::none_of(costs.begin(), costs.end(), [](Cost cost) { return cost < 0; })) return;
    if (shares_vertices()) best_predecessors_ = make_array(num_vertices(), kNoVertex);
    for (Vertex v = num_vertices() - 1; v >= 0; --v) {
      Price& price = states_[out_node(v)].price;
      price = states_[in_node(v)].price;
      const auto repair = [&](Node head, Sum cost) {
        if (price <= cost + states_[head].price) return;
        if (shares_vertices()) {
          states_[head].price = price - cost;
          best_predecessors_[vertex_of(head)] = v;
        } else {
          price = cost;
        }
      };
      poller_.tick(1 + visit_edges(successors_.offsets[v], successors_.offsets[v + 1], repair));
    }
  }

  /// Extends each path backward from its start, for as long as that lowers its cost.
  void add_profitable_beginnings() {
    for (Vertex v = 0; v < static_cast<Vertex>(best_predecessors_.size()); ++v) {
      const Vertex tail = best_predecessors_[v];
      const std::int32_t starts = -states_[in_node(v)].excess;
      if (tail == kNoVertex || starts == 0) continue;
      inflows_.add(tail, v, starts);
      states_[in_node(tail)].excess -= starts;
    }
  }

  void count_steps(Offset steps) {
    steps_ += steps;
    poller_.tick(steps);
  }

  void prefetch_states(Span<Vertex> vertices) const {
    for (const Vertex v : vertices) prefetch(&states_[in_node(v)]);
  }

  CompactRows successors_;
  Sharing sharing_;
  std::vector<State> states_;
  std::vector<std::int32_t> spare_visits_;
  Inflows inflows_;
  std::vector<Price> bounds_;
  /// The vertex before each on the cheapest path to it, if that path has a negative cost.
  std::vector<Vertex> best_predecessors_;
  CompactRows predecessors_;
  /// The heads of the edges with flow out of each vertex.
  CompactRows outflows_;
  Offset steps_ = 0;
  Poller poller_;
};

}  // namespace dilworth
