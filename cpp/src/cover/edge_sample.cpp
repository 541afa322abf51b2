#include "cover/edge_sample.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/poller.hpp"
#include "graph/builder.hpp"
#include "graph/row_kernels.hpp"

namespace dilworth {
namespace {

/// Builds a sample from the last rank to the first.
class Sampler {
 public:
  Sampler(const Graph& graph, const Ranking& ranking, Vertex quota)
      : rank_(ranking.rank),
        quota_(quota),
        fewest_per_tail_(Offset{quota} * 2 / 3),
        most_per_tail_(Offset{quota} * 4 / 3),
        accepted_(make_array<Vertex>(graph.num_vertices())),
        offsets_(make_array<Offset>(Offset{graph.num_vertices()} + 1)),
        rows_left_(graph.num_vertices()) {
    reserve_array(heads_, std::min(graph.num_edges(), most_per_tail_ * graph.num_vertices()));
  }

  /// Samples from `row`, which holds ids, for the highest rank that has not had its turn.
  void add_row(Span<Vertex> row) {
    for (const Vertex v : row.size() <= fewest_per_tail_ ? row : choose(row)) {
      ++accepted_[v];
      heads_.push_back(rank_[v]);
    }
    offsets_[--rows_left_] = static_cast<Offset>(heads_.size());
    poller_.tick(1 + row.size());
  }

  Graph finish() && {
    std::reverse(heads_.begin(), heads_.end());
    for (Offset& offset : offsets_) offset = static_cast<Offset>(heads_.size()) - offset;
    return GraphBuilder::adopt(std::move(offsets_), std::move(heads_));
  }

 private:
  Span<Vertex> choose(Span<Vertex> row) {
    if (static_cast<Offset>(chosen_.size()) < row.size()) chosen_.resize(row.size());
    Vertex* const first = chosen_.data();
    Vertex* last = first + kernels_.select_below(row, accepted_.data(), quota_, first);
    if (last - first > most_per_tail_) last = thin_out(first, last);
    if (last - first < fewest_per_tail_) last = top_up(row, last, first + fewest_per_tail_);
    return {first, last};
  }

  /// Without a limit, a few tails would use up the quota of a whole layer. A head that has no edge
  /// yet is exempt, since this one may be its only one.
  Vertex* thin_out(Vertex* first, Vertex* last) const {
    Vertex* const optional =
        std::partition(first, last, [&](Vertex v) { return accepted_[v] == 0; });
    if (last - optional <= most_per_tail_) return last;
    std::nth_element(optional, optional + most_per_tail_, last,
                     [this](Vertex a, Vertex b) { return rank_[a] < rank_[b]; });
    return optional + most_per_tail_;
  }

  /// Fills [first, last) with heads whose quota is used up. The nearest are best, but each edge
  /// over the quota doubles a head's distance, which spreads the load where all heads are equally
  /// near.
  Vertex* top_up(Span<Vertex> row, Vertex* first, Vertex* last) const {
    const Vertex tail_rank = rows_left_ - 1;
    const auto distance = [&](Vertex v) { return Offset{rank_[v]} - tail_rank; };
    const auto cost = [&](Vertex v) { return distance(v) << std::min(accepted_[v] - quota_, 30); };
    const auto cheaper = [&](Vertex a, Vertex b) { return cost(a) < cost(b); };
    const Vertex* at = row.begin();
    for (Vertex* out = first; out != last; ++at) {
      if (accepted_[*at] >= quota_) *out++ = *at;
    }
    std::make_heap(first, last, cheaper);
    for (Offset worst = cost(*first); at != row.end(); ++at) {
      if (distance(*at) >= worst || accepted_[*at] < quota_ || cost(*at) >= worst) continue;
      std::pop_heap(first, last, cheaper);
      last[-1] = *at;
      std::push_heap(first, last, cheaper);
      worst = cost(*first);
    }
    return last;
  }

  const RowKernels& kernels_ = row_kernels();
  const std::vector<Vertex>& rank_;
  Vertex quota_;
  Offset fewest_per_tail_;
  Offset most_per_tail_;
  std::vector<Vertex> accepted_;
  std::vector<Vertex> chosen_;
  std::vector<Offset> offsets_;
  std::vector<Vertex> heads_;
  Vertex rows_left_;
  Poller poller_;
};

/// Those of `tails`, which are ranks, that have an edge to a vertex whose `outside` is 1.
std::vector<Vertex> keep_tails_that_leave(std::vector<Vertex> tails,
                                          const std::vector<Vertex>& outside, const Graph& graph,
                                          const Ranking& ranking, int threads) {
  std::vector<std::size_t> task_start{0};
  Offset edges = 0;
  for (std::size_t i = 0; i < tails.size(); ++i) {
    edges += graph.successors(ranking.order[tails[i]]).size();
    if (edges < kEdgesPerTask && i + 1 < tails.size()) continue;
    task_start.push_back(i + 1);
    edges = 0;
  }
  parallel_for(static_cast<Offset>(task_start.size()) - 1, threads, [&](Offset task) {
    for (std::size_t i = task_start[task]; i < task_start[task + 1]; ++i) {
      const Span<Vertex> row = graph.successors(ranking.order[tails[i]]);
      Vertex unused = 0;
      if (row_kernels().fold_max_below(row, outside.data(), 1, unused) == row.end()) {
        tails[i] = kNoVertex;
      }
    }
  });
  tails.erase(std::remove(tails.begin(), tails.end(), kNoVertex), tails.end());
  return tails;
}

}  // namespace

Graph sample_edges(const Graph& graph, const Ranking& ranking, Vertex quota) {
  constexpr Vertex kRowsAhead = 8;
  Sampler sampler(graph, ranking, quota);
  for (Vertex r = graph.num_vertices() - 1; r >= 0; --r) {
    if (r >= 2 * kRowsAhead) {
      prefetch(&graph.offsets()[ranking.order[r - 2 * kRowsAhead]]);
      prefetch(graph.successors(ranking.order[r - kRowsAhead]).begin());
    }
    sampler.add_row(graph.successors(ranking.order[r]));
  }
  return std::move(sampler).finish();
}

Graph sample_edges_leaving(const Cut& cut, const Graph& graph, const Ranking& ranking, Vertex quota,
                           int threads) {
  const Vertex n = graph.num_vertices();
  // Edges point forward, so none leaves from the last outside vertex or beyond.
  Vertex last_outside = n - 1;
  while (last_outside >= 0 && cut.has_in[last_outside] != 0) --last_outside;
  std::vector<Vertex> tails;
  for (Vertex r = 0; r < last_outside; ++r) {
    if (cut.has_out[r] != 0) tails.push_back(r);
  }
  if (tails.empty()) return {};

  std::vector<Vertex> outside = make_array<Vertex>(n);
  for (Vertex r = 0; r < n; ++r) outside[ranking.order[r]] = cut.has_in[r] == 0 ? 1 : 0;
  tails = keep_tails_that_leave(std::move(tails), outside, graph, ranking, threads);
  if (tails.empty()) return {};

  Sampler sampler(graph, ranking, quota);
  std::vector<Vertex> leaving;
  for (Vertex r = n - 1; r >= 0; --r) {
    leaving.clear();
    if (!tails.empty() && tails.back() == r) {
      tails.pop_back();
      for (const Vertex v : graph.successors(ranking.order[r])) {
        if (outside[v] != 0) leaving.push_back(v);
      }
    }
    sampler.add_row(leaving);
  }
  return std::move(sampler).finish();
}

}  // namespace dilworth
