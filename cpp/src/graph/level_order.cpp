/// Kahn's algorithm, arranged for speed on sparse graphs. The rows of a batch of ready vertices are
/// copied end to end and then read in one loop (see rows.hpp). The copies become the graph on
/// ranks.
///
/// The order is that of a plain queue, however the vertices are batched. Coordinates rest on that.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <utility>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/poller.hpp"
#include "base/team.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "graph/ranking.hpp"
#include "graph/regions.hpp"
#include "graph/rows.hpp"

namespace dilworth {
namespace {

class LevelOrder {
 public:
  /// If `graph` is the result of `number_by_regions`, `new_ids` is its `rank`.
  LevelOrder(const Graph& graph, int threads, Span<Vertex> new_ids = {})
      : graph_(graph),
        new_ids_(new_ids),
        n_(graph.num_vertices()),
        team_(threads_for(graph.num_edges(), threads)) {}

  enum class Outcome : std::uint8_t { kDone, kCycle, kThin };

  Outcome run() {
    count_in_edges();
    for (Vertex old_id = 0; old_id < n_; ++old_id) {
      const Vertex v = new_ids_.empty() ? old_id : new_ids_[old_id];
      order_[num_ready_] = v;
      num_ready_ += waiting_[v] == 0 ? 1 : 0;
    }
    for (Offset steps = 1; num_read_ < num_ready_; ++steps) {
      take_step();
      if (steps == n_ / 64 && new_ids_.empty() && waits_for_memory(steps)) return Outcome::kThin;
    }
    return num_ready_ < n_ ? Outcome::kCycle : Outcome::kDone;
  }

  Ranking finish() && {
    order_.pop_back();
    heads_.resize(graph_.num_edges());
    rename_heads();
    return {std::move(order_), std::move(waiting_),
            GraphBuilder::adopt(std::move(offsets_), std::move(heads_))};
  }

 private:
  static constexpr Offset kRowsPerBatch = 256;
  /// With this many rows in the queue, one thread copies rows while another reads the copies.
  static constexpr Offset kFewestRowsForTwo = 256;
  static constexpr Offset kMostRowsForTwo = 4096;

  /// A second thread allocates the other arrays meanwhile, which takes about as long.
  void count_in_edges() {
    const int parts = std::min(team_.size(), 2);
    team_.run(parts, [&](int part) {
      if (part == parts - 1) {
        order_ = make_array<Vertex>(Offset{n_} + 1);
        offsets_ = make_array<Offset>(Offset{n_} + 1);
        heads_ = make_array<Vertex>(graph_.num_edges() + kCopyOverrun);
      }
      if (part > 0) return;
      waiting_ = make_array<Vertex>(n_);
      Poller poller;
      for_each_polling(graph_.heads(), poller, [this](Vertex v) { ++waiting_[v]; });
    });
  }

  /// Whether the graph is too large for the cache, and the steps so far have each read only a few
  /// rows, from scattered places.
  bool waits_for_memory(Offset steps) const {
    constexpr Vertex kMostVerticesInCache = 1 << 18;
    if (n_ <= kMostVerticesInCache || num_read_ > 3 * steps) return false;
    Offset jumps = 0;
    for (Offset i = 1; i < num_read_; ++i)
      jumps += std::abs(order_[i] - order_[i - 1]) > n_ / 16 ? 1 : 0;
    return 4 * jumps > 3 * num_read_;
  }

  void take_step() {
    const Offset queued = num_ready_ - num_read_;
    if (team_.size() == 1 || queued < kFewestRowsForTwo) {
      if (num_copied_ == num_read_) copy_rows(std::min(num_ready_, num_copied_ + kRowsPerBatch));
      return read_rows(num_copied_);
    }
    const Offset last_to_read = num_copied_;
    const Offset last_to_copy =
        std::min(num_ready_, num_copied_ + std::min(queued / 2, kMostRowsForTwo));
    team_.run(2, [&](int part) { part == 0 ? read_rows(last_to_read) : copy_rows(last_to_copy); });
  }

  /// Copies the rows of the ranks up to `last`.
  void copy_rows(Offset last) {
    constexpr Offset kRowsAhead = 16;
    const Vertex* const order = order_.data();
    const Offset* const rows = graph_.offsets().begin();
    Vertex* const heads = heads_.data();
    Vertex* end = heads + offsets_[num_copied_];
    for (Offset rank = num_copied_; rank < last; ++rank) {
      if (rank + kRowsAhead < last) {
        const Vertex later = order[rank + kRowsAhead];
        prefetch(graph_.heads().begin() + rows[later]);
        prefetch(graph_.heads().begin() + rows[later + 1]);
        prefetch(rows + order[std::min(rank + 2 * kRowsAhead, last - 1)]);
      }
      end = copy_row(graph_, order[rank], end);
      offsets_[rank + 1] = end - heads;
    }
    num_copied_ = last;
  }

  /// Reads the copied rows of the ranks up to `last`, and queues the heads that become ready.
  void read_rows(Offset last) {
    constexpr Offset kEdgesAhead = 32;
    const Vertex* at = heads_.data() + offsets_[num_read_];
    const Vertex* const end = heads_.data() + offsets_[last];
    Vertex* const waiting = waiting_.data();
    Vertex* ready = order_.data() + num_ready_;
    poller_.tick(8 + end - at);
    for (; end - at > kEdgesAhead; ++at) {
      prefetch(waiting + at[kEdgesAhead]);
      *ready = *at;
      ready += --waiting[*at] == 0 ? 1 : 0;
    }
    for (; at != end; ++at) {
      // In a thin graph this head's row is read next, so the two cache misses can overlap.
      prefetch(&graph_.offsets()[*at]);
      *ready = *at;
      ready += --waiting[*at] == 0 ? 1 : 0;
    }
    num_ready_ = ready - order_.data();
    num_read_ = last;
  }

  void rename_heads() {
    Vertex* const rank = waiting_.data();
    team_.split(n_, kEntriesPerPart, [&](Range range) {
      for (Offset r = range.begin; r < range.end; ++r) rank[order_[r]] = static_cast<Vertex>(r);
    });
    team_.split(graph_.num_edges(), kEntriesPerPart, [&](Range range) {
      Poller poller;
      for (Offset first = range.begin; first < range.end; first += kEntriesPerPart) {
        const Offset end = std::min(first + kEntriesPerPart, range.end);
        for (Offset i = first; i < end; ++i) heads_[i] = rank[heads_[i]];
        poller.tick(end - first);
      }
    });
  }

  const Graph& graph_;
  Span<Vertex> new_ids_;
  Vertex n_;
  Team team_;
  /// The number of edges into each vertex that are still to be read, and in the end its rank.
  std::vector<Vertex> waiting_;
  /// The queue. The rows of the first `num_copied_` of its `num_ready_` vertices have been copied,
  /// and those of the first `num_read_` have been read.
  std::vector<Vertex> order_;
  Offset num_ready_ = 0;
  Offset num_copied_ = 0;
  Offset num_read_ = 0;
  std::vector<Offset> offsets_;
  std::vector<Vertex> heads_;
  Poller poller_;
};

}  // namespace

Ranking rank_by_levels(const Graph& graph, int threads) {
  std::optional<LevelOrder> sorter(std::in_place, graph, threads);
  LevelOrder::Outcome outcome = sorter->run();
  Ranking regions;
  if (outcome == LevelOrder::Outcome::kThin) {
    sorter.reset();
    regions = number_by_regions(graph, threads);
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access): a numbering by regions has its graph.
    outcome = sorter.emplace(*regions.graph, threads, regions.rank).run();
  }
  if (outcome == LevelOrder::Outcome::kCycle) return rank_topologically(graph);  // This throws.
  Ranking ranking = std::move(*sorter).finish();
  for (Vertex rank = 0; rank < static_cast<Vertex>(regions.order.size()); ++rank) {
    ranking.order[rank] = regions.order[ranking.order[rank]];
    ranking.rank[ranking.order[rank]] = rank;
  }
  return ranking;
}

Vertex typical_edge_length(const Graph& dag) {
  constexpr Offset kSampleSize = 63;
  if (dag.num_edges() == 0) return 0;
  std::array<Vertex, kSampleSize> lengths{};
  for (Offset i = 0; i < kSampleSize; ++i) {
    const Offset edge = dag.num_edges() * (2 * i + 1) / (2 * kSampleSize);
    lengths[i] = dag.heads()[edge] - tail_of(dag, edge);
  }
  std::nth_element(lengths.begin(), lengths.begin() + kSampleSize / 2, lengths.end());
  return lengths[kSampleSize / 2];
}

}  // namespace dilworth
