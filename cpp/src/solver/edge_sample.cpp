#include "solver/edge_sample.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/vectors.hpp"
#include "graph/row_kernels.hpp"
#include "solver/sampler.hpp"

namespace dilworth {
namespace {

/// Feeds rows to a sampler, a block at a time. Many threads make the shortlists of a block, and
/// then one thread samples them in order. A block is a small share of the vertices, so that the
/// penalties behind its shortlists are nearly up to date.
class BlockReader {
 public:
  /// `tails` are the ranks whose rows are read, in decreasing order.
  BlockReader(const Graph& graph, const Ranking& ranking, std::vector<Vertex> tails, int threads)
      : graph_(graph), order_(ranking.order), tails_(std::move(tails)), threads_(threads) {}

  /// Calls `narrow(row, out)`, on any thread, for the shortlist of each row, which it may write to
  /// `out`. Then calls `add(tail, row, shortlist)` on this thread.
  template <typename Narrow, typename Add>
  void read(const Narrow& narrow, const Add& add) {
    for (Offset first = 0; first < size(); first += static_cast<Offset>(rows_.size())) {
      plan_block(first);
      parallel_for(num_tasks_, threads_, [&](Offset number) {
        Task& task = tasks_[number];
        Vertex* out = task.kept.data();
        for (Offset i = task.first_row; i < task.end_row; ++i) {
          if (i + kRowsAhead < task.end_row) prefetch_row(rows_[i + kRowsAhead]);
          lists_[i] = narrow(rows_[i], out);
          if (lists_[i].heads.begin() == out) out += lists_[i].heads.size();
        }
      });
      for (std::size_t i = 0; i < rows_.size(); ++i) add(tails_[first + i], rows_[i], lists_[i]);
    }
  }

 private:
  static constexpr Offset kRowsAhead = 2;
  static constexpr Offset kTaskEdges = Offset{1} << 16;
  static constexpr Offset kMostTasks = 32;
  static constexpr Offset kFewestBlocks = 32;
  static constexpr Offset kMostRows = 2048;

  /// The rows of a block that one thread narrows, and the storage for their shortlists.
  struct Task {
    Offset first_row = 0;
    Offset end_row = 0;
    std::vector<Vertex> kept;
  };

  Offset size() const { return static_cast<Offset>(tails_.size()); }

  /// Prefetches the start of a row. The processor fetches the rest by itself.
  static void prefetch_row(Span<Vertex> row) {
    for (Offset at = 0; at < std::min<Offset>(row.size(), 64); at += 16) prefetch(row.begin() + at);
  }

  /// Takes the next block of rows, from `tails_[first]` on, and divides it into tasks.
  void plan_block(Offset first) {
    const Offset most_rows = std::min(
        size() - first, std::clamp<Offset>(graph_.num_vertices() / kFewestBlocks, 16, kMostRows));
    rows_.clear();
    Offset count = 0;
    for (num_tasks_ = 0; num_tasks_ < kMostTasks && count < most_rows; ++num_tasks_) {
      Task& task = tasks_[num_tasks_];
      task.first_row = count;
      Offset edges = 0;
      for (; count < most_rows && edges < kTaskEdges; ++count) {
        rows_.push_back(graph_.successors(order_[tails_[first + count]]));
        edges += rows_.back().size();
      }
      task.end_row = count;
      if (static_cast<Offset>(task.kept.size()) < edges) task.kept.resize(edges);
    }
    lists_.resize(count);
  }

  const Graph& graph_;
  const std::vector<Vertex>& order_;
  std::vector<Vertex> tails_;
  int threads_;
  std::array<Task, kMostTasks> tasks_;
  Offset num_tasks_ = 0;
  std::vector<Span<Vertex>> rows_;
  std::vector<Sampler::Shortlist> lists_;
};

}  // namespace

Graph sample_edges(const Graph& graph, const Ranking& ranking, Vertex quota, int threads,
                   const Tuning& tuning) {
  std::vector<Vertex> tails(graph.num_vertices());
  std::iota(tails.rbegin(), tails.rend(), 0);
  Sampler sampler(ranking, quota, graph.num_edges(), tuning);
  BlockReader(graph, ranking, std::move(tails), threads)
      .read([&](Span<Vertex> row, Vertex* out) { return sampler.shortlist(row, out); },
            [&](Vertex tail, Span<Vertex> row, const Sampler::Shortlist& list) {
              sampler.add_row(tail, row, list);
            });
  return std::move(sampler).finish();
}

Graph sample_edges_leaving(const Cut& cut, const Graph& graph, const Ranking& ranking, Vertex quota,
                           int threads, const Tuning& tuning) {
  // Edges point forward, so a tail must come before the last vertex that is outside the cut.
  Vertex last_outside = graph.num_vertices() - 1;
  while (last_outside > 0 && cut.has_in[last_outside] != 0) --last_outside;
  std::vector<Vertex> tails =
      numbers_where(last_outside, [&](Vertex r) { return cut.has_out[r] != 0; });
  if (tails.empty()) return {};
  std::reverse(tails.begin(), tails.end());

  std::vector<Vertex> is_inside = make_array<Vertex>(graph.num_vertices());
  for (Vertex r = 0; r < graph.num_vertices(); ++r) is_inside[ranking.order[r]] = cut.has_in[r];
  std::optional<Sampler> sampler;
  BlockReader(graph, ranking, std::move(tails), threads)
      .read(
          [&](Span<Vertex> row, Vertex* out) {
            const Offset count = row_kernels().select_below(row, is_inside.data(), 1, out);
            return Sampler::Shortlist{{out, out + count}, Sampler::kNoLimit};
          },
          [&](Vertex tail, Span<Vertex> /*row*/, const Sampler::Shortlist& leaving) {
            if (leaving.heads.empty()) return;
            if (!sampler) sampler.emplace(ranking, quota, 0, tuning);
            sampler->add_row(tail, leaving.heads);
          });
  return sampler ? std::move(*sampler).finish() : Graph();
}

}  // namespace dilworth
