#include "solver/cost_scaling.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "flow/residual.hpp"
#include "solver/radix_heap.hpp"

namespace dilworth {
namespace {

template <typename Price>
class CostScaling {
 public:
  CostScaling(const CompactRows& successors, Sharing sharing)
      : num_vertices_(successors.size()),
        spare_(in_node(num_vertices_)),
        nodes_(make_array<State>(Offset{spare_} + 2)) {
    while (Offset{1} << unit_bits_ <= Offset{spare_} + 1) ++unit_bits_;
    build(successors, sharing == Sharing::kAllowed);
  }

  std::optional<Assignment> solve(const GivesUp& gives_up) && {
    constexpr int kBitsPerPhase = 4;
    Price largest = 1;
    for (const CostedArc& arc : arcs_) largest = std::max(largest, arc.cost);
    while (largest >> epsilon_bits_ > 1) ++epsilon_bits_;
    while (true) {
      epsilon_bits_ = std::max(epsilon_bits_ - kBitsPerPhase, 0);
      if (!refine(gives_up)) return std::nullopt;
      // Once ε is below a cost of 1, the flow often is optimal.
      if (epsilon_bits_ > unit_bits_) continue;
      std::vector<CostSum> prices = exact_prices();
      if (!prices.empty()) return Assignment{flows(), std::move(prices)};
    }
  }

 private:
  /// The residual arcs of a node are those from `first` up to `end`. The arcs without room follow,
  /// up to the `first` of the next node. No arc before `current` is admissible.
  struct State {
    Price price = 0;
    Offset excess = 0;
    Arc first = 0;
    Arc current = 0;
    Arc end = 0;
  };

  struct CostedArc {
    Price cost;
    Node head;
    std::int32_t room;
  };

  /// What is seldom needed of an arc.
  struct Pairing {
    Arc opposite;
    /// The sum of the room in both directions, negated for the arc that takes flow back.
    std::int32_t capacity;
  };

  /// An arc gets the capacity 1 if no flow can put more on it, and otherwise more than all flow.
  template <typename Visit>
  void for_each_arc(const CompactRows& successors, const std::vector<bool>& is_shared,
                    const Visit& visit) {
    const auto capacity = [&](bool is_open) { return is_open ? num_vertices_ + 1 : 1; };
    for (Vertex v = 0; v < num_vertices_; ++v) {
      visit(spare_, in_node(v), 0, capacity(is_shared[v]));
      if (is_shared[v]) visit(in_node(v), out_node(v), 0, capacity(true));
      for (Arc arc = successors.offsets[v]; arc < successors.offsets[v + 1]; ++arc) {
        const Vertex head = successors.items[arc];
        visit(out_node(v), in_node(head), successors.costs[arc],
              capacity(is_shared[v] && is_shared[head]));
      }
      poller_.tick(1 + successors[v].size());
    }
  }

  void build(const CompactRows& successors, bool shares) {
    // Only a path that comes from another vertex, or that gains by starting early, visits a vertex
    // again.
    const bool may_gain = std::any_of(successors.costs.begin(), successors.costs.end(),
                                      [](Cost cost) { return cost < 0; });
    std::vector<bool> is_shared(num_vertices_, false);
    for (const Vertex v : successors.items) is_shared[v] = shares && !successors[v].empty();
    for (Vertex v = 0; v < num_vertices_; ++v) {
      if (may_gain && shares) is_shared[v] = !successors[v].empty();
      nodes_[in_node(v)].excess = -1;
      ++nodes_[successors[v].empty() ? spare_ : out_node(v)].excess;
    }
    Offset count = 0;
    // Until the arcs are placed, `end` and `current` count a node's arcs in each direction.
    for_each_arc(successors, is_shared,
                 [&](Node tail, Node head, Cost /*cost*/, std::int32_t /*capacity*/) {
                   ++nodes_[tail].end;
                   ++nodes_[head].current;
                   count += 2;
                 });
    if (count >= std::numeric_limits<Arc>::max())
      throw CapacityError("the graph has too many edges with costs");
    require_memory(count, sizeof(CostedArc) + sizeof(Pairing), "arcs with costs");
    for (Node node = 0; node <= spare_; ++node) {
      State& state = nodes_[node];
      nodes_[node + 1].first = state.first + state.end + state.current;
      state.current = state.first + std::exchange(state.end, state.first);
    }
    arcs_ = make_array<CostedArc>(count);
    pairings_ = make_array<Pairing>(count);
    for_each_arc(successors, is_shared,
                 [&](Node tail, Node head, Cost cost, std::int32_t capacity) {
                   const Arc forward = nodes_[tail].end++;
                   const Arc backward = nodes_[head].current++;
                   const Price scaled = Price{cost} * (Price{1} << unit_bits_);
                   arcs_[forward] = {scaled, head, capacity};
                   arcs_[backward] = {-scaled, tail, 0};
                   pairings_[forward] = {backward, capacity};
                   pairings_[backward] = {forward, -capacity};
                 });
  }

  Price epsilon() const { return Price{1} << epsilon_bits_; }

  Offset size() const { return static_cast<Offset>(arcs_.size() + nodes_.size()); }

  /// This many steps go between updates of all prices, and into an early attempt at a proof.
  Offset few_passes() const { return 4 * size(); }

  void swap_arcs(Arc a, Arc b) {
    std::swap(arcs_[a], arcs_[b]);
    std::swap(pairings_[a], pairings_[b]);
    pairings_[pairings_[a].opposite].opposite = a;
    pairings_[pairings_[b].opposite].opposite = b;
  }

  /// An arc that fills up changes places with the last residual arc of its node.
  void push(Node tail, Arc arc, Offset amount) {
    const Node head = arcs_[arc].head;
    const Arc opposite = pairings_[arc].opposite;
    nodes_[tail].excess -= amount;
    nodes_[head].excess += amount;
    arcs_[opposite].room += static_cast<std::int32_t>(amount);
    arcs_[arc].room -= static_cast<std::int32_t>(amount);
    if (arcs_[opposite].room == amount) swap_arcs(opposite, nodes_[head].end++);
    if (arcs_[arc].room == 0) swap_arcs(arc, --nodes_[tail].end);
  }

  /// Makes the flow ε-optimal, or returns false if it is told to give up.
  bool refine(const GivesUp& gives_up) {
    for (Node node = 0; node <= spare_; ++node) {
      State& state = nodes_[node];
      count_steps(1 + state.end - state.first);
      for (Arc arc = state.current = state.first; arc < state.end;) {
        if (arcs_[arc].cost + nodes_[arcs_[arc].head].price < state.price) {
          push(node, arc, arcs_[arc].room);
        } else {
          ++arc;
        }
      }
    }
    for (Node node = 0; node <= spare_; ++node) {
      if (nodes_[node].excess > 0) active_.push_back(node);
    }
    for (Offset due = steps_ + few_passes(); !active_.empty(); active_.pop_front()) {
      while (nodes_[active_.front()].excess > 0) {
        if (steps_ >= due) {
          if (gives_up(steps_ / size())) return false;
          update_prices();
          due = steps_ + few_passes();
        }
        augment_from(active_.front());
      }
    }
    return true;
  }

  /// Moves excess along a few admissible arcs (Goldberg, 2008), and relabels the dead ends.
  void augment_from(Node start) {
    constexpr std::size_t kLongestPath = 6;
    std::array<Node, kLongestPath + 1> path{start};
    std::size_t length = 0;
    while (length < kLongestPath && nodes_[path[length]].excess >= 0) {
      if (advance_or_relabel(nodes_[path[length]])) {
        path[length + 1] = arcs_[nodes_[path[length]].current].head;
        ++length;
      } else if (length > 0) {
        --length;
      }
    }
    bool is_listed = true;
    for (std::size_t i = 0; i <= length; ++i) {
      const State& tail = nodes_[path[i]];
      const bool is_next_listed = i < length && nodes_[path[i + 1]].excess > 0;
      if (i < length)
        push(path[i], tail.current, std::min<Offset>(tail.excess, arcs_[tail.current].room));
      if (!std::exchange(is_listed, is_next_listed) && tail.excess > 0) active_.push_back(path[i]);
    }
  }

  /// Moves `current` to an admissible arc. If there is none, raises the price and returns false.
  bool advance_or_relabel(State& state) {
    const Arc resumed = state.current;
    Price least = kUnbounded;
    for (; state.current < state.end; ++state.current) {
      const Price offer = arcs_[state.current].cost + nodes_[arcs_[state.current].head].price;
      if (offer < state.price) {
        count_steps(4 + state.current - resumed);
        return true;
      }
      least = std::min(least, offer);
    }
    for (Arc arc = state.first; arc < std::min(resumed, state.end); ++arc) {
      least = std::min(least, arcs_[arc].cost + nodes_[arcs_[arc].head].price);
    }
    count_steps(4 + state.end - state.first);
    state.price = (least == kUnbounded ? state.price : least) + epsilon();
    state.current = state.first;
    return false;
  }

  /// Raises the prices by multiples of ε, so that admissible arcs lead from each excess to a
  /// deficit.
  void update_prices() {
    constexpr Offset kFar = Offset{1} << 40;
    std::vector<Offset> distances(nodes_.size(), kFar);
    RadixHeap<Offset, Node> heap;
    Offset excess = 0;
    for (Node node = 0; node <= spare_; ++node) {
      if (nodes_[node].excess < 0) heap.push(distances[node] = 0, node);
      excess += std::max<Offset>(nodes_[node].excess, 0);
    }
    Offset radius = 0;
    std::vector<Node> layer;
    while (excess > 0) {
      heap.pop_all_least([&](const auto& entry) {
        radius = entry.key;
        if (distances[entry.item] == radius) layer.push_back(entry.item);
      });
      while (!layer.empty()) {
        const Node node = layer.back();
        layer.pop_back();
        excess -= std::max<Offset>(nodes_[node].excess, 0);
        for (Arc arc = nodes_[node].first; arc < nodes_[node + 1].first; ++arc) {
          const Node tail = arcs_[arc].head;
          if (distances[tail] <= radius || arcs_[arc].room == std::abs(pairings_[arc].capacity))
            continue;
          const Price length =
              ((nodes_[node].price - arcs_[arc].cost - nodes_[tail].price) >> epsilon_bits_) + 1;
          if (length >= distances[tail] - radius) continue;
          distances[tail] = radius + static_cast<Offset>(length);
          if (length == 0) {
            layer.push_back(tail);
          } else {
            heap.push(distances[tail], tail);
          }
        }
        count_steps(1 + nodes_[node + 1].first - nodes_[node].first);
      }
    }
    for (Node node = 0; node <= spare_; ++node) {
      nodes_[node].price += std::min(distances[node], radius) * epsilon();
      nodes_[node].current = nodes_[node].first;
    }
  }

  /// Returns whole prices that prove the flow cheapest without its capacities, or nothing if they
  /// are not soon found. The rounded prices are lowered as in Bellman and Ford's algorithm. If ε is
  /// 1 they exist, and each falls by at most 2.
  std::vector<CostSum> exact_prices() {
    std::vector<Price> prices(spare_ + 1);
    for (Node node = 0; node <= spare_; ++node) prices[node] = nodes_[node].price >> unit_bits_;
    std::deque<Node> changed(spare_ + 1);
    std::iota(changed.begin(), changed.end(), 0);
    std::vector<bool> is_waiting(spare_ + 1, true);
    // A full arc may have a negative reduced cost. If it alone serves a deficit, that can rise.
    for (Vertex v = 0; v < num_vertices_; ++v) {
      const State& state = nodes_[in_node(v)];
      if (state.end != state.first + 1 || pairings_[state.first].capacity != -1) continue;
      const CostedArc& back = arcs_[state.first];
      prices[in_node(v)] = prices[back.head] + (back.cost >> unit_bits_);
    }
    const Offset limit = steps_ + few_passes();
    for (; !changed.empty(); changed.pop_front()) {
      if (epsilon_bits_ > 0 && steps_ > limit) return {};
      const Node node = changed.front();
      is_waiting[node] = false;
      for (Arc arc = nodes_[node].first; arc < nodes_[node + 1].first; ++arc) {
        const Node tail = arcs_[arc].head;
        const Price price = prices[node] - (arcs_[arc].cost >> unit_bits_);
        if (price >= prices[tail] || arcs_[arc].room == pairings_[arc].capacity) continue;
        prices[tail] = price;
        if (!is_waiting[tail]) changed.push_back(tail);
        is_waiting[tail] = true;
      }
      count_steps(1 + nodes_[node + 1].first - nodes_[node].first);
    }
    std::vector<CostSum> result(spare_);
    for (Node node = 0; node < spare_; ++node) result[node] = prices[node] - prices[spare_];
    return result;
  }

  Inflows flows() const {
    Inflows inflows(num_vertices_);
    for (Vertex v = 0; v < num_vertices_; ++v) {
      for (Arc arc = nodes_[in_node(v)].first; arc < nodes_[in_node(v)].end; ++arc) {
        if (pairings_[arc].capacity > 0 || arcs_[arc].head == spare_) continue;
        inflows.add(vertex_of(arcs_[arc].head), v, arcs_[arc].room);
      }
    }
    return inflows;
  }

  void count_steps(Offset steps) {
    steps_ += steps;
    poller_.tick(steps);
  }

  static constexpr Price kUnbounded = Price{1} << (8 * sizeof(Price) - 2);

  Vertex num_vertices_;
  /// The node that supplies the deficits which are left over.
  Node spare_;
  std::vector<State> nodes_;
  std::vector<CostedArc> arcs_;
  std::vector<Pairing> pairings_;
  /// A cost of 1 and ε are two to these powers.
  int unit_bits_ = 0;
  int epsilon_bits_ = 0;
  /// Every node that has an excess.
  std::deque<Node> active_;
  Offset steps_ = 0;
  Poller poller_;
};

}  // namespace

template <typename Price>
std::optional<Assignment> assign_by_scaling(const CompactRows& successors, Sharing sharing,
                                            const GivesUp& gives_up) {
  return CostScaling<Price>(successors, sharing).solve(gives_up);
}

template std::optional<Assignment> assign_by_scaling<Cost>(const CompactRows&, Sharing,
                                                           const GivesUp&);
template std::optional<Assignment> assign_by_scaling<CostSum>(const CompactRows&, Sharing,
                                                              const GivesUp&);

}  // namespace dilworth
