#include "dilworth/walks/dominators.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/poller.hpp"
#include "dilworth/base/errors.hpp"
#include "graph/derived.hpp"

namespace dilworth {
namespace {

/// Inside this class a vertex goes by its number in the preorder of a depth-first search.
class LengauerTarjan {
 public:
  LengauerTarjan(const Graph& graph, Vertex root) : number_of_(graph.num_vertices(), kNoVertex) {
    search(graph, root);
    const auto count = static_cast<Vertex>(vertex_of_.size());
    semi_ = identity(count);
    lowest_ = identity(count);
    ancestor_.assign(count, kNoVertex);
    dominator_.assign(count, 0);
    find_semidominators(graph.reversed());
    for (Vertex v = 1; v < count; ++v) {
      if (dominator_[v] != semi_[v]) dominator_[v] = dominator_[dominator_[v]];
    }
  }

  std::vector<Vertex> by_id() const {
    std::vector<Vertex> result(number_of_.size(), kNoVertex);
    for (std::size_t v = 0; v < vertex_of_.size(); ++v)
      result[vertex_of_[v]] = vertex_of_[dominator_[v]];
    return result;
  }

 private:
  void search(const Graph& graph, Vertex root) {
    std::vector<std::pair<Vertex, Vertex>> pending{{root, 0}};
    while (!pending.empty()) {
      const auto [vertex, parent] = pending.back();
      pending.pop_back();
      if (number_of_[vertex] != kNoVertex) continue;
      number_of_[vertex] = static_cast<Vertex>(vertex_of_.size());
      vertex_of_.push_back(vertex);
      parent_.push_back(parent);
      for (const Vertex next : graph.successors(vertex)) {
        if (number_of_[next] == kNoVertex) pending.emplace_back(next, number_of_[vertex]);
      }
      poller_.tick(1 + graph.successors(vertex).size());
    }
  }

  /// Leaves in `dominator_` either the semidominator, or a vertex with the same dominator.
  void find_semidominators(const Graph& reversed) {
    std::vector<Vertex> first_waiting(semi_.size(), kNoVertex);
    std::vector<Vertex> next_waiting(semi_.size());
    for (auto v = static_cast<Vertex>(semi_.size()) - 1; v > 0; --v) {
      for (const Vertex tail : reversed.successors(vertex_of_[v])) {
        if (number_of_[tail] != kNoVertex)
          semi_[v] = std::min(semi_[v], semi_[lowest_above(number_of_[tail])]);
        poller_.tick(4);
      }
      next_waiting[v] = std::exchange(first_waiting[semi_[v]], v);
      const Vertex parent = ancestor_[v] = parent_[v];
      for (Vertex& w = first_waiting[parent]; w != kNoVertex; w = next_waiting[w]) {
        const Vertex lowest = lowest_above(w);
        dominator_[w] = semi_[lowest] < semi_[w] ? lowest : parent;
      }
    }
  }

  /// The vertex with the least semidominator from v up to, and without, its root in the forest.
  Vertex lowest_above(Vertex v) {
    if (ancestor_[v] == kNoVertex) return v;
    for (Vertex u = v; ancestor_[ancestor_[u]] != kNoVertex; u = ancestor_[u]) trail_.push_back(u);
    for (; !trail_.empty(); trail_.pop_back()) {
      const Vertex u = trail_.back();
      const Vertex above = ancestor_[u];
      if (semi_[lowest_[above]] < semi_[lowest_[u]]) lowest_[u] = lowest_[above];
      ancestor_[u] = ancestor_[above];
    }
    return lowest_[v];
  }

  std::vector<Vertex> number_of_;
  std::vector<Vertex> vertex_of_;
  std::vector<Vertex> parent_;
  std::vector<Vertex> semi_;
  std::vector<Vertex> lowest_;
  std::vector<Vertex> ancestor_;
  std::vector<Vertex> dominator_;
  std::vector<Vertex> trail_;
  Poller poller_;
};

}  // namespace

std::vector<Vertex> immediate_dominators(const Graph& graph, Vertex root) {
  if (root < 0 || root >= graph.num_vertices())
    throw InputError("the root, vertex " + std::to_string(root) + ", does not exist");
  return LengauerTarjan(graph, root).by_id();
}

}  // namespace dilworth
