#include "cover/acyclic_view.hpp"

#include <cstdint>
#include <utility>

#include "base/vectors.hpp"
#include "dilworth/base/errors.hpp"

namespace dilworth {

AcyclicView::AcyclicView(const Graph& graph, bool allow_cycles, Recorder& recorder,
                         const Order& order)
    : graph_(graph) {
  try {
    ranking_ = order(graph);
  } catch (const CycleError&) {
    if (!allow_cycles) throw;
    condensation_ = condense(graph);
    recorder.end_phase("condense");
    ranking_ = order(condensation_->dag);
  }
  recorder.end_phase("order");
}

Paths AcyclicView::paths_on_ranks(const Paths& walks) const {
  Paths paths;
  for (Offset i = 0; i < walks.size(); ++i) {
    Vertex last = kNoVertex;
    for (const Vertex v : walks[i]) {
      if (std::exchange(last, rank_of(v)) != rank_of(v)) paths.vertices.push_back(last);
    }
    paths.close_path();
  }
  return paths;
}

std::vector<Vertex> AcyclicView::vertices_of(const std::vector<Vertex>& ranks) const {
  std::vector<std::uint8_t> wanted(dag().num_vertices(), 0);
  for (const Vertex r : ranks) wanted[ranking_.order[r]] = 1;
  if (!condensation_)
    return numbers_where(graph_.num_vertices(), [&](Vertex v) { return wanted[v] != 0; });
  std::vector<Vertex> vertices;
  vertices.reserve(ranks.size());
  for (Vertex v = 0; v < graph_.num_vertices(); ++v) {
    if (std::exchange(wanted[condensation_->component[v]], 0) != 0) vertices.push_back(v);
  }
  return vertices;
}

}  // namespace dilworth
