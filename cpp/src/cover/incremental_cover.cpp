#include "dilworth/cover/incremental_cover.hpp"

#include <string>
#include <utility>

#include "base/recorder.hpp"
#include "dilworth/base/errors.hpp"
#include "flow/decomposition.hpp"
#include "graph/builder.hpp"
#include "published/progressive_flow.hpp"

namespace dilworth {

/// Path ids serve only to thin the edges out to k a vertex, and each addition may spend O(k) or
/// more on them. So they are kept only while the graph has more than k n edges. Getting them back
/// means adding every vertex again, which waits for a few times as many edges, so that the total
/// time stays O(k^2 n + m).
struct IncrementalCover::State {
  void add(Span<Vertex> tails) {
    constexpr Offset kDensityForIds = 4;
    predecessors.vertices.insert(predecessors.vertices.end(), tails.begin(), tails.end());
    predecessors.close_path();
    const Offset degree = static_cast<Offset>(predecessors.vertices.size()) / predecessors.size();
    const Offset width = progress.flow().num_paths();
    if (degree < width) progress.drop_ids();
    if (!progress.ids() && degree > kDensityForIds * width) progress = {};
    for (Vertex v = progress.flow().num_vertices(); v < predecessors.size(); ++v) {
      progress.add(predecessors[v], [](Vertex u) { return u; });
    }
  }

  ProgressiveFlow<BackLinks> progress;
  /// Entry v lists the predecessors of v.
  Paths predecessors;
};

IncrementalCover::IncrementalCover() : state_(std::make_unique<State>()) {}
IncrementalCover::~IncrementalCover() = default;
IncrementalCover::IncrementalCover(IncrementalCover&& other) noexcept = default;
IncrementalCover& IncrementalCover::operator=(IncrementalCover&& other) noexcept = default;

const IncrementalCover::State& IncrementalCover::state() const {
  if (!state_) throw Error("the incremental cover was moved from, or ran out of memory");
  return *state_;
}

Vertex IncrementalCover::add(Span<Vertex> predecessors) {
  const Vertex v = num_vertices();
  if (v == kMaxVertices) check_vertex_count(Offset{v} + 1);
  for (const Vertex u : predecessors) {
    if (u < 0 || u >= v) throw InputError("vertex " + std::to_string(u) + " has not been added");
  }
  // A step that runs out of memory cannot be undone, so it takes the state with it.
  std::unique_ptr<State> held = std::move(state_);
  held->add(predecessors);
  state_ = std::move(held);
  return v;
}

Vertex IncrementalCover::num_vertices() const { return state().progress.flow().num_vertices(); }

Vertex IncrementalCover::width() const { return state().progress.flow().num_paths(); }

PathCover IncrementalCover::cover() const {
  Recorder recorder;
  auto [network, cut, is_from_sweep] = state().progress.flow().minimum_flow(false);
  Paths paths = decompose(network);
  recorder.end_phase("decompose");
  return {std::move(paths), cut.antichain(), std::move(recorder).finish("k2")};
}

Graph IncrementalCover::graph() const {
  return GraphBuilder::collect(num_vertices(), [this](const auto& visit) {
    for (Vertex v = 0; v < num_vertices(); ++v) {
      for (const Vertex u : state_->predecessors[v]) visit(u, v);
    }
  });
}

}  // namespace dilworth
