#include "solver/sampler.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/memory.hpp"
#include "graph/builder.hpp"

namespace dilworth {
namespace {

constexpr PackedPair kNoKey = std::numeric_limits<PackedPair>::max();

/// Keeps the order of positive penalties, and wraps 0 round to come after them all.
std::uint32_t zero_last(Vertex penalty) { return static_cast<std::uint32_t>(penalty) - 1U; }

/// Orders heads by penalty and then by id, with those under their quota last.
PackedPair key_of(Vertex penalty, Vertex head) { return pack_pair(zero_last(penalty), head); }
Vertex head_of(PackedPair key) { return static_cast<Vertex>(second_of(key)); }

/// Inserts `value` into the sorted array `least` and drops the greatest, without a branch.
template <typename Value, std::size_t kCount>
void keep_least(std::array<Value, kCount>& least, Value value) {
  for (Value& kept : least) {
    const Value lower = std::min(kept, value);
    value = std::max(kept, value);
    kept = lower;
  }
}

}  // namespace

Sampler::Sampler(const Ranking& ranking, Vertex quota, Offset most_edges, const Tuning& tuning)
    : rank_(ranking.rank),
      quota_(quota),
      fewest_per_tail_(quota * tuning.fewest_thirds_per_tail / 3),
      most_per_tail_(quota * tuning.most_thirds_per_tail / 3),
      penalty_(make_array<Vertex>(static_cast<Offset>(rank_.size()))),
      in_degree_(make_array<Vertex>(static_cast<Offset>(rank_.size()))),
      offsets_(make_array<Offset>(static_cast<Offset>(rank_.size()) + 1)) {
  reserve_array(heads_, std::min(most_edges, most_per_tail_ * static_cast<Offset>(rank_.size())));
}

Sampler::Shortlist Sampler::shortlist(Span<Vertex> row, Vertex* out) const {
  // The limit is the second least positive penalty among every `stride`-th head. About 2 * stride
  // heads are below it, and seldom fewer than a tail needs.
  const Offset stride = 4 * fewest_per_tail_;
  if (row.size() < 4 * stride) return {row, kNoLimit};
  std::array<std::uint32_t, 2> least{zero_last(kNoLimit), zero_last(kNoLimit)};
  for (Offset i = 0; i < row.size(); i += stride) keep_least(least, zero_last(penalty_[row[i]]));
  const auto limit = static_cast<Vertex>(least.back() + 1);
  return {{out, out + kernels_.select_below(row, penalty_.data(), limit, out)}, limit};
}

void Sampler::add_row(Vertex tail, Span<Vertex> row, const Shortlist& shortlist) {
  const Span<Vertex> chosen = row.size() <= fewest_per_tail_ ? row : choose(row, shortlist);
  for (const Vertex v : chosen) {
    const Vertex rank = rank_[v];
    // While the penalty is 0, `doubled` is not positive and has no effect.
    const Offset doubled = std::min<Offset>(Offset{2} * penalty_[v] - tail, kNoLimit - 1);
    const Vertex initial = ++in_degree_[v] == quota_ ? rank : 0;
    penalty_[v] = std::max(initial, static_cast<Vertex>(doubled));
    heads_.push_back(rank);
  }
  offsets_[tail + 1] = chosen.size();
}

Graph Sampler::finish() && {
  std::reverse(heads_.begin(), heads_.end());
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  return GraphBuilder::adopt(std::move(offsets_), std::move(heads_));
}

/// The heads that a tail takes from a row that has more than `fewest_per_tail_`.
Span<Vertex> Sampler::choose(Span<Vertex> row, const Shortlist& shortlist) {
  if (static_cast<Offset>(chosen_.size()) < row.size()) chosen_.resize(row.size());
  Vertex* const first = chosen_.data();
  Vertex* const last = first + kernels_.select_below(shortlist.heads, penalty_.data(), 1, first);
  if (last - first > most_per_tail_) return {first, thin_out(first, last)};
  if (last - first >= fewest_per_tail_) return {first, last};
  Vertex* const enough = first + fewest_per_tail_;
  if (!top_up(shortlist, last, enough)) top_up({row, kNoLimit}, last, enough);
  return {first, enough};
}

/// Keeps the nearest `most_per_tail_` of the heads, and returns their end. Without a limit, a few
/// tails would use up the quota of a whole layer. A head that has no edge yet is kept as well,
/// since this edge may be its only one.
Vertex* Sampler::thin_out(Vertex* first, Vertex* last) const {
  Vertex* const optional =
      std::partition(first, last, [&](Vertex v) { return in_degree_[v] == 0; });
  if (last - optional <= most_per_tail_) return last;
  std::nth_element(optional, optional + most_per_tail_, last,
                   [this](Vertex a, Vertex b) { return rank_[a] < rank_[b]; });
  return optional + most_per_tail_;
}

/// Fills [first, last) with the heads of least positive penalty. Returns false, and writes nothing,
/// if the shortlist may lack some of them.
bool Sampler::top_up(const Shortlist& shortlist, Vertex* first, const Vertex* last) {
  std::array<PackedPair, 5> few{};
  few.fill(kNoKey);
  const PackedPair* least = few.data();
  const Offset count = last - first;
  if (count <= static_cast<Offset>(few.size())) {
    for (const Vertex v : shortlist.heads) keep_least(few, key_of(penalty_[v], v));
  } else {
    keys_.assign(count, kNoKey);
    for (const Vertex v : shortlist.heads) keys_.push_back(key_of(penalty_[v], v));
    std::partial_sort(keys_.begin(), keys_.begin() + count, keys_.end());
    least = keys_.data();
  }
  if (least[count - 1] >= key_of(shortlist.limit, 0)) return false;
  std::transform(least, least + count, first, head_of);
  return true;
}

}  // namespace dilworth
