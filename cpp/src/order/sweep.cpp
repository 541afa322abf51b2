#include "order/sweep.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/poller.hpp"

namespace dilworth {
namespace {

/// The parts in which a set is combined with others. GCC and Clang keep each in a vector register.
using Chunk = std::uint64_t __attribute__((vector_size(32), may_alias));
constexpr std::size_t kChunks = sizeof(LaneSet) / sizeof(Chunk);

Chunk* chunks(LaneSet& set) { return reinterpret_cast<Chunk*>(set.words.data()); }

/// Sets `result` to the lanes of `live` that are in `a` or `b`, and returns whether there are any.
bool unite_within(LaneSet& result, LaneSet& a, LaneSet& b, LaneSet& live) {
  Chunk any{};
  for (std::size_t k = 0; k < kChunks; ++k)
    any |= chunks(result)[k] = (chunks(a)[k] | chunks(b)[k]) & chunks(live)[k];
  return (any[0] | any[1] | any[2] | any[3]) != 0;
}

std::uint64_t bit_at(const std::uint64_t* words, Vertex position) {
  const auto i = static_cast<std::uint32_t>(position);
  return words[i / 64] >> i % 64 & 1U;
}

/// The lanes that still ask about a node ahead of the sweep.
class LiveLanes {
 public:
  explicit LiveLanes(const std::array<Vertex, Sweep::kLanes>& last_asked) {
    for (int lane = 0; lane < Sweep::kLanes; ++lane) ends_[lane] = {last_asked[lane], lane};
    ends_.back() = {kMaxVertices, 0};
    std::sort(ends_.begin(), ends_.end());
    lanes_.words.fill(~std::uint64_t{0});
  }

  /// Returns the lanes that ask about a later node. The calls must come in order of their nodes.
  LaneSet& after(Vertex node) {
    for (; ends_[dropped_].first <= node; ++dropped_) lanes_.erase(ends_[dropped_].second);
    return lanes_;
  }

 private:
  LaneSet lanes_{};
  /// The last node of each lane, with the lane, in order; and then an entry that is never passed.
  std::array<std::pair<Vertex, int>, Sweep::kLanes + 1> ends_;
  std::size_t dropped_ = 0;
};

/// The most edges whose sets a `Mailbox` holds back.
constexpr int kMostLetters = 256;

}  // namespace

/// Holds back the sets that are on their way along edges, and delivers many at a time. That lets
/// the cache misses of many rows overlap. It also hands out the slots.
class Sweep::Mailbox {
 public:
  explicit Mailbox(Sweep& sweep)
      : sets_(sweep.sets_.get()),
        slot_of_(sweep.slot_of_.data()),
        free_slots_(sweep.free_slots_.get()),
        next_slot_(static_cast<Vertex>(sweep.stops_.size())) {}

  /// Delivers everything if the node may have mail, or if enough has gathered. Returns the room for
  /// the set that the node will send.
  LaneSet& prepare_to_visit(Vertex node) {
    if (node >= first_head_ || count_ >= kWorthDelivering) deliver();
    sender_ = count_;
    return sent_[sender_];
  }

  /// Sends the set of the node that is being visited, if it is wanted. It does not branch on that.
  void send_to(Vertex head, bool is_wanted) {
    if (count_ == kMostLetters) {
      deliver();
      sent_[0] = sent_[std::exchange(sender_, 0)];
    }
    prefetch(&slot_of_[head]);
    letters_[count_] = {head, sender_};
    count_ += is_wanted ? 1 : 0;
    first_head_ = std::min(first_head_, head);
  }

  void free_slot_of(Vertex node) {
    const Vertex slot = std::exchange(slot_of_[node], 0);
    sets_[slot] = {};
    free_slots_[num_free_++] = slot;
  }

 private:
  static constexpr int kWorthDelivering = kMostLetters / 2;

  struct Letter {
    /// The head of the edge, and during the delivery its slot.
    Vertex address;
    int sender;
  };

  void deliver() {
    const Offset count = std::exchange(count_, 0);
    first_head_ = kMaxVertices;
    while (num_free_ < count) {
      sets_[next_slot_] = {};
      free_slots_[num_free_++] = next_slot_++;
    }
    for (Offset i = 0; i < count; ++i) {
      // Whether the head has a slot yet is hard to predict, so this does not branch on it.
      Vertex& slot = slot_of_[letters_[i].address];
      const Vertex is_new = slot == 0 ? 1 : 0;
      letters_[i].address = slot |= free_slots_[num_free_ - 1] & -is_new;
      num_free_ -= is_new;
      prefetch(&sets_[letters_[i].address]);
    }
    for (Offset i = 0; i < count; ++i) {
      Chunk* const target = chunks(sets_[letters_[i].address]);
      const Chunk* const source = chunks(sent_[letters_[i].sender]);
      for (std::size_t k = 0; k < kChunks; ++k) target[k] |= source[k];
    }
  }

  /// The set of each sender is at the position of its first letter.
  std::array<LaneSet, kWorthDelivering> sent_;
  std::array<Letter, kMostLetters> letters_;
  LaneSet* sets_;
  Vertex* slot_of_;
  Vertex* free_slots_;
  Offset num_free_ = 0;
  Vertex next_slot_;
  int count_ = 0;
  int sender_ = 0;
  Vertex first_head_ = kMaxVertices;
};

Sweep::Sweep(SortedRows rows)
    : rows_(rows),
      slot_of_(make_array<Vertex>(rows.num_nodes())),
      pending_(rows.num_nodes() / 64 + 1, 0),
      is_dead_end_(pending_) {
  constexpr std::size_t kSlotsPerHugePage = (std::size_t{2} << 20U) / sizeof(LaneSet);
  const std::size_t slots = std::size_t{1} + rows.num_nodes() + kMostLetters;
  // NOLINTBEGIN(modernize-make-unique): that would initialise them.
  sets_.reset(new LaneSet[slots]);
  free_slots_.reset(new Vertex[slots]);
  // NOLINTEND(modernize-make-unique)
  if (slots > 2 * kSlotsPerHugePage)
    prefer_huge_pages(&sets_[kSlotsPerHugePage / 2],
                      (slots - kSlotsPerHugePage / 2) * sizeof(LaneSet));
  sets_[0] = {};
}

void Sweep::reset(Vertex first) {
  for (const Stop& stop : stops_) slot_of_[stop.node] = 0;
  stops_.assign(1, {});
  starts_.assign(1, {});
  last_asked_.fill(kNoVertex);
  first_ = first;
}

/// Marks the nodes that reach no stop, going backward from `last`, and returns the lowest node that
/// it looked at. Far from their starts the lanes reach many nodes, but few of those lead to a stop.
/// It ends where most nodes do, or once it has cost a part of what the sweep is likely to.
Vertex Sweep::mark_dead_ends(Vertex last) {
  constexpr Vertex kNodesPerLook = 1024;
  constexpr Offset kSweepStepsPerStep = 2;
  Vertex end = last + 1;
  Poller poller;
  for (Vertex dead_ends = kNodesPerLook; dead_ends > kNodesPerLook / 3;) {
    const Vertex begin = end - kNodesPerLook;
    if (begin < first_ || rows_.steps_between(begin, last) * kSweepStepsPerStep > last_steps_)
      break;
    dead_ends = 0;
    for (Vertex node = end - 1; node >= begin; --node) {
      std::uint64_t is_dead_end = ~bit_at(pending_.data(), node - first_) & 1U;
      for (const Vertex head : rows_.successors(node))
        is_dead_end &=
            bit_at(is_dead_end_.data(), std::min(head, last) - first_) | (head > last ? 1U : 0U);
      is_dead_end_[(node - first_) / 64] |= is_dead_end << (node - first_) % 64;
      dead_ends += static_cast<Vertex>(is_dead_end);
    }
    poller.tick(rows_.steps_between(begin, end));
    end = begin;
  }
  return end;
}

/// This is compiled for the instruction set of the function that it is inlined into.
inline Offset Sweep::run_plain(Vertex last) {
  constexpr Vertex kWordsAhead = 2;
  constexpr Vertex kNodesAhead = 16;
  const Vertex first = first_;
  LiveLanes live(last_asked_);
  const auto num_stops = static_cast<Vertex>(stops_.size());
  std::uint64_t* const pending = pending_.data();
  const std::uint64_t* const is_dead_end = is_dead_end_.data();
  const SortedRows rows = rows_;
  Offset steps = 0;
  Poller poller;
  Mailbox mailbox(*this);
  for (Vertex word = 0, last_word = (last - first) / 64; word <= last_word; ++word) {
    // Fetch what later nodes will need: first their slots and offsets, and then their sets and
    // rows. In a function of its own, GCC would drop this as having no effect.
    if (const Vertex far = word + 2 * kWordsAhead; far <= last_word) {
      if (pending[far] != 0) {
        const Vertex i = far * 64 + lowest_bit(pending[far]);
        prefetch(&slot_of_[i]);
        prefetch(&rows.offsets[first + i]);
      }
      const Vertex near = word + kWordsAhead;
      for (std::uint64_t bits = pending[near]; bits != 0; bits &= bits - 1) {
        const Vertex i = near * 64 + lowest_bit(bits);
        prefetch(&sets_[slot_of_[i]]);
        prefetch(rows.successors(first + i).begin());
      }
    }
    const Offset steps_before = steps;
    while (pending[word] != 0) {
      const Vertex i = word * 64 + lowest_bit(pending[word]);
      pending[word] &= pending[word] - 1;

      LaneSet& lanes = mailbox.prepare_to_visit(i);
      // The processor may drop some of a burst of prefetches, so this one repeats them evenly.
      prefetch(&sets_[slot_of_[std::min(i + kNodesAhead, last - first)]]);
      const Vertex slot = slot_of_[i];
      LaneSet& starting = starts_[slot < num_stops ? stops_[slot].start : 0];
      const bool has_lanes = unite_within(lanes, sets_[slot], starting, live.after(first + i));
      if (slot >= num_stops) mailbox.free_slot_of(i);
      ++steps;
      if (!has_lanes) continue;
      for (const Vertex head : rows.successors(first + i)) {
        if (head > last) break;
        const auto j = static_cast<std::uint32_t>(head - first);
        const std::uint64_t is_wanted = bit_at(is_dead_end, head - first) ^ 1U;
        mailbox.send_to(head - first, is_wanted != 0);
        pending[j / 64] |= is_wanted << j % 64;
        ++steps;
      }
    }
    poller.tick(1 + steps - steps_before);
  }
  return steps;
}

#ifdef DILWORTH_X86_KERNELS
__attribute__((target("avx2"), flatten)) Offset Sweep::run_avx2(Vertex last) {
  return run_plain(last);
}
#endif

Offset Sweep::run() {
  const Vertex last = *std::max_element(last_asked_.begin(), last_asked_.end());
  const Vertex first_marked = mark_dead_ends(last);
#ifdef DILWORTH_X86_KERNELS
  last_steps_ = __builtin_cpu_supports("avx2") ? run_avx2(last) : run_plain(last);
#else
  last_steps_ = run_plain(last);
#endif
  for (Vertex word = (first_marked - first_) / 64; word <= (last - first_) / 64; ++word)
    is_dead_end_[word] = 0;
  return last_steps_;
}

void for_each_sweep(SortedRows rows, Offset count, int threads,
                    const std::function<void(Sweep&, Offset)>& task) {
  constexpr Offset kSharedBytes = Offset{1} << 30;
  constexpr Offset kBytesPerNode = 72;
  const Offset affordable = kSharedBytes / (kBytesPerNode * rows.num_nodes() + 1);
  const auto workers =
      std::min<Offset>({count, resolve_threads(threads), std::max<Offset>(affordable, 2)});
  std::atomic<Offset> next{0};
  parallel_for(workers, threads, [&](Offset /*worker*/) {
    Sweep sweep(rows);
    for (Offset i = next++; i < count; i = next++) {
      task(sweep, i);
      InterruptScope::poll();
    }
  });
}

}  // namespace dilworth
