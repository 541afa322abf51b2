#include "graph/edge_buffer.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/team.hpp"
#include "dilworth/base/interrupt.hpp"
#include "graph/builder.hpp"

namespace dilworth {
namespace {

constexpr Offset kChunkSize = Offset{1} << 22;

/// The number of entries that only the first edge needs: its head, and its tail if that ends a run.
Offset entries_of_first_edge(const std::vector<Vertex>& chunk) {
  return chunk.size() > 2 && chunk[2] >= 0 ? 1 : 2;
}

/// Calls `visit(tail, first, end)` for each run whose tail is in `tails`. Its heads start at
/// `first`, and stop at `end` or at a negative entry. Tails may come in any order, so `early` and
/// then `late` are given each one beforehand, to prefetch what `visit` needs.
template <typename Early, typename Late, typename Visit>
void visit_runs(const std::vector<std::vector<Vertex>>& chunks, Range tails, const Early& early,
                const Late& late, const Visit& visit) {
  constexpr Offset kBlockSize = 1 << 13;
  constexpr std::size_t kLag = 24;
  std::vector<const Vertex*> runs;
  for (const std::vector<Vertex>& chunk : chunks) {
    runs.resize(std::min<std::size_t>(kBlockSize, chunk.size()));
    const Vertex* const end = chunk.data() + chunk.size();
    for (const Vertex* at = chunk.data(); at != end;) {
      std::size_t count = 0;
      for (const Vertex* const stop = at + std::min<Offset>(kBlockSize, end - at); at != stop;
           ++at) {
        runs[count] = at;
        const auto place = static_cast<std::uint64_t>(~*at - tails.begin);
        count += place < static_cast<std::uint64_t>(tails.size()) ? 1 : 0;
      }
      for (std::size_t i = 0; i < count; ++i) {
        if (i + 2 * kLag < count) early(~*runs[i + 2 * kLag]);
        if (i + kLag < count) late(~*runs[i + kLag]);
        visit(~*runs[i], runs[i] + 1, end);
      }
    }
    InterruptScope::poll();
  }
}

}  // namespace

void EdgeBuffer::add_pairs(Span<Vertex> ends) {
  if (ends.empty()) return;
  if (chunks_.empty() || static_cast<Offset>(chunks_.back().size()) + ends.size() > kChunkSize) {
    chunks_.emplace_back();
    if (chunks_.size() > 1) reserve_array(chunks_.back(), kChunkSize);
    last_tail_ = kNoVertex;
  }
  std::vector<Vertex>& chunk = chunks_.back();
  const std::size_t used = chunk.size();
  chunk.resize(used + ends.size());
  Vertex* out = chunk.data() + used;
  Vertex last_tail = last_tail_;
  for (Offset i = 0; i < ends.size(); i += 2) {
    *out = ~ends[i];
    out += std::exchange(last_tail, ends[i]) != ends[i] ? 1 : 0;
    *out++ = ends[i + 1];
  }
  chunk.resize(out - chunk.data());
  last_tail_ = last_tail;
  size_ += ends.size() / 2;
}

bool EdgeBuffer::touches_after_first(Vertex v) const {
  Offset entries = 0;
  for (const std::vector<Vertex>& chunk : chunks_) {
    entries +=
        std::count_if(chunk.begin(), chunk.end(), [v](Vertex x) { return x == v || x == ~v; });
  }
  const std::vector<Vertex>& first = chunks_.front();
  if (first[1] == v) --entries;
  if (first[0] == ~v && entries_of_first_edge(first) == 2) --entries;
  return entries > 0;
}

void EdgeBuffer::renumber_after_first(const std::vector<Vertex>& id) {
  std::vector<Vertex>& first = chunks_.front();
  first.erase(first.begin() + 2 - entries_of_first_edge(first), first.begin() + 2);
  --size_;
  last_tail_ = kNoVertex;
  for (std::vector<Vertex>& chunk : chunks_) {
    for (Vertex& entry : chunk) {
      const Vertex flip = entry < 0 ? ~0 : 0;
      entry = id[entry ^ flip] ^ flip;
    }
    InterruptScope::poll();
  }
}

/// This is a stable counting sort. Each thread reads all the runs, and sorts those of its own
/// tails.
Graph EdgeBuffer::to_graph(Vertex num_vertices, int threads) const {
  Team team(threads_for(size_, threads));
  std::vector<Offset> offsets = make_array<Offset>(Offset{num_vertices} + 2);
  Offset* const degree = offsets.data() + 2;
  team.split(num_vertices, kEntriesPerPart, [&](Range tails) {
    visit_runs(
        chunks_, tails, [degree](Vertex tail) { prefetch(degree + tail); }, [](Vertex /*tail*/) {},
        [degree](Vertex tail, const Vertex* first, const Vertex* end) {
          const Vertex* at = first + 1;
          while (at != end && *at >= 0) ++at;
          degree[tail] += at - first;
        });
  });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

  std::vector<Vertex> heads = make_array<Vertex>(size_);
  Offset* const next = offsets.data() + 1;
  team.split(num_vertices, kEntriesPerPart, [&](Range tails) {
    Vertex* const out = heads.data();
    visit_runs(
        chunks_, tails, [next](Vertex tail) { prefetch(next + tail); },
        [next, out](Vertex tail) { prefetch(out + next[tail]); },
        [next, out](Vertex tail, const Vertex* at, const Vertex* end) {
          Offset place = next[tail];
          for (; at != end && *at >= 0; ++at) out[place++] = *at;
          next[tail] = place;
        });
  });
  offsets.pop_back();
  return GraphBuilder::adopt_without_repeats(std::move(offsets), std::move(heads));
}

}  // namespace dilworth
