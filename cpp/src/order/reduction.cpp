#include "order/reduction.hpp"

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/poller.hpp"
#include "base/vectors.hpp"
#include "graph/builder.hpp"
#include "graph/derived.hpp"
#include "graph/rows.hpp"
#include "order/chain_table.hpp"
#include "order/landmarks.hpp"
#include "order/levels.hpp"

namespace dilworth {
namespace {

/// The sweeps run in at most this many rounds, from the last rows to the first, so that later
/// rounds need not read the edges that earlier ones found to be transitive.
constexpr Offset kMostRounds = 8;
constexpr Offset kLeastBlocksPerRound = 8;

Offset blocks_per_round(Offset blocks) {
  return std::max(kLeastBlocksPerRound, (blocks + kMostRounds - 1) / kMostRounds);
}

}  // namespace

Reducer::Reducer(Graph nodes, int threads)
    : nodes_(std::move(nodes)),
      threads_(threads),
      states_(make_array(nodes_.num_edges(), State::kKept)) {
  const std::vector<Vertex> depth = depths_of(nodes_);
  const std::vector<Vertex> height = heights_of(nodes_);
  least_width_ = std::max(largest_level(depth), largest_level(height));
  std::vector<Vertex> last_predecessor = make_array<Vertex>(nodes_.num_vertices());
  for_each_arc(nodes_, [&](Vertex u, Offset edge) { last_predecessor[nodes_.heads()[edge]] = u; });

  open_rows_.reserve(nodes_.num_vertices());
  Poller poller;
  for (Vertex u = nodes_.num_vertices() - 1; u >= 0; --u) {
    const Span<Vertex> row = nodes_.successors(u);
    poller.tick(1 + row.size());
    if (row.size() < 2) continue;
    State* const states = &states_[nodes_.offsets()[u]];
    Vertex least_depth = depth[row.front()];
    Vertex last = kNoVertex;
    for (Offset i = 1; i < row.size(); ++i) {
      // An earlier successor that reaches v is shallower and taller than v, and is no later than
      // the last predecessor of v.
      const Vertex v = row[i];
      if (v == row[i - 1]) {
        states[i] = State::kTransitive;
      } else if (least_depth < depth[v] && height[row.front()] > height[v] &&
                 row.front() <= last_predecessor[v]) {
        states[i] = State::kOpen;
        last = v;
      }
      least_depth = std::min(least_depth, depth[v]);
    }
    if (last != kNoVertex) open_rows_.push_back({u, row.front(), last});
  }
}

Offset Reducer::num_blocks() const {
  return (static_cast<Offset>(open_rows_.size()) + Sweep::kLanes - 1) / Sweep::kLanes;
}

/// Returns the rows of one sweep.
Span<Reducer::OpenRow> Reducer::block(Offset number) const {
  const Offset end = std::min((number + 1) * Sweep::kLanes, static_cast<Offset>(open_rows_.size()));
  return {open_rows_.data() + number * Sweep::kLanes, open_rows_.data() + end};
}

/// Calls `visit(head, state)` for each open edge of a row, and lets it change the state.
template <typename Visit>
void Reducer::for_each_open_edge(Vertex tail, const Visit& visit) {
  for (Offset edge = nodes_.offsets()[tail], end = nodes_.offsets()[tail + 1]; edge < end; ++edge) {
    if (states_[edge] == State::kOpen) visit(nodes_.heads()[edge], states_[edge]);
  }
}

/// Splits the open rows into parts, and calls `task(rows)` for each of them in parallel.
template <typename Task>
void Reducer::for_each_part(const Task& task) {
  constexpr Offset kLeastRowsPerPart = 4096;
  constexpr Offset kMostParts = 64;
  const auto count = static_cast<Offset>(open_rows_.size());
  const Offset parts = std::min(1 + count / kLeastRowsPerPart, kMostParts);
  parallel_for(parts, threads_, [&](Offset part) {
    task(Span<OpenRow>(open_rows_.data() + count * part / parts,
                       open_rows_.data() + count * (part + 1) / parts));
  });
}

/// Removes the rows that are no longer open, and updates the last open head of the others.
void Reducer::update_open_rows() {
  Poller poller;
  for (OpenRow& row : open_rows_) {
    row.last = kNoVertex;
    for_each_open_edge(row.tail, [&](Vertex head, State /*state*/) { row.last = head; });
    poller.tick(nodes_.successors(row.tail).size());
  }
  erase_if(open_rows_, [](const OpenRow& row) { return row.last == kNoVertex; });
}

void Reducer::decide_by_searches() {
  constexpr Offset kStepsToPrepare = 4;  // For each edge of a row that is left to a sweep.
  constexpr Offset kSweepStepsPerStep = 4;
  for_each_part([&](Span<OpenRow> part) {
    VertexSet reached(nodes_.num_vertices());
    SearchCredit credit;
    Poller poller;
    for (const OpenRow& row : part) {
      const Offset share = rows().steps_between(row.first, row.last) / Sweep::kLanes;
      const Offset worth =
          kStepsToPrepare * nodes_.successors(row.tail).size() + share / kSweepStepsPerStep;
      credit.try_search(worth, [&](Offset limit) {
        const Offset steps = search_from(row, reached, limit);
        poller.tick(steps);
        return steps;
      });
    }
  });
  update_open_rows();
}

/// Searches breadth first from each successor in turn, until every open head is reached or passed.
/// Returns the number of steps. If that exceeds `limit`, some edges may still be open.
Offset Reducer::search_from(const OpenRow& row, VertexSet& reached, Offset limit) {
  const Span<Vertex> heads = nodes_.successors(row.tail);
  const State* const states = &states_[nodes_.offsets()[row.tail]];
  Offset last_open = heads.size() - 1;
  const auto is_wanted = [&](Offset i) {
    return states[i] == State::kOpen && !reached.contains(heads[i]);
  };
  Offset steps = 0;
  Offset expanded = 0;
  for (Offset i = 0; i < last_open && steps <= limit; ++i) {
    if (reached.contains(heads[i])) continue;
    for (Vertex node = heads[i]; steps <= limit; node = reached.members()[expanded++]) {
      while (last_open > i && !is_wanted(last_open)) --last_open;
      if (last_open == i) break;
      ++steps;
      for (const Vertex next : nodes_.successors(node)) {
        if (next > heads[last_open]) break;
        reached.insert(next);
        ++steps;
      }
      if (expanded == reached.members().size()) break;
    }
  }
  const State if_unreached = steps <= limit ? State::kKept : State::kOpen;
  for_each_open_edge(row.tail, [&](Vertex head, State& state) {
    state = reached.contains(head) ? State::kTransitive : if_unreached;
  });
  reached.clear();
  return steps;
}

void Reducer::decide_by_landmarks() {
  const Landmarks landmarks(rows(), threads_);
  for_each_part([&](Span<OpenRow> part) {
    Poller poller;
    for (const OpenRow& row : part) {
      State* state = &states_[nodes_.offsets()[row.tail]];
      std::uint64_t after_earlier_heads = 0;
      for (const Vertex v : nodes_.successors(row.tail)) {
        if (*state == State::kOpen && (after_earlier_heads & landmarks.before(v)) != 0)
          *state = State::kTransitive;
        after_earlier_heads |= landmarks.after(v);
        ++state;
      }
      poller.tick(nodes_.successors(row.tail).size());
    }
  });
  update_open_rows();
}

/// Decides the rows of a block, with a lane for each, and returns the number of steps.
Offset Reducer::sweep_from(Span<OpenRow> block, Sweep& sweep) {
  Vertex first = kMaxVertices;
  for (const OpenRow& row : block) first = std::min(first, row.first);
  sweep.reset(first);
  Offset steps = 0;
  for (int lane = 0; lane < block.size(); ++lane) {
    const OpenRow& row = block[lane];
    const State* state = &states_[nodes_.offsets()[row.tail]];
    for (const Vertex head : nodes_.successors(row.tail)) {
      if (head < row.last && *state != State::kTransitive) sweep.start_at(lane, head);
      if (*state++ == State::kOpen) sweep.ask_about(lane, head);
      steps += 2;
    }
  }
  steps += sweep.run();
  for (int lane = 0; lane < block.size(); ++lane) {
    for_each_open_edge(block[lane].tail, [&](Vertex head, State& state) {
      state = sweep.has_reached(lane, head) ? State::kTransitive : State::kKept;
    });
  }
  return steps;
}

/// Puts the rows that span about as many nodes together, within each round. Otherwise a few rows
/// with a long edge would each make a sweep long.
void Reducer::group_rows_by_span() {
  constexpr Vertex kShortSpan = 4 * Sweep::kLanes;
  const auto magnitude = [](const OpenRow& row) {
    int digits = 0;
    for (Vertex span = (row.last - row.first) / kShortSpan; span > 0; span /= 8) ++digits;
    return digits;
  };
  const auto per_round = static_cast<std::size_t>(blocks_per_round(num_blocks()) * Sweep::kLanes);
  for (std::size_t begin = 0; begin < open_rows_.size(); begin += per_round) {
    OpenRow* const first = open_rows_.data() + begin;
    std::vector<OpenRow> round(first, first + std::min(per_round, open_rows_.size() - begin));
    sort_by_small_key(round, 8, magnitude);  // No span has eight digits.
    std::copy(round.begin(), round.end(), first);
    InterruptScope::poll();
  }
}

Offset Reducer::estimate_sweep_steps(Offset few) {
  constexpr Offset kMostSamples = 8;
  constexpr Offset kBlocksPerSample = 32;
  group_rows_by_span();
  const Offset blocks = num_blocks();
  Offset bound = 0;
  for (Offset i = 0; i < blocks; ++i) {
    Vertex first = kMaxVertices;
    Vertex last = 0;
    for (const OpenRow& row : block(i)) {
      first = std::min(first, row.first);
      last = std::max(last, row.last);
    }
    bound += rows().steps_between(first, last);
  }
  if (bound <= few) return bound;

  // An odd number of samples does not fall on the same place in each round.
  const Offset samples = std::min(blocks / kBlocksPerSample, kMostSamples) | 1;
  std::atomic<Offset> steps{0};
  for_each_sweep(rows(), samples, threads_, [&](Sweep& sweep, Offset i) {
    steps += sweep_from(block(blocks * (2 * i + 1) / (2 * samples)), sweep);
  });
  update_open_rows();
  return steps / samples * (blocks - samples);
}

void Reducer::decide_by_sweeps() {
  constexpr Offset kEdgesPerDropWorthACopy = 8;
  group_rows_by_span();
  const Offset blocks = num_blocks();
  const Offset per_round = blocks_per_round(blocks);
  for (Offset done = 0; done < blocks; done += per_round) {
    const Offset transitive = std::count(states_.begin(), states_.end(), State::kTransitive);
    if (transitive * kEdgesPerDropWorthACopy > nodes_.num_edges()) drop_transitive_edges();
    for_each_sweep(rows(), std::min(per_round, blocks - done), threads_,
                   [&](Sweep& sweep, Offset i) { sweep_from(block(done + i), sweep); });
  }
  open_rows_.clear();
}

void Reducer::drop_transitive_edges() {
  const Offset transitive = std::count(states_.begin(), states_.end(), State::kTransitive);
  if (transitive == 0) return;
  std::vector<Offset> offsets = make_array<Offset>(nodes_.offsets().size());
  std::vector<Vertex> heads = make_array<Vertex>(nodes_.num_edges() - transitive + 1);
  Offset kept = 0;
  Poller poller;
  for (Vertex u = 0; u < nodes_.num_vertices(); ++u) {
    for (Offset edge = nodes_.offsets()[u], end = nodes_.offsets()[u + 1]; edge < end; ++edge) {
      const State state = states_[kept] = states_[edge];
      heads[kept] = nodes_.heads()[edge];
      kept += state == State::kTransitive ? 0 : 1;
    }
    offsets[u + 1] = kept;
    poller.tick(1 + nodes_.successors(u).size());
  }
  heads.pop_back();
  states_.resize(kept);
  nodes_ = GraphBuilder::adopt(std::move(offsets), std::move(heads));
}

Graph Reducer::finish() && {
  drop_transitive_edges();
  return std::move(nodes_);
}

namespace {

/// Finds the reduction by filling a table, where that is cheaper than sweeps. All costs are rough,
/// and are in steps of a sweep.
class TableOption {
 public:
  TableOption(const AcyclicView& view, const IndexOptions& options)
      : view_(view), options_(options) {}

  /// Returns the reduction of `nodes`, unless it would cost more than `steps`. It finds the width
  /// only if a table for `least_width` chains would be cheap enough.
  std::optional<Graph> reduce(const Graph& nodes, Vertex least_width, Offset steps) {
    constexpr Offset kSolverStepsPerNode = 48;
    constexpr Offset kTableBytesPerStep = 4;
    const Offset n = nodes.num_vertices();
    if (!table_) steps -= kSolverStepsPerNode * n;
    const Offset most_bytes =
        std::min(table_limit(options_, nodes.num_vertices()), kTableBytesPerStep * steps);
    if (!table_ && least_width * n < most_bytes) table_.emplace(view_, options_.threads);
    if (!table_ || table_->num_bytes() > most_bytes) return std::nullopt;
    IndexData unused;
    return table_->fill(nodes, unused);
  }

 private:
  const AcyclicView& view_;
  const IndexOptions& options_;
  std::optional<ChainTable> table_;
};

}  // namespace

Graph reduce_on_ranks(const AcyclicView& view, const IndexOptions& options) {
  // These are in steps of a sweep: the least that a `Reducer` spends on each edge, and the cost for
  // each node and edge above which landmarks are worth trying.
  constexpr Offset kLeastStepsPerEdge = 3;
  constexpr Offset kFewSteps = 8;

  Graph nodes = on_ranks(view.dag(), view.ranking(), options.threads);
  const Offset few_steps = kFewSteps * (nodes.num_vertices() + nodes.num_edges());
  TableOption table(view, options);
  if (auto reduction = table.reduce(nodes, largest_level(heights_of(nodes)),
                                    kLeastStepsPerEdge * nodes.num_edges())) {
    return *reduction;
  }

  Reducer reducer(std::move(nodes), options.threads);
  reducer.decide_by_searches();
  Offset steps = reducer.estimate_sweep_steps(few_steps);
  if (steps > few_steps) {
    reducer.decide_by_landmarks();
    steps = reducer.estimate_sweep_steps(few_steps);
  }
  if (auto reduction = table.reduce(reducer.nodes(), reducer.least_width(), steps))
    return *reduction;
  reducer.decide_by_sweeps();
  return std::move(reducer).finish();
}

}  // namespace dilworth
