/// The push and relabel operations. push_relabel.cpp decides in which order they are made.
///
/// A vertex is *active* if its in node has a deficit and is not known to be unreachable. Only in
/// nodes hold a deficit, as a push crosses an out node without stopping: it *enters* that node
/// backward along one residual arc, and *exits* it along another.
#pragma once

#include <algorithm>
#include <vector>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/packed_pair.hpp"
#include "base/poller.hpp"
#include "flow/network_view.hpp"
#include "flow/tuning.hpp"
#include "solver/node_pair.hpp"

namespace dilworth {

/// A residual arc followed backward. `vertex` and `label` are those of the node that it comes from.
struct ResidualStep {
  Arc arc;
  Vertex vertex;
  Label label;
  /// No other step from the same node has a lower label than this. It is 0 if that is not known.
  Label runner_up = 0;
};

/// The edges with flow out of a vertex. Most vertices have exactly one. The XOR
/// of all the edges, and that of their heads, then name it without a scan.
struct UsedEdges {
  Vertex count = 0;
  Vertex head = 0;
  Arc arc = 0;

  /// Adds an edge if `change` is 1, and removes it if `change` is -1.
  void toggle(Arc edge, Vertex its_head, Vertex change) {
    count += change;
    head ^= its_head;
    arc ^= edge;
  }
};

template <typename View>
class Pusher {
 public:
  using Amount = typename View::Amount;

  Pusher(const View& view, std::vector<NodePair>& nodes, const Tuning& tuning)
      : view_(view),
        n_(view.num_vertices),
        hub_degree_(tuning.hub_degree),
        most_rises_in_turn_(tuning.most_rises_in_turn),
        nodes_(nodes.data()),
        used_out_(make_array<UsedEdges>(n_)) {}

  Offset num_pushes() const { return num_pushes_; }

  /// The vertices that have become active or were put off, for the caller to take.
  std::vector<Vertex>& activated() { return activated_; }

  /// Records that an edge has flow, which it had not before.
  void add_used_edge(Vertex tail, Arc arc, Vertex head) {
    used_out_[tail].toggle(arc, head, 1);
    NodePair& node = nodes_[head];
    node.set_feeder(node.feeder() == NodePair::kNoFeeder ? tail : NodePair::kJunction);
  }

  /// Relabels in(v) and pushes from it until its deficit is gone or cannot reach an excess. Returns
  /// the number of pushes tried.
  Offset discharge(Vertex v) {
    Offset tries = 0;
    for (int rises = 0; view_.starts[v] > 0; ++tries) {
      const ResidualStep entry = lowest_step_from_in(v);
      if (entry.label > nodes_[v].in_label && ++rises > most_rises_in_turn_) {
        activated_.push_back(v);
        break;
      }
      nodes_[v].in_label = entry.label;
      if (entry.label == kUnreachable) break;
      push(v, entry);
      poller_.tick(kStepsPerPush + (view_.into.first(v + 1) - view_.into.first(v)) / kStepsPerPush);
    }
    return tries;
  }

  /// Finds the lowest edge into each of `count` vertices. It changes nothing, so threads may call
  /// it side by side. Hubs are left to `discharge`.
  void choose_entries(const Vertex* vertices, Offset count, ResidualStep* entries) const {
    const auto rows = view_.into;
    for (Offset first = 0; first < count; first += kBatch) {
      const Span<Vertex> batch(vertices + first, vertices + std::min(first + kBatch, count));
      for (const Vertex v : batch) {
        prefetch(rows.entries + rows.first(v));
        prefetch(rows.entries + rows.first(v + 1));
      }
      for (const Vertex v : batch) {
        const Arc end = is_hub(rows, v) ? 0 : rows.first(v + 1);
        for (Arc i = rows.first(v); i < end; ++i) prefetch(nodes_ + rows.other_end(i));
      }
      for (const Vertex v : batch) *entries++ = choose_entry(v);
    }
  }

  /// Discharges each of the vertices in turn, starting with the entry that was chosen for it.
  /// Returns the number of pushes tried.
  Offset discharge_all(const std::vector<Vertex>& vertices, const ResidualStep* entries) {
    const auto count = static_cast<Offset>(vertices.size());
    Offset tries = count;
    for (Offset first = 0; first < count; first += kBatch) {
      const Offset end = std::min(first + kBatch, count);
      for (Offset i = first; i < end; ++i) prefetch_entry(vertices[i], entries[i]);
      for (Offset i = first; i < end; ++i) prefetch_exit(entries[i].vertex);
      for (Offset i = first; i < end; ++i) {
        push_if_still_lowest(vertices[i], entries[i]);
        if (view_.starts[vertices[i]] > 0) tries += discharge(vertices[i]);
      }
      poller_.tick(kBatch * kStepsPerPush);
    }
    return tries;
  }

 private:
  /// The poller counts so many steps for a push, and one more for so many arcs scanned.
  static constexpr Arc kStepsPerPush = 32;
  /// So many pushes wait for memory at the same time.
  static constexpr Offset kBatch = 32;

  template <typename Rows>
  bool is_hub(const Rows& rows, Vertex v) const {
    return rows.first(v + 1) - rows.first(v) > hub_degree_;
  }

  ResidualStep choose_entry(Vertex v) const {
    const auto rows = view_.into;
    PackedPair lowest = pack_pair(kUnreachable, 0);
    PackedPair second = lowest;
    const Arc end = is_hub(rows, v) ? 0 : rows.first(v + 1);
    for (Arc i = rows.first(v); i < end; ++i) {
      const PackedPair key = pack_pair(nodes_[rows.other_end(i)].out_label, i);
      second = std::min(second, std::max(key, lowest));
      lowest = std::min(lowest, key);
    }
    const auto label = static_cast<Label>(first_of(lowest));
    if (label == kUnreachable) return {0, v, kUnreachable};
    const Arc position = second_of(lowest);
    return {rows.arc(position), rows.other_end(position), label,
            static_cast<Label>(first_of(second))};
  }

  void prefetch_entry(Vertex v, const ResidualStep& entry) const {
    prefetch(nodes_ + v);
    prefetch(view_.starts + v);
    prefetch(view_.flow + entry.arc);
    prefetch(nodes_ + entry.vertex);
    prefetch(&used_out_[entry.vertex]);
  }

  void prefetch_exit(Vertex u) const {
    const UsedEdges& used = used_out_[u];
    const Vertex head = used.count == 1 ? used.head : u;
    prefetch(view_.flow + (used.count == 1 ? used.arc : 0));
    prefetch(view_.starts + head);
    prefetch(nodes_ + head);
    prefetch(view_.into.firsts + head);
  }

  /// Labels only rise, so an edge whose label is unchanged is still the lowest edge.
  void push_if_still_lowest(Vertex v, ResidualStep entry) {
    if (entry.label == kUnreachable || nodes_[entry.vertex].out_label != entry.label) return;
    if (nodes_[v].has_spare_visit()) {
      if (nodes_[v].out_label <= entry.label) return;
      entry.runner_up = std::min(entry.runner_up, nodes_[v].out_label);
    }
    nodes_[v].in_label = entry.label;
    push(v, entry);
  }

  Label label_after(Label lowest) const { return lowest < n_ ? lowest + 1 : kUnreachable; }

  /// Moves deficit from in(v) back along `entry` to a node out(u). There it cancels an excess, or
  /// else goes on to the lowest in node behind out(u). If that makes no progress, out(u) is only
  /// relabelled.
  void push(Vertex v, const ResidualStep& entry) {
    const Vertex u = entry.vertex;
    Amount amount = view_.starts[v];
    if (entry.arc == kVertexArc) amount = std::min(amount, view_.spare_visits[u]);

    if (entry.label == 0 && view_.ends[u] > 0) {
      amount = std::min(amount, view_.ends[u]);
      view_.ends[u] -= amount;
    } else {
      const ResidualStep exit = lowest_step_from_out(u);
      nodes_[u].out_label = label_after(std::min(exit.label, entry.label));
      if (exit.vertex == v || exit.label > entry.label) return;
      if (exit.arc == kVertexArc) {
        view_.spare_visits[u] += amount;
        nodes_[u].set_has_spare_visit(true);
      } else {
        amount = std::min(amount, view_.flow[exit.arc]);
        view_.flow[exit.arc] -= amount;
        if (view_.flow[exit.arc] == 0) close_exit(v, entry, exit);
      }
      if (view_.starts[exit.vertex] == 0) activated_.push_back(exit.vertex);
      view_.starts[exit.vertex] += amount;
    }

    view_.starts[v] -= amount;
    if (entry.arc == kVertexArc) {
      view_.spare_visits[u] -= amount;
      nodes_[u].set_has_spare_visit(view_.spare_visits[u] > 0);
    } else {
      if (view_.flow[entry.arc] == 0) add_used_edge(u, entry.arc, v);
      view_.flow[entry.arc] += amount;
    }
    ++num_pushes_;
  }

  /// With its exit used up, the way on from the out node is its next best exit, or the next best
  /// entry of in(v). If those are known, both nodes can be relabelled now, which saves a push.
  void close_exit(Vertex v, const ResidualStep& entry, const ResidualStep& exit) {
    const Vertex u = entry.vertex;
    used_out_[u].toggle(exit.arc, exit.vertex, -1);
    NodePair& head = nodes_[exit.vertex];
    head.set_feeder(head.feeder() == u ? NodePair::kNoFeeder : NodePair::kJunction);
    if (entry.runner_up == 0) return;
    nodes_[u].out_label =
        std::max(nodes_[u].out_label, label_after(std::min(exit.runner_up, entry.runner_up)));
    nodes_[v].in_label = std::min(entry.runner_up, nodes_[u].out_label);
  }

  /// Of the residual arcs into in(v), one from a node with the lowest label.
  ResidualStep lowest_step_from_in(Vertex v) {
    const ResidualStep vertex_arc{kVertexArc, v,
                                  nodes_[v].has_spare_visit() ? nodes_[v].out_label : kUnreachable};
    const auto rows = view_.into;
    const Arc first = rows.first(v);
    return lowest_step(vertex_arc, rows.first(v + 1) - first, nodes_[v].in_label, in_cursor_,
                       [&](Arc i) {
                         const Vertex u = rows.other_end(first + i);
                         return ResidualStep{rows.arc(first + i), u, nodes_[u].out_label};
                       });
  }

  /// Of the residual arcs into out(u), one from a node with the lowest label.
  ResidualStep lowest_step_from_out(Vertex u) {
    const ResidualStep vertex_arc{kVertexArc, u,
                                  view_.shares_vertices ? nodes_[u].in_label : kUnreachable};
    const UsedEdges& used = used_out_[u];
    if (used.count == 0) return vertex_arc;
    if (used.count == 1) {
      // A tie goes to the edge, which keeps the paths short.
      const ResidualStep edge{used.arc, used.head, nodes_[used.head].in_label, vertex_arc.label};
      return edge.label <= vertex_arc.label ? edge : vertex_arc;
    }
    const auto rows = view_.out_of;
    const Arc first = nodes_[u].first_out;
    const Arc degree = nodes_[u + 1].first_out - first;
    return lowest_step(vertex_arc, degree, nodes_[u].out_label - 1, out_cursor_, [&](Arc i) {
      const Vertex v = rows.other_end(first + i);
      const Arc arc = rows.arc(first + i);
      return ResidualStep{arc, v, view_.flow[arc] > 0 ? nodes_[v].in_label : kUnreachable};
    });
  }

  /// The one with the lowest label of `best`, which is the vertex arc, and `step(0)`, ...,
  /// `step(degree - 1)`. No label is below `floor`. A hub scans round from its *current arc*, and
  /// stops at the first label that equals `floor`. So it scans all its arcs only when its own label
  /// must rise.
  template <typename GetStep>
  ResidualStep lowest_step(ResidualStep best, Arc degree, Label floor, std::vector<Arc>& cursors,
                           const GetStep& step) const {
    if (degree <= hub_degree_) {
      // Position 0 stands for `best`, and position i + 1 for `step(i)`.
      PackedPair lowest = pack_pair(best.label, 0);
      for (Arc i = 0; i < degree; ++i) lowest = std::min(lowest, pack_pair(step(i).label, i + 1));
      const Arc position = second_of(lowest);
      return position == 0 ? best : step(position - 1);
    }
    cursors.resize(n_);
    Arc& cursor = cursors[best.vertex];
    for (Arc i = cursor, left = degree; left > 0 && best.label > floor; --left) {
      const ResidualStep candidate = step(i);
      if (candidate.label < best.label) {
        best = candidate;
        cursor = i;
      }
      if (++i == degree) i = 0;
    }
    return best;
  }

  View view_;
  Vertex n_;
  /// These two are copied from the tuning, which defines a hub.
  Arc hub_degree_;
  int most_rises_in_turn_;
  NodePair* nodes_;
  std::vector<UsedEdges> used_out_;
  /// The current arc of each hub. These stay empty in a graph without hubs.
  std::vector<Arc> in_cursor_;
  std::vector<Arc> out_cursor_;
  std::vector<Vertex> activated_;
  Offset num_pushes_ = 0;
  Poller poller_;
};

}  // namespace dilworth
