#include "solver/series_parallel.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "base/memory.hpp"
#include "base/packed_pair.hpp"
#include "base/poller.hpp"
#include "base/random.hpp"
#include "base/vectors.hpp"
#include "flow/trim.hpp"
#include "graph/builder.hpp"
#include "graph/rows.hpp"

namespace dilworth {
namespace {

/// The edges are the first parts, in the order of their arcs. Each later part joins two earlier
/// ones.
template <typename Amount>
class SeriesParallel {
 public:
  /// Joins parts for as long as it can. `pending` has the vertices with one edge on each side.
  SeriesParallel(FlowNetwork<Amount>& network, std::vector<Vertex> pending)
      : network_(network),
        num_edges_(static_cast<PartId>(network.graph.num_edges())),
        sides_(make_array<Sides>(network.num_vertices())),
        table_(make_array(2 * (Offset{num_edges_} + network.num_vertices()), kNoPart)) {
    reserve_array(parts_, 2 * Offset{num_edges_});
    for_each_arc(network.graph, [this](Vertex tail, Offset arc) {
      parts_.push_back({tail, network_.graph.heads()[arc]});
      set_outer(num_parts() - 1, true);
    });
    for (PartId edge = 0; edge < num_edges_; ++edge) join_if_parallel(edge);
    while (!pending.empty()) {
      const Vertex v = pending.back();
      pending.pop_back();
      if (!sides_[v].is_in_series()) continue;
      const PartId joined = join_in_series(v);
      join_if_parallel(joined);
      for (const Vertex end : {parts_[joined].tail, parts_[joined].head}) {
        if (sides_[end].is_in_series()) pending.push_back(end);
      }
    }
  }

  /// The number of parts that lie in no other.
  Offset num_outer_parts() const { return 2 * Offset{num_edges_} - num_parts(); }

  void solve(const KernelSolver<Amount>& solve_kernel) {
    network_.reset();
    find_demands();
    // The kernel keeps the order of the vertices, so it is on ranks too.
    const std::vector<Vertex> kept =
        numbers_where(network_.num_vertices(), [this](Vertex v) { return sides_[v].is_in_kernel; });
    std::vector<Vertex> id = make_array<Vertex>(network_.num_vertices());
    std::vector<Amount> demand;
    for (const Vertex v : kept) {
      id[v] = static_cast<Vertex>(demand.size());
      demand.push_back(network_.starts[v]);
    }
    for (const PartId outer : outer_) {
      const Part& part = parts_[outer];
      if (part.inner != kNoVertex) demand[id[part.inner]] = part.amount;
    }
    const Graph kernel = GraphBuilder::collect(static_cast<Vertex>(kept.size()), [&](auto&& visit) {
      for (const PartId outer : outer_) {
        const Part& part = parts_[outer];
        if (part.inner != kNoVertex) visit(id[part.tail], id[part.inner]);
        visit(id[part.inner != kNoVertex ? part.inner : part.tail], id[part.head]);
      }
    });
    load_kernel(solve_kernel(kernel, std::move(demand)), kept, id);
    spread_flow();
  }

 private:
  using PartId = std::uint32_t;
  static constexpr PartId kNoPart = kVertexArc;

  struct Part {
    Vertex tail;
    Vertex head;
    /// The parts that it joins. In series they meet at `inner`. In parallel, `inner` is any vertex
    /// inside, and the first has the shorter way through.
    PartId first = kNoPart;
    PartId second = kNoPart;
    Vertex inner = kNoVertex;
    /// The fewest edges from the tail to the head.
    Vertex length = 1;
    bool is_series = false;
    bool is_outer = false;
    /// At first its demand, and in the end its flow.
    Amount amount = 0;
  };

  /// The outer parts on one side of a vertex. If there is just one, their XOR names it.
  struct Side {
    Arc count = 0;
    PartId all = 0;
  };

  struct Sides {
    Side in;
    Side out;
    bool is_in_kernel = true;

    bool is_in_series() const { return in.count == 1 && out.count == 1; }
  };

  PartId num_parts() const { return static_cast<PartId>(parts_.size()); }

  /// The place of the outer part with these ends, in a hash table with open addressing. A part in
  /// series stays there, but is never looked up again, as one of its ends is gone.
  PartId& place_of(Vertex tail, Vertex head) {
    for (std::size_t at = scramble(pack_pair(tail, head)) % table_.size();;) {
      PartId& id = table_[at];
      if (id == kNoPart || (parts_[id].tail == tail && parts_[id].head == head)) return id;
      if (++at == table_.size()) at = 0;
    }
  }

  void set_outer(PartId id, bool is_outer) {
    Part& part = parts_[id];
    part.is_outer = is_outer;
    for (Side* side : {&sides_[part.tail].out, &sides_[part.head].in}) {
      side->count = is_outer ? side->count + 1 : side->count - 1;
      side->all ^= id;
    }
  }

  /// Joins an outer part to any earlier one with the same ends. One that is alone at either end
  /// stays so, and needs no place in the table.
  void join_if_parallel(PartId id) {
    poller_.tick(16);
    const Part& part = parts_[id];
    if (sides_[part.tail].out.count == 1 || sides_[part.head].in.count == 1) return;
    PartId& place = place_of(part.tail, part.head);
    if (place == kNoPart) {
      place = id;
      return;
    }
    const PartId shorter = part.length < parts_[place].length ? id : place;
    const PartId longer = shorter == id ? place : id;
    const Vertex inner = std::max(part.inner, parts_[place].inner);
    place = join({part.tail, part.head, shorter, longer, inner, parts_[shorter].length});
  }

  PartId join_in_series(Vertex v) {
    const PartId before = sides_[v].in.all;
    const PartId after = sides_[v].out.all;
    const Vertex length = parts_[before].length + parts_[after].length;
    sides_[v].is_in_kernel = false;
    return join({parts_[before].tail, parts_[after].head, before, after, v, length, true});
  }

  PartId join(const Part& part) {
    parts_.push_back(part);
    set_outer(part.first, false);
    set_outer(part.second, false);
    set_outer(num_parts() - 1, true);
    return num_parts() - 1;
  }

  /// Also lists the outer parts, and gives the kernel a vertex for the inside of each.
  void find_demands() {
    for (PartId id = 0; id < num_parts(); ++id, poller_.tick()) {
      Part& part = parts_[id];
      if (id >= num_edges_) {
        const Amount first = parts_[part.first].amount;
        const Amount second = parts_[part.second].amount;
        part.amount = part.is_series ? std::max({first, second, network_.starts[part.inner]})
                                     : first + second;
      }
      if (!part.is_outer) continue;
      outer_.push_back(id);
      if (part.inner != kNoVertex) sides_[part.inner].is_in_kernel = true;
    }
  }

  /// Gives the kernel's flow to the outer parts and their ends. A path that starts or ends inside a
  /// part is extended to cross the whole of it.
  void load_kernel(const FlowNetwork<Amount>& kernel, Span<Vertex> kept, Span<Vertex> id) {
    for (Vertex i = 0; i < kernel.num_vertices(); ++i) {
      if (sides_[kept[i]].in.count + sides_[kept[i]].out.count == 0) continue;
      network_.starts[kept[i]] = kernel.starts[i];
      network_.ends[kept[i]] = kernel.ends[i];
      network_.spare_visits[kept[i]] = kernel.spare_visits[i];
    }
    // The outer parts that hold no vertex are single edges of the kernel.
    for (const auto [i, arc] : kernel.used_arcs()) {
      const Vertex tail = kept[i];
      const Vertex head = kept[kernel.head(arc)];
      const Side& out = sides_[tail].out;
      const Side& in = sides_[head].in;
      if (out.count == 0 || in.count == 0) continue;
      const Side& fewer = out.count == 1 ? out : in;
      const PartId edge = fewer.count == 1 ? fewer.all : place_of(tail, head);
      parts_[edge].amount = kernel.flow[arc];
    }
    for (const PartId outer : outer_) {
      Part& part = parts_[outer];
      if (part.inner == kNoVertex) continue;
      const Vertex inside = id[part.inner];
      part.amount += kernel.spare_visits[inside];
      network_.starts[part.tail] += kernel.starts[inside];
      network_.spare_visits[part.tail] += kernel.starts[inside];
      network_.ends[part.head] += kernel.ends[inside];
      network_.spare_visits[part.head] += kernel.ends[inside];
    }
  }

  /// Passes the flow of each part on to those that it joins. Spare paths take the shorter way.
  void spread_flow() {
    for (PartId id = num_parts(); id-- > num_edges_; poller_.tick()) {
      const Part& part = parts_[id];
      if (part.is_series) {
        parts_[part.first].amount = parts_[part.second].amount = part.amount;
        network_.spare_visits[part.inner] = part.amount - network_.starts[part.inner];
        network_.starts[part.inner] = network_.ends[part.inner] = 0;
      } else {
        parts_[part.first].amount = part.amount - parts_[part.second].amount;
      }
    }
    for (PartId edge = 0; edge < num_edges_; ++edge) network_.flow[edge] = parts_[edge].amount;
  }

  FlowNetwork<Amount>& network_;
  PartId num_edges_;
  std::vector<Part> parts_;
  std::vector<Sides> sides_;
  std::vector<PartId> table_;
  std::vector<PartId> outer_;
  Poller poller_;
};

}  // namespace

template <typename Amount>
bool solve_series_parallel(FlowNetwork<Amount>& network, const KernelSolver<Amount>& solve,
                           const Tuning& tuning) {
  const Offset m = network.graph.num_edges();
  if (m > std::min<Offset>(tuning.edges_per_series_vertex * network.num_vertices(), kMaxVertices)) {
    return false;
  }
  std::vector<Vertex> in_series = numbers_where(network.num_vertices(), [&](Vertex v) {
    return network.in_arcs(v).size() * network.graph.successors(v).size() == 1;
  });
  if (m > tuning.edges_per_series_vertex * static_cast<Offset>(in_series.size())) return false;
  SeriesParallel<Amount> reduction(network, std::move(in_series));
  // A part has up to two edges in the kernel, so this halves their number at least.
  if (4 * reduction.num_outer_parts() >= m) return false;
  reduction.solve(solve);
  trim_paths(network);
  return true;
}

template bool solve_series_parallel(FlowNetwork<std::int32_t>&, const KernelSolver<std::int32_t>&,
                                    const Tuning&);
template bool solve_series_parallel(FlowNetwork<std::int64_t>&, const KernelSolver<std::int64_t>&,
                                    const Tuning&);

}  // namespace dilworth
