#include "solver/push_relabel.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

#include "base/vectors.hpp"
#include "flow/network_view.hpp"
#include "solver/global_relabel.hpp"
#include "solver/pusher.hpp"

namespace dilworth {
namespace {

/// Rounds of pushes and global relabellings, on a network or on its mirror image.
template <typename View>
class PushRelabel {
 public:
  PushRelabel(const View& view, Team& team, const Tuning& tuning)
      : view_(view),
        tuning_(tuning),
        team_(team),
        nodes_(make_node_pairs(view, team)),
        pusher_(view, nodes_, tuning),
        relabeller_(view, nodes_, team),
        with_excess_(numbers_where(view.num_vertices, [&](Vertex v) { return view.ends[v] > 0; })),
        active_(numbers_where(view.num_vertices, [&](Vertex v) { return view.starts[v] > 0; })) {}

  Pusher<View>& pusher() { return pusher_; }
  Offset num_active() const { return static_cast<Offset>(active_.size()); }

  /// Makes every label exact. Returns false if no deficit can be reached, so the flow is minimum.
  bool relabel_globally() {
    erase_if(with_excess_, [this](Vertex v) { return view_.ends[v] == 0; });
    levels_ = relabeller_.relabel(with_excess_);
    erase_if(active_, [this](Vertex v) { return label_of(v) == kUnreachable; });
    return !active_.empty();
  }

  /// Pushes until the labels are likely to be stale. That is for a share of the time that their
  /// search took, and long enough for the farthest deficit to reach an excess.
  void push() {
    const Offset reached = count_reached();
    const Offset share =
        reached / tuning_.reached_per_push + view_.num_vertices / tuning_.vertices_per_push;
    Offset tries_left = std::max<Offset>(share, levels_ + 1);
    Offset total_distance = 0;
    for (const Vertex v : active_) total_distance += label_of(v);
    const bool are_far = static_cast<double>(total_distance) >
                         tuning_.far_labels_per_reached * static_cast<double>(reached);
    while (!active_.empty() && tries_left > 0) {
      tries_left -= are_far ? discharge_highest_first() : discharge_in_queue_order();
    }
  }

  /// Whether the deficits have gathered at far fewer nodes than the excess has. A large deficit
  /// has to visit one small excess after another, whereas those could all come to it side by side.
  bool would_gain_from_mirror() const {
    double deficit = 0;
    for (const Vertex v : active_) deficit += static_cast<double>(view_.starts[v]);
    double excess = 0;
    double num_movable = 0;
    for (const Vertex v : with_excess_) {
      if (nodes_[v].first_out == nodes_[v + 1].first_out) continue;
      excess += static_cast<double>(view_.ends[v]);
      ++num_movable;
    }
    return deficit * num_movable >
           tuning_.imbalance_to_turn * excess * static_cast<double>(active_.size());
  }

  /// The nodes that have a label.
  Cut reached_nodes() const {
    return {are_reached(&NodePair::in_label), are_reached(&NodePair::out_label)};
  }

 private:
  std::vector<std::uint8_t> are_reached(Label NodePair::* label) const {
    std::vector<std::uint8_t> flags(view_.num_vertices);
    std::transform(nodes_.begin(), nodes_.end() - 1, flags.begin(),
                   [label](const NodePair& node) { return node.*label != kUnreachable; });
    return flags;
  }

  Label label_of(Vertex v) const { return nodes_[v].in_label; }

  /// The number of out nodes that have a label. It only guides choices, so a sample will do.
  Offset count_reached() const {
    const Offset stride = (view_.num_vertices / tuning_.reached_sample_size) | 1;
    Offset count = 0;
    for (Offset v = 0; v < view_.num_vertices; v += stride) {
      count += nodes_[v].out_label != kUnreachable ? stride : 0;
    }
    return count;
  }

  /// Discharges each active vertex once, first in, first out. Returns the number of pushes tried.
  Offset discharge_in_queue_order() {
    constexpr Offset kEntriesPerThread = 128;
    const auto count = static_cast<Offset>(active_.size());
    Offset tries = 0;
    if (tuning_.chooses_entries_ahead) {
      if (entries_.size() < active_.size()) entries_.resize(count);
      team_.split(count, kEntriesPerThread, [this](Range range) {
        pusher_.choose_entries(&active_[range.begin], range.size(), &entries_[range.begin]);
      });
      tries = pusher_.discharge_all(active_, entries_.data());
    } else {
      for (const Vertex v : active_) tries += pusher_.discharge(v);
    }
    active_.swap(pusher_.activated());
    pusher_.activated().clear();
    return tries;
  }

  /// Discharges the active vertices from the highest label down. In a queue, deficits on the same
  /// long path would all move at one pace and never meet. Here the farthest gathers the others as
  /// it goes, and they move on in a single push.
  Offset discharge_highest_first() {
    std::priority_queue<std::pair<Label, Vertex>> heap;
    for (const Vertex v : active_) heap.emplace(label_of(v), v);
    active_.clear();
    Offset tries = 0;
    while (!heap.empty()) {
      const auto [label, v] = heap.top();
      heap.pop();
      tries += pusher_.discharge(v);
      for (const Vertex next : pusher_.activated()) {
        if (label_of(next) < label) {
          heap.emplace(label_of(next), next);
        } else {
          active_.push_back(next);
        }
      }
      pusher_.activated().clear();
    }
    return tries;
  }

  View view_;
  const Tuning& tuning_;
  Team& team_;
  std::vector<NodePair> nodes_;
  Pusher<View> pusher_;
  GlobalRelabeller<View> relabeller_;
  /// The vertices that had an excess at the last global relabelling.
  std::vector<Vertex> with_excess_;
  std::vector<Vertex> active_;
  std::vector<ResidualStep> entries_;
  /// The number of different labels that the last global relabelling gave.
  Label levels_ = 0;
};

/// The number of in nodes with a deficit that some edge enters.
template <typename View>
Offset count_movable_deficits(const View& view) {
  Vertex count = 0;
  for (Vertex v = 0; v < view.num_vertices; ++v) {
    count += (view.starts[v] > 0 ? 1 : 0) & (view.into.first(v) != view.into.first(v + 1) ? 1 : 0);
  }
  return count;
}

/// Runs push-relabel in one direction at a time.
template <typename Amount>
class TwoWaySolver {
 public:
  TwoWaySolver(FlowNetwork<Amount>& network, const PushRelabelLimits& limits, Team& team,
               PushRelabelCounters& counters, const Tuning& tuning)
      : network_(network), limits_(limits), team_(team), counters_(counters), tuning_(tuning) {}

  std::optional<Cut> run() {
    const auto view = view_of(network_);
    // What is left over in the end wanders longest, so the side that has fewer nodes moves first.
    is_mirrored_ = tuning_.may_mirror &&
                   count_movable_deficits(view.mirrored()) < count_movable_deficits(view);
    Offset shortest_turn = tuning_.first_turn;
    for (int turnarounds = 0; may_go_on() && turnarounds <= limits_.most_turnarounds;
         ++turnarounds) {
      std::optional<Cut> cut =
          is_mirrored_ ? take_turn(view.mirrored(), shortest_turn) : take_turn(view, shortest_turn);
      if (cut) return is_mirrored_ ? unmirrored(std::move(*cut)) : std::move(*cut);
      is_mirrored_ = !is_mirrored_;
      shortest_turn = after(shortest_turn);
    }
    return std::nullopt;
  }

 private:
  bool may_go_on() const {
    return relabels_ < limits_.most_relabels && num_active_ <= limits_.most_active;
  }

  Offset after(Offset shortest_turn) const {
    return shortest_turn < tuning_.last_bounded_turn ? 2 * shortest_turn
                                                     : std::numeric_limits<Offset>::max();
  }

  /// Returns a cut of the view, or nothing if it is time to turn round or to give up.
  template <typename View>
  std::optional<Cut> take_turn(const View& view, Offset shortest_turn) {
    PushRelabel solver(view, team_, tuning_);
    for (const auto [tail, arc] : network_.used_arcs()) {
      const Vertex head = network_.head(arc);
      solver.pusher().add_used_edge(is_mirrored_ ? head : tail, arc, is_mirrored_ ? tail : head);
    }
    std::optional<Cut> cut;
    for (Offset turn = 1; may_go_on(); ++turn) {
      ++relabels_;
      ++counters_.global_relabels;
      if (!solver.relabel_globally()) {
        cut = solver.reached_nodes();
        break;
      }
      num_active_ = solver.num_active();
      if (num_active_ > limits_.most_active) break;
      const bool is_last =
          tuning_.may_mirror && turn >= shortest_turn && solver.would_gain_from_mirror();
      solver.push();
      if (is_last) break;
    }
    counters_.pushes += solver.pusher().num_pushes();
    return cut;
  }

  /// A cut of the mirror image holds the nodes that reach a deficit. The others are a cut.
  static Cut unmirrored(Cut cut) {
    cut.has_in.swap(cut.has_out);
    for (std::uint8_t& flag : cut.has_in) flag ^= 1U;
    for (std::uint8_t& flag : cut.has_out) flag ^= 1U;
    return cut;
  }

  FlowNetwork<Amount>& network_;
  const PushRelabelLimits& limits_;
  Team& team_;
  PushRelabelCounters& counters_;
  const Tuning& tuning_;
  bool is_mirrored_ = false;
  Offset relabels_ = 0;
  Offset num_active_ = 0;
};

}  // namespace

template <typename Amount>
std::optional<Cut> push_relabel(FlowNetwork<Amount>& network, const PushRelabelLimits& limits,
                                Team& team, PushRelabelCounters& counters, const Tuning& tuning) {
  return TwoWaySolver<Amount>(network, limits, team, counters, tuning).run();
}

template std::optional<Cut> push_relabel(FlowNetwork<std::int32_t>&, const PushRelabelLimits&,
                                         Team&, PushRelabelCounters&, const Tuning&);
template std::optional<Cut> push_relabel(FlowNetwork<std::int64_t>&, const PushRelabelLimits&,
                                         Team&, PushRelabelCounters&, const Tuning&);

}  // namespace dilworth
