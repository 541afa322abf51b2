#include "order/chain_table.hpp"

#include <algorithm>
#include <limits>

#include "base/compiler.hpp"
#include "base/memory.hpp"
#include "base/poller.hpp"
#include "cover/solve.hpp"
#include "graph/edge_buffer.hpp"
#include "variants/chains.hpp"

namespace dilworth {
namespace {

/// Sets `row` to the elementwise minimum of itself and `other`. The compiler vectorises the loop
/// for the instruction set of the function that it is inlined into.
template <typename Entry>
inline void merge_rows_plain(Entry* __restrict row, const Entry* __restrict other, Vertex size) {
  for (Vertex i = 0; i < size; ++i) row[i] = std::min(row[i], other[i]);
}

#ifdef DILWORTH_X86_KERNELS
template <typename Entry>
__attribute__((target("avx2"))) void merge_rows_avx2(Entry* row, const Entry* other, Vertex size) {
  merge_rows_plain(row, other, size);
}
#endif

template <typename Entry>
auto fastest_merge_rows() -> void (*)(Entry*, const Entry*, Vertex) {
#ifdef DILWORTH_X86_KERNELS
  if (__builtin_cpu_supports("avx2")) return merge_rows_avx2<Entry>;
#endif
  return merge_rows_plain<Entry>;
}

}  // namespace

ChainTable::ChainTable(const AcyclicView& view, int threads) {
  Recorder recorder;
  const PathNetwork network = solve(view, threads, recorder).network;
  num_chains_ = network.value();
  std::vector<Vertex> length(num_chains_, 0);
  places_.reserve(network.num_vertices());
  for (const Vertex chain : assign_chains(network)) {
    const Vertex position = length[chain]++;
    places_.push_back({static_cast<Vertex>(places_.size()), chain, position});
    // The greatest value of an entry means "none", so it cannot be a position.
    if (position == std::numeric_limits<std::uint8_t>::max())
      entry_bytes_ = std::max(entry_bytes_, 2);
    if (position == std::numeric_limits<std::uint16_t>::max()) entry_bytes_ = 4;
  }
}

Offset table_limit(const IndexOptions& options, Vertex num_nodes) {
  if (options.max_table_bytes) return *options.max_table_bytes;
  const Offset allowance = std::max(Offset{1} << 30, Offset{256} * num_nodes);
  return static_cast<Offset>(std::min(static_cast<double>(allowance), memory_limit() / 4));
}

Graph ChainTable::fill(const Graph& nodes, IndexData& data) const {
  require_memory(num_bytes(), 1, "bytes of the table");
  EdgeBuffer reduction;
  with_entry_type(entry_bytes_, [&](auto zero) {
    using Entry = decltype(zero);
    const auto merge_rows = fastest_merge_rows<Entry>();
    std::vector<Entry> table =
        make_array(num_bytes() / entry_bytes_, std::numeric_limits<Entry>::max());
    Poller poller;
    for (Vertex u = nodes.num_vertices() - 1; u >= 0; --u) {
      Entry* const row = table.data() + Offset{u} * num_chains_;
      // The successors come in topological order. If an earlier one reaches v, the edge to v is
      // transitive, and the row of v adds nothing.
      for (const Vertex v : nodes.successors(u)) {
        if (row[places_[v].chain] <= static_cast<Entry>(places_[v].position)) continue;
        merge_rows(row, table.data() + Offset{v} * num_chains_, num_chains_);
        reduction.add(u, v);
        poller.tick(num_chains_ / 8);
      }
      row[places_[u].chain] = static_cast<Entry>(places_[u].position);
      poller.tick(1 + nodes.successors(u).size());
    }
    const auto* const bytes =
        reinterpret_cast<const std::uint8_t*>(data.storage.keep(std::move(table)).begin());
    data.table = {bytes, bytes + num_bytes()};
  });
  data.num_nodes = nodes.num_vertices();
  data.num_chains = num_chains_;
  data.entry_bytes = entry_bytes_;
  return reduction.to_graph(nodes.num_vertices());
}

}  // namespace dilworth
