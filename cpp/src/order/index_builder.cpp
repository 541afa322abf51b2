/// Chooses the form of a reachability index, and builds it.
///
/// The levels of the graph (see levels.hpp) bound its width from below in O(n + m) time. The width
/// itself is found only if a table for that bound would be acceptable.
///
/// A table is acceptable if it is within the limit that the caller gave. Without such a limit, it
/// must be within the default limit, and either be small or be likely to pay for itself: a sample
/// of queries to the labels must show that their searches would cost more than filling it.
#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/memory.hpp"
#include "base/random.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "graph/derived.hpp"
#include "order/chain_table.hpp"
#include "order/guided_search.hpp"
#include "order/levels.hpp"

namespace dilworth {
namespace {

/// Returns a lower bound on the bytes of the table. The depths take a pass over the edges, so they
/// are left out where the heights already exceed `limit`, or where the solver takes little longer.
Offset least_table_bytes(const Graph& nodes, Offset limit) {
  constexpr Offset kDenseDegree = 32;
  const Offset n = nodes.num_vertices();
  const Offset by_heights = n * largest_level(heights_of(nodes));
  if (by_heights > limit || nodes.num_edges() > kDenseDegree * n) return by_heights;
  return std::max(by_heights, n * largest_level(depths_of(nodes)));
}

/// Returns the bytes of a table that takes about as long to fill as the index without one takes to
/// search for a few queries for each node, or `limit` if that is less.
///
/// Half of the sample are random pairs. The other half are the ends of random walks, because in a
/// wide graph few random pairs are joined by a path, and those are the queries that need a search.
Offset table_bytes_worth_filling(const IndexData& data, Offset limit) {
  constexpr int kSamples = 256;
  constexpr int kLongestWalk = 64;
  constexpr Offset kQueriesPerNode = 4;
  constexpr Offset kTableBytesPerStep = 16;
  const Offset bytes_per_sampled_step =
      1 + kTableBytesPerStep * kQueriesPerNode * data.num_nodes / kSamples;
  const Offset enough = limit / bytes_per_sampled_step;
  Random random(0, 0);
  GuidedSearch search(data);
  Offset steps = 0;
  for (int sample = 0; sample < kSamples && steps <= enough; ++sample) {
    const Vertex from = random.below(data.num_nodes);
    Vertex to = sample % 2 == 0 ? random.below(data.num_nodes) : from;
    for (int left = sample % 2 * (1 + random.below(kLongestWalk)); left > 0; --left) {
      const Span<Vertex> row = data.rows.successors(to);
      if (row.empty()) break;
      to = row[random.below(static_cast<Vertex>(std::min<Offset>(row.size(), kMaxVertices)))];
    }
    search.reaches(from, to, enough - steps);
    steps += search.steps();
  }
  return std::min(limit, steps * bytes_per_sampled_step);
}

IndexData with_labels(const Graph& nodes, int threads) {
  IndexData data;
  data.num_nodes = nodes.num_vertices();
  data.rows = {nodes.offsets(), nodes.heads()};
  data.storage.keep_alive(std::make_shared<Graph>(nodes));
  data.labels = data.storage.keep(label_nodes(nodes, threads));
  return data;
}

}  // namespace

ReachabilityIndex::ReachabilityIndex(const Graph& graph, const IndexOptions& options) {
  // A table is small if it is within either of these.
  constexpr Offset kSmallBytes = Offset{1} << 24;
  constexpr Offset kSmallBytesPerNodeAndEdge = 128;
  constexpr Offset kBytesPerVertex = 100;

  expect_to_reuse(kBytesPerVertex * graph.num_vertices());
  Recorder recorder;
  const AcyclicView view(graph, true, recorder);
  const Graph nodes = on_ranks(view.dag(), view.ranking(), options.threads);
  const Offset limit = table_limit(options, nodes.num_vertices());
  const Offset small =
      std::max(kSmallBytes, kSmallBytesPerNodeAndEdge * (nodes.num_vertices() + nodes.num_edges()));

  std::optional<IndexData> labelled;
  std::optional<Offset> worth_filling = options.max_table_bytes;
  const auto is_acceptable = [&](Offset bytes, Offset cheap) {
    if (bytes > limit) return false;
    if (bytes <= cheap) return true;
    if (!worth_filling) {
      labelled = with_labels(nodes, options.threads);
      worth_filling = table_bytes_worth_filling(*labelled, limit);
    }
    return bytes <= *worth_filling;
  };
  std::optional<ChainTable> table;
  if (limit > 0 && is_acceptable(least_table_bytes(nodes, limit), small)) {
    labelled.reset();
    table.emplace(view, options.threads);
    // Beside the time that the width has now taken, a somewhat larger table is cheap too.
    if (!is_acceptable(table->num_bytes(), 3 * small)) table.reset();
  }

  auto data = std::make_shared<IndexData>();
  if (table) {
    labelled.reset();
    table->fill(nodes, *data);
  } else {
    *data = labelled ? std::move(*labelled) : with_labels(nodes, options.threads);
  }
  std::vector<Place> places = make_array<Place>(graph.num_vertices());
  for (Vertex v = 0; v < graph.num_vertices(); ++v)
    places[v] = table ? table->places()[view.rank_of(v)] : Place{view.rank_of(v), 0, 0};
  data->places = data->storage.keep(std::move(places));
  data_ = std::move(data);
}

}  // namespace dilworth
