#include "solver/assignment.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

#include "base/packed_pair.hpp"
#include "base/parallel.hpp"
#include "flow/residual.hpp"
#include "solver/cost_scaling.hpp"
#include "solver/priced_network.hpp"
#include "solver/radix_heap.hpp"

namespace dilworth {
namespace {

constexpr Offset kNoLimit = std::numeric_limits<Offset>::max();

/// A price or a distance, and a number that breaks ties. It fills one word if it can.
template <typename Price>
struct Keyed {
  Price price;
  std::uint32_t number;

  Price first() const { return price; }
  std::uint32_t second() const { return number; }
  bool operator<(const Keyed& other) const {
    return price < other.price || (price == other.price && number < other.number);
  }
};

template <>
struct Keyed<std::uint32_t> {
  Keyed(std::uint32_t price, std::uint32_t number) : packed(pack_pair(price, number)) {}

  std::uint32_t first() const { return first_of(packed); }
  std::uint32_t second() const { return second_of(packed); }
  bool operator<(const Keyed& other) const { return packed < other.packed; }

  PackedPair packed;
};

/// Dijkstra's algorithm from one node that has excess.
template <typename Costs>
class Search {
  using Network = PricedNetwork<Costs>;
  using State = typename Network::State;
  using Price = typename Costs::Price;
  using Sum = typename Costs::Sum;

 public:
  explicit Search(Network& network) : network_(network) {}

  /// Moves excess from `source` to the nearest deficits. It stops when none is left, when the route
  /// to a deficit has been used up, or rather than let the network's count of steps pass `limit`.
  void run(Node source, Offset limit) {
    source_ = source;
    radius_ = 0;
    horizon_ = Network::kUnreached;
    network_[source].distance = 0;
    settled_.assign(1, source);
    for (std::size_t i = 0; serve_deficits(); ++i) {
      if (i == settled_.size()) {
        while (i == settled_.size() && advance(limit)) {
        }
        if (i == settled_.size() || !serve_deficits()) break;
      }
      if (limit != kNoLimit && network_.steps() + network_.degree(settled_[i]) > limit) break;
      network_.prefetch_arcs_from(settled_, i);
      expand(settled_[i]);
    }
    raise_prices();
  }

 private:
  /// A node that has been reached, or the part of a settled node's row beyond its sample.
  struct Entry {
    Node node;
    bool is_rest_of_row;

    bool operator<(const Entry& other) const { return node < other.node; }
  };

  void settle(Node node) {
    settled_.push_back(node);
    if (network_[node].excess < 0) deficits_.push_back(node);
  }

  /// Takes the nearest entry of the heap. Ties go to the lowest id, which keeps later searches
  /// short. Returns false rather than read, within a limit, a row far longer than the source's.
  bool advance(Offset limit) {
    const auto [distance, entry] = heap_.pop();
    if (!entry.is_rest_of_row && network_[entry.node].distance != distance) return true;
    radius_ = distance;
    if (!entry.is_rest_of_row) {
      settle(entry.node);
    } else if constexpr (Costs::kOnEdges) {
      const auto length = [this](Node node) {
        return network_.successors()[vertex_of(node)].size();
      };
      if (length(entry.node) > std::max(16 * length(source_), limit - network_.steps()))
        return false;
      read_whole_row(entry.node);
    }
    return true;
  }

  /// Returns a function that relaxes an arc out of a settled node.
  auto relaxer(Node node) {
    const Sum radius = radius_;
    const Sum base = Sum{network_[node].distance} - network_[node].price;
    return [this, node, radius, base](Node head, Sum cost) {
      State& state = network_[head];
      const Sum distance = base + cost + state.price;
      if (Costs::kOnEdges && distance >= horizon_) return;
      if (distance >= state.distance || state.price == Network::kStranded) return;
      state.distance = static_cast<Price>(distance);
      state.trail = node;
      if (Costs::kOnEdges && state.excess < 0 && network_[source_].excess == 1) {
        horizon_ = state.distance;
      }
      if (distance == radius) {
        settle(head);
      } else {
        heap_.push(state.distance, {head, false});
      }
    };
  }

  /// Unless it is told to flatten this and `serve_deficits`, GCC makes a call for each arc.
  [[gnu::flatten]] void expand(Node node) {
    network_.for_each_arc_from(node, relaxer(node));
    if (network_.is_sampled(node)) put_off_rest_of_row(node);
  }

  /// No arc beyond the sample of a node leads to a lower distance than this.
  Price distance_beyond_sample(Node node) {
    return network_[node].distance - network_[node].price + network_.bound(node);
  }

  void put_off_rest_of_row(Node node) {
    const Price distance = std::max(radius_, distance_beyond_sample(node));
    if (distance < horizon_) heap_.push(distance, {node, true});
  }

  /// The search has reached the bound of a row. A new sample mostly moves the bound farther off.
  void read_whole_row(Node node) {
    network_.sample_again(node);
    network_.for_each_arc_from(node, relaxer(node));
    if (distance_beyond_sample(node) > radius_) {
      put_off_rest_of_row(node);
    } else if (radius_ < horizon_) {
      network_.for_each_arc_beyond_sample(node, relaxer(node));
    }
  }

  /// Sends a unit to each deficit that has been settled. Returns whether the search can go on,
  /// which it cannot past a deficit that remains, as the price of that must not change.
  [[gnu::flatten]] bool serve_deficits() {
    for (const Node deficit : deficits_) {
      for (Node node = deficit; node != source_; node = network_[node].trail) {
        if (!network_.has_capacity(network_[node].trail, node)) return false;
      }
      for (Node node = deficit; node != source_; node = network_[node].trail) {
        network_.send(network_[node].trail, node, 1);
      }
      if (network_[source_].excess == 0) return false;
    }
    deficits_.clear();
    return true;
  }

  /// Makes the arcs of the search tree tight, and clears the search.
  void raise_prices() {
    for (const Node node : settled_) {
      State& state = network_[node];
      state.price += radius_ - std::exchange(state.distance, Network::kUnreached);
    }
    heap_.drain([this](Entry entry) { network_[entry.node].distance = Network::kUnreached; });
    deficits_.clear();
  }

  Network& network_;
  Node source_ = 0;
  /// The distance up to which every node has been settled.
  Price radius_ = 0;
  /// The distance of a deficit that will end the search. Nothing beyond it matters.
  Price horizon_ = 0;
  /// The nodes whose distance is final, in order.
  std::vector<Node> settled_;
  RadixHeap<Price, Entry> heap_;
  std::vector<Node> deficits_;
};

/// Dijkstra's algorithm backward from all the deficits. Among the cheapest routes from a node, it
/// finds the one with the fewest arcs.
template <typename Costs>
class GlobalRelabelling {
  using Network = PricedNetwork<Costs>;
  using State = typename Network::State;
  using Price = typename Costs::Price;
  using Sum = typename Costs::Sum;

 public:
  explicit GlobalRelabelling(Network& network) : network_(network) {}

  void run() {
    network_.index_arcs_by_head();
    for (Vertex v = 0; v < network_.num_vertices(); ++v) {
      State& state = network_[in_node(v)];
      if (state.excess >= 0) continue;
      state.distance = state.trail = 0;
      heap_.push(0, in_node(v));
    }
    while (!heap_.empty()) search_at_next_distance();
    for (Node node = 0; node < in_node(network_.num_vertices()); ++node) {
      State& state = network_[node];
      if (state.distance != Network::kUnreached) {
        state.price += std::exchange(state.distance, Network::kUnreached);
      } else if (!Costs::kOnEdges || state.price == Network::kStranded) {
        state.price = Network::kStranded;
      } else {
        // The prices become dual values, so they must stay finite. This leaves no arc into the
        // node tight.
        state.price += radius_ + 1;
      }
    }
  }

 private:
  /// Searches breadth first along tight arcs. Each node from the heap joins in at its own depth.
  void search_at_next_distance() {
    seeds_.clear();
    heap_.pop_all_least([this](const auto& entry) {
      radius_ = entry.key;
      const State& state = network_[entry.item];
      if (state.distance == radius_) seeds_.push_back(pack_pair(state.trail, entry.item));
    });
    std::sort(seeds_.begin(), seeds_.end());
    std::uint32_t depth = 0;
    for (auto seed = seeds_.begin(); seed != seeds_.end() || !next_layer_.empty(); ++depth) {
      if (next_layer_.empty()) depth = first_of(*seed);
      layer_.swap(next_layer_);
      next_layer_.clear();
      for (; seed != seeds_.end() && first_of(*seed) == depth; ++seed) {
        if (network_[second_of(*seed)].trail == depth) layer_.push_back(second_of(*seed));
      }
      for (std::size_t i = 0; i < layer_.size(); ++i) {
        network_.prefetch_arcs_into(layer_, i);
        expand(layer_[i], depth + 1);
      }
    }
  }

  void expand(Node node, std::uint32_t depth) {
    const Price radius = radius_;
    const Sum base = Sum{network_[node].price} + radius;
    network_.for_each_arc_into(node, [&](Node tail, Sum cost) {
      State& state = network_[tail];
      const auto distance = static_cast<Price>(base + cost - state.price);
      if (!(Keyed<Price>{distance, depth} < Keyed<Price>{state.distance, state.trail})) return;
      if (distance == radius) {
        next_layer_.push_back(tail);
      } else if (distance < state.distance) {
        heap_.push(distance, tail);
      }
      state.distance = distance;
      state.trail = depth;
    });
  }

  Network& network_;
  Price radius_ = 0;
  RadixHeap<Price, Node> heap_;
  std::vector<PackedPair> seeds_;
  std::vector<Node> layer_;
  std::vector<Node> next_layer_;
};

/// Shares the work between searches and rounds.
template <typename Costs>
class Assigner {
  using Network = PricedNetwork<Costs>;
  using State = typename Network::State;
  using Price = typename Costs::Price;
  using Sum = typename Costs::Sum;

 public:
  explicit Assigner(Network& network) : network_(network), search_(network) {}

  /// Returns false if it gives up, which it does only where edges have costs.
  bool run() {
    constexpr Offset kStepsOfShortSearch = 256;
    for (Vertex v = 0; v < network_.num_vertices(); ++v) {
      const Node node = out_node(v);
      if (network_[node].excess == 0) continue;
      if (network_.is_sampled(node)) network_.sample_again(node);
      search_.run(node, network_.steps() + kStepsOfShortSearch);
      if (network_[node].excess > 0) waiting_.push_back(node);
    }
    const auto first_units = static_cast<double>(waiting_.size());
    const Offset first_steps = network_.steps();
    const auto extend_patience = [&] {
      constexpr double kFirstPasses = 6;
      constexpr double kPassesPerHalving = 60;
      const double halvings =
          std::log2((first_units + 1) / static_cast<double>(waiting_units() + 1));
      const double passes = kFirstPasses + kPassesPerHalving * halvings;
      if (Costs::kOnEdges) patience_ = first_steps + static_cast<Offset>(passes) * network_.size();
    };
    extend_patience();
    search_while_it_pays(network_.size() / 4);
    while (!waiting_.empty()) {
      extend_patience();
      if (network_.steps() > patience_) return false;
      run_round();
    }
    return true;
  }

  /// Goes on after giving up, until it is done or the network's count of steps passes `limit`.
  bool resume(Offset limit) {
    patience_ = kNoLimit;
    while (!waiting_.empty() && network_.steps() < limit) run_round();
    return waiting_.empty();
  }

 private:
  void run_round() {
    GlobalRelabelling<Costs>(network_).run();
    push_excesses(network_.size() / 3);
    search_while_it_pays(network_.size());
  }

  Offset waiting_units() const {
    Offset units = 0;
    for (const Node node : waiting_) units += network_[node].excess;
    return units;
  }

  /// Searches from the waiting nodes, at least once. The searches start with an allowance of steps,
  /// and earn more for each unit that they move: about what a round would have spent on it.
  void search_while_it_pays(Offset allowance) {
    // A round takes 4/3 of the size in steps, and moves about a third of the units.
    constexpr Offset kSizesToMoveAll = 4;
    const Offset units = waiting_units();
    if (units == 0) return;
    const Offset steps_per_unit = kSizesToMoveAll * network_.size() / units;
    Offset limit = network_.steps() + allowance;
    std::sort(waiting_.begin(), waiting_.end());
    auto node = waiting_.begin();
    while (node != waiting_.end() && network_.steps() <= std::min(limit, patience_)) {
      const std::int32_t before = network_[*node].excess;
      search_.run(*node, kNoLimit);
      limit += steps_per_unit * (before - network_[*node].excess);
      if (network_[*node].excess == 0) ++node;
    }
    waiting_.erase(waiting_.begin(), node);
  }

  /// Runs push-relabel for about `budget` steps. The nodes take turns, so that excesses merge.
  void push_excesses(Offset budget) {
    const Offset limit = network_.steps() + budget;
    std::vector<Node> turns;
    while (!waiting_.empty() && network_.steps() < limit) {
      turns.swap(waiting_);
      waiting_.clear();
      for (std::size_t i = 0; i < turns.size(); ++i) {
        network_.prefetch_arcs_from(turns, i);
        relabel_and_push(turns[i]);
      }
    }
  }

  /// Raises the price of a node until it has a tight arc, and pushes along the most promising one.
  void relabel_and_push(Node node) {
    const Keyed<Price> worst{Network::kStranded, std::numeric_limits<std::uint32_t>::max()};
    Keyed<Price> least = worst;
    Node best = node;
    const auto consider = [&](Node head, Sum cost) {
      const State& other = network_[head];
      const Keyed<Price> label =
          other.price == Network::kStranded
              ? worst
              : Keyed<Price>{static_cast<Price>(other.price + cost), other.trail};
      best = label < least ? head : best;
      least = std::min(least, label);
    };
    network_.for_each_arc_from(node, consider);
    if (network_.is_sampled(node) && least.first() >= network_.bound(node)) {
      network_.for_each_arc_beyond_sample(node, consider);
    }
    State& state = network_[node];
    state.price = least.first();
    state.trail = least.second() + 1;
    const std::int32_t before = network_[best].excess;
    network_.send(node, best, before < 0 ? 1 : state.excess);
    if (before == 0) waiting_.push_back(best);
    if (state.excess > 0) waiting_.push_back(node);
  }

  Network& network_;
  Search<Costs> search_;
  /// The nodes that have excess, each once.
  std::vector<Node> waiting_;
  /// The count of steps at which cost scaling takes over. It grows as the waiting units fall.
  Offset patience_ = kNoLimit;
};

/// Cost scaling takes over where the searches stall. If it is slow too, the two take turns, so the
/// time stays within a constant factor of the faster's.
template <typename Costs>
Assignment solve(PricedNetwork<Costs> network, Sharing sharing) {
  Assigner<Costs> assigner(network);
  [[maybe_unused]] const bool is_done = assigner.run();
  if constexpr (Costs::kOnEdges) {
    const auto searches_finish = [&, first_steps = network.steps()](Offset passes) {
      // A pass of the searches takes about as long as two of scaling.
      constexpr Offset kHeadStart = 128;
      return assigner.resume(first_steps + (passes - kHeadStart) / 2 * network.size());
    };
    if (!is_done) {
      std::optional<Assignment> scaled =
          assign_by_scaling<typename Costs::Price>(network.successors(), sharing, searches_finish);
      if (scaled) return std::move(*scaled);
    }
  }
  return std::move(network).finish();
}

template <typename Costs>
std::vector<Assignment> assign(std::vector<CompactRows> graphs, Sharing sharing, int threads) {
  // The calling thread allocates the networks, as it can reuse the memory that it has freed.
  std::vector<PricedNetwork<Costs>> networks;
  networks.reserve(graphs.size());
  for (CompactRows& successors : graphs) networks.emplace_back(std::move(successors), sharing);
  // It also starts first, and so takes the largest.
  std::vector<std::size_t> order(networks.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return networks[a].size() > networks[b].size(); });
  std::vector<Assignment> results(networks.size(), {Inflows(0), {}});
  parallel_for(static_cast<Offset>(networks.size()), threads, [&](Offset i) {
    results[order[i]] = solve(std::move(networks[order[i]]), sharing);
  });
  return results;
}

/// Whether 64 bits hold every price. A route costs at most n times the largest cost, and each of at
/// most n rounds adds a few times that to the price of a node that reaches no deficit.
/// Cost scaling needs a little more.
bool has_small_prices(const CompactRows& graph) {
  Cost lowest = -1;
  Cost highest = 1;
  for (const Cost cost : graph.costs) {
    lowest = std::min(lowest, cost);
    highest = std::max(highest, cost);
  }
  const double n = graph.size() + 1.0;
  return n * n * (static_cast<double>(highest) - static_cast<double>(lowest)) < std::ldexp(1.0, 54);
}

}  // namespace

std::vector<Assignment> assign_by_visits(std::vector<CompactRows> graphs, int threads) {
  return assign<VisitCosts>(std::move(graphs), Sharing::kAllowed, threads);
}

std::vector<Assignment> assign_by_costs(std::vector<CompactRows> graphs, Sharing sharing,
                                        int threads) {
  if (std::all_of(graphs.begin(), graphs.end(), has_small_prices)) {
    return assign<EdgeCosts<Cost>>(std::move(graphs), sharing, threads);
  }
  return assign<EdgeCosts<CostSum>>(std::move(graphs), sharing, threads);
}

}  // namespace dilworth
