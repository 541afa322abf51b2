#include "dilworth/graph/graph.hpp"

#include <algorithm>
#include <atomic>
#include <string>
#include <utility>

#include "base/memory.hpp"
#include "base/parallel.hpp"
#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/builder.hpp"
#include "graph/row_kernels.hpp"
#include "graph/traversal.hpp"

namespace dilworth {
namespace {

[[noreturn]] void refuse_id(Offset edge, Vertex id, Vertex num_vertices) {
  throw InputError("edge " + std::to_string(edge) + " names vertex " + std::to_string(id) +
                   ", which is out of range for a graph of " + std::to_string(num_vertices) +
                   " vertices");
}

void check_ids(Span<Vertex> ids, Vertex num_vertices, int threads) {
  std::atomic<bool> all_in_range{true};
  parallel_for((ids.size() + kEdgesPerTask - 1) / kEdgesPerTask, threads, [&](Offset task) {
    const Offset first = task * kEdgesPerTask;
    const Offset last = std::min(first + kEdgesPerTask, ids.size());
    if (!row_kernels().all_below({ids.begin() + first, ids.begin() + last}, num_vertices)) {
      all_in_range = false;
    }
  });
  if (all_in_range) return;
  for (Offset i = 0; i < ids.size(); ++i) {
    if (ids[i] < 0 || ids[i] >= num_vertices) refuse_id(i, ids[i], num_vertices);
  }
}

void check_csr(const std::vector<Offset>& offsets, Span<Vertex> heads, int threads) {
  if (offsets.empty() || offsets.front() != 0 || offsets.back() != heads.size() ||
      !std::is_sorted(offsets.begin(), offsets.end())) {
    throw InputError("CSR offsets must rise from 0 to the number of edges");
  }
  const Offset num_vertices = static_cast<Offset>(offsets.size()) - 1;
  check_vertex_count(num_vertices);
  check_ids(heads, static_cast<Vertex>(num_vertices), threads);
}

}  // namespace

void check_vertex_count(Offset count) {
  if (count < 0 || count > kMaxVertices) {
    throw InputError("a graph has between 0 and " + std::to_string(kMaxVertices) +
                     " vertices, not " + std::to_string(count));
  }
  // A cover needs at least this much. A count from a damaged file often asks for far more.
  constexpr Offset kBytesPerVertex = 64;
  require_memory(count, kBytesPerVertex, "vertices");
}

Graph GraphBuilder::adopt_without_repeats(std::vector<Offset> offsets, std::vector<Vertex> heads) {
  const auto num_vertices = static_cast<Vertex>(offsets.size() - 1);
  // A short row is compared with itself, which saves a cache miss for each of its edges.
  constexpr Offset kLongestShortRow = 6;
  std::vector<Vertex> last_tail;
  Poller poller;
  Offset read = 0;
  Offset kept = 0;
  for (Vertex tail = 0; tail < num_vertices; ++tail) {
    const Offset end = offsets[tail + 1];
    poller.tick(1 + end - read);
    if (end - read <= kLongestShortRow) {
      for (const Offset first = kept; read < end; ++read) {
        Offset same = first;
        heads[kept] = heads[read];
        while (heads[same] != heads[kept]) ++same;
        kept += same == kept ? 1 : 0;
      }
    } else if (last_tail.empty()) {
      last_tail = make_array(num_vertices, kNoVertex);
    }
    for (; read < end; ++read) {
      const Vertex head = heads[read];
      if (std::exchange(last_tail[head], tail) != tail) heads[kept++] = head;
    }
    offsets[tail + 1] = kept;
  }
  heads.resize(kept);
  if (kept < read / 2) heads.shrink_to_fit();
  return adopt(std::move(offsets), std::move(heads));
}

Graph::Graph() : Graph({0}, std::vector<Vertex>()) {}

Graph::Graph(std::vector<Offset> offsets, std::vector<Vertex> heads)
    : Graph(std::move(offsets), Span<Vertex>(), nullptr) {
  auto stored = std::make_shared<const std::vector<Vertex>>(std::move(heads));
  heads_ = *stored;
  heads_owner_ = std::move(stored);
}

Graph::Graph(std::vector<Offset> offsets, Span<Vertex> heads, std::shared_ptr<const void> owner)
    : heads_(heads), heads_owner_(std::move(owner)) {
  auto stored = std::make_shared<const std::vector<Offset>>(std::move(offsets));
  offsets_ = *stored;
  offsets_owner_ = std::move(stored);
}

Graph Graph::from_edges(Vertex num_vertices, Span<Vertex> tails, Span<Vertex> heads) {
  check_vertex_count(num_vertices);
  if (tails.size() != heads.size()) {
    throw InputError("there are " + std::to_string(tails.size()) + " tails but " +
                     std::to_string(heads.size()) + " heads");
  }
  check_ids(tails, num_vertices, 1);
  check_ids(heads, num_vertices, 1);
  return GraphBuilder::collect(num_vertices, [&](const auto& visit) {
    for (Offset i = 0; i < tails.size(); ++i) visit(tails[i], heads[i]);
  });
}

Graph Graph::from_edges(Vertex num_vertices, const std::vector<Edge>& edges) {
  check_vertex_count(num_vertices);
  for (const Edge& edge : edges) {
    for (const Vertex id : {edge.tail, edge.head}) {
      if (id < 0 || id >= num_vertices) refuse_id(&edge - edges.data(), id, num_vertices);
    }
  }
  return GraphBuilder::collect(num_vertices, [&](const auto& visit) {
    for (const Edge& edge : edges) visit(edge.tail, edge.head);
  });
}

Graph Graph::from_csr(std::vector<Offset> offsets, std::vector<Vertex> heads) {
  check_csr(offsets, heads, 1);
  return GraphBuilder::adopt_without_repeats(std::move(offsets), std::move(heads));
}

Graph Graph::view(std::vector<Offset> offsets, Span<Vertex> heads,
                  std::shared_ptr<const void> owner, int threads) {
  check_csr(offsets, heads, threads);
  return {std::move(offsets), heads, std::move(owner)};
}

Graph Graph::reversed() const {
  auto [offsets, tails] = GraphBuilder::sort_by_tail(num_vertices(), [this](const auto& visit) {
    for_each_edge(*this, [&](Vertex tail, Vertex head) { visit(head, tail); });
  });
  return {std::move(offsets), std::move(tails)};
}

}  // namespace dilworth
