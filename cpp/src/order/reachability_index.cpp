#include "dilworth/order/reachability_index.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/compiler.hpp"
#include "base/parallel.hpp"
#include "dilworth/base/errors.hpp"
#include "order/batch_search.hpp"
#include "order/guided_search.hpp"

namespace dilworth {
namespace {

constexpr Offset kBlock = 128;
constexpr Offset kQueriesPerTask = Offset{1} << 15;

[[noreturn]] void refuse_query(Offset from, Offset to, Offset count) {
  throw InputError("vertex " + std::to_string(from < 0 || from >= count ? from : to) +
                   " is out of range for a graph of " + std::to_string(count) + " vertices");
}

/// Calls `visit(i, node, place)` with the node of `from[i]` and the place of `to[i]`.
template <typename Id, typename Visit>
void for_each_query(Span<Place> places, Span<Id> from, const Id* to, const Visit& visit) {
  const auto count = static_cast<std::uint64_t>(places.size());
  for (Offset i = 0; i < from.size(); ++i) {
    if (static_cast<std::uint64_t>(from[i]) >= count ||
        static_cast<std::uint64_t>(to[i]) >= count) {
      refuse_query(from[i], to[i], places.size());
    }
    visit(i, places[from[i]].node, places[to[i]]);
  }
}

/// Computes the addresses of the entries for a block of queries before it reads any of them, so
/// that their cache misses overlap.
template <typename Entry, typename Id>
void look_up_in_table(const IndexData& data, Span<Id> from, const Id* to, bool* answers) {
  const auto* const table = reinterpret_cast<const Entry*>(data.table.begin());
  const Offset chains = data.num_chains;
  std::array<const Entry*, kBlock> entries{};
  std::array<Vertex, kBlock> positions{};
  for (Offset first = 0; first < from.size(); first += kBlock) {
    const Span<Id> block(from.begin() + first,
                         from.begin() + std::min(first + kBlock, from.size()));
    for_each_query(data.places, block, to + first, [&](Offset i, Vertex node, const Place& place) {
      entries[i] = table + node * chains + place.chain;
      positions[i] = place.position;
    });
    for (Offset i = 0; i < block.size(); ++i)
      answers[first + i] = *entries[i] <= static_cast<Entry>(positions[i]);
  }
}

/// Answers the queries from position `begin` to `end` that the labels decide, and returns the
/// others. It fetches the labels for a block of queries before it reads any of them.
template <typename Id>
std::vector<OpenQuery> look_up_in_labels(const IndexData& data, const Id* from, const Id* to,
                                         Offset begin, Offset end, bool* answers) {
  std::vector<OpenQuery> open;
  std::array<OpenQuery, kBlock> queries{};
  for (Offset first = begin; first < end; first += kBlock) {
    const Span<Id> block(from + first, from + std::min(first + kBlock, end));
    // The order of the nodes answers half of all pairs, so this does not branch on it.
    Offset count = 0;
    for_each_query(data.places, block, to + first, [&](Offset i, Vertex node, const Place& place) {
      answers[first + i] = node == place.node;
      queries[count] = {node, place.node, static_cast<Vertex>(first + i)};
      count += node < place.node ? 1 : 0;
    });
    for (Offset i = 0; i < count; ++i) {
      for (const Vertex node : {queries[i].from, queries[i].to}) {
        prefetch(&data.labels[node]);
        prefetch(&data.labels[node].subtree_last);
      }
    }
    for (Offset i = 0; i < count; ++i) {
      const Verdict verdict = decide_by_labels(data.labels, queries[i].from, queries[i].to);
      answers[queries[i].position] = verdict == Verdict::kYes;
      if (verdict == Verdict::kUnknown) open.push_back(queries[i]);
    }
  }
  return open;
}

Offset tasks_for(Offset queries) { return (queries + kQueriesPerTask - 1) / kQueriesPerTask; }

template <typename Id>
void answer_with_table(const IndexData& data, Span<Id> from, const Id* to, bool* answers,
                       int threads) {
  parallel_for(tasks_for(from.size()), threads, [&](Offset task) {
    const Offset first = task * kQueriesPerTask;
    const Span<Id> part(from.begin() + first,
                        from.begin() + std::min(first + kQueriesPerTask, from.size()));
    with_entry_type(data.entry_bytes, [&](auto zero) {
      look_up_in_table<decltype(zero)>(data, part, to + first, answers + first);
    });
  });
}

template <typename Id>
void answer_without_table(const IndexData& data, const Id* from, const Id* to, Offset count,
                          bool* answers, int threads) {
  std::vector<std::vector<OpenQuery>> parts(tasks_for(count));
  parallel_for(tasks_for(count), threads, [&](Offset task) {
    const Offset first = task * kQueriesPerTask;
    parts[task] =
        look_up_in_labels(data, from, to, first, std::min(first + kQueriesPerTask, count), answers);
  });
  std::vector<OpenQuery> open;
  for (std::vector<OpenQuery>& part : parts) {
    open.insert(open.end(), part.begin(), part.end());
    part = std::vector<OpenQuery>();
  }
  answer_open_queries(data, std::move(open), answers, threads);
}

template <typename Id>
void answer_all(const IndexData& data, Span<Id> from, Span<Id> to, bool* answers, int threads) {
  if (from.size() != to.size()) throw InputError("the two lists of vertices differ in length");
  if (data.entry_bytes > 0) return answer_with_table(data, from, to.begin(), answers, threads);
  // Taking only so many queries at a time keeps the memory in proportion to the graph.
  const Offset most = std::clamp<Offset>(Offset{2} * data.num_nodes, 1 << 20, kMaxVertices);
  for (Offset first = 0; first < from.size(); first += most) {
    answer_without_table(data, from.begin() + first, to.begin() + first,
                         std::min(most, from.size() - first), answers + first, threads);
  }
}

}  // namespace

ReachabilityIndex::ReachabilityIndex(std::shared_ptr<const IndexData> data)
    : data_(std::move(data)) {}

Vertex ReachabilityIndex::num_vertices() const { return static_cast<Vertex>(data_->places.size()); }

bool ReachabilityIndex::has_table() const { return data_->entry_bytes > 0; }

Offset ReachabilityIndex::num_bytes() const {
  const auto bytes = [](const auto& items) {
    return items.size() * static_cast<Offset>(sizeof items[0]);
  };
  return bytes(data_->places) + bytes(data_->table) + bytes(data_->rows.offsets) +
         bytes(data_->rows.heads) + bytes(data_->labels);
}

bool ReachabilityIndex::reaches(Vertex from, Vertex to) const {
  const IndexData& data = *data_;
  const Span<Vertex> source(&from, &from + 1);
  bool answer = false;
  if (has_table()) {
    with_entry_type(data.entry_bytes, [&](auto zero) {
      look_up_in_table<decltype(zero)>(data, source, &to, &answer);
    });
  } else {
    for_each_query(data.places, source, &to, [&](Offset /*i*/, Vertex node, const Place& place) {
      answer = GuidedSearch(data).reaches(node, place.node);
    });
  }
  return answer;
}

void ReachabilityIndex::reaches(Span<Vertex> from, Span<Vertex> to, bool* answers,
                                int threads) const {
  answer_all(*data_, from, to, answers, threads);
}

void ReachabilityIndex::reaches(Span<Offset> from, Span<Offset> to, bool* answers,
                                int threads) const {
  answer_all(*data_, from, to, answers, threads);
}

}  // namespace dilworth
