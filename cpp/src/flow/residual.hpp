/// The residual network of a `PathNetwork` as an ordinary graph, for the textbook flow algorithms.
/// flow/network.hpp defines its nodes and arcs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "flow/network.hpp"

namespace dilworth {

/// The number of a node: 2v for in(v), and 2v + 1 for out(v).
using Node = std::uint32_t;
inline constexpr Node kNoNode = std::numeric_limits<Node>::max();

inline Node in_node(Vertex v) { return 2 * static_cast<Node>(v); }
inline Node out_node(Vertex v) { return in_node(v) + 1; }
inline Vertex vertex_of(Node node) { return static_cast<Vertex>(node / 2); }
inline bool is_out_node(Node node) { return node % 2 != 0; }

/// An arc of the residual network. Pushing flow along it raises or lowers one count of the
/// `PathNetwork`: the flow on an edge, or the spare visits of a vertex.
struct ResidualArc {
  Node to;
  bool lowers;
  std::int32_t* count;

  bool has_capacity() const { return !lowers || *count > 0; }
  void push(std::int32_t amount) const { *count += lowers ? -amount : amount; }
};

class Residual {
 public:
  explicit Residual(PathNetwork& network) : network_(network) {}

  Node num_nodes() const { return in_node(network_.num_vertices()); }

  /// The number of arcs out of a node, with or without capacity. The last one is the vertex arc.
  Arc num_arcs(Node node) const {
    const Vertex v = vertex_of(node);
    const Offset edges =
        is_out_node(node) ? network_.graph.successors(v).size() : network_.in_arcs(v).size();
    return static_cast<Arc>(edges) + 1;
  }

  ResidualArc arc(Node node, Arc i) const {
    const Vertex v = vertex_of(node);
    if (i + 1 == num_arcs(node)) return {node ^ 1U, is_out_node(node), &network_.spare_visits[v]};
    if (is_out_node(node)) {
      const Arc edge = network_.first_out(v) + i;
      return {in_node(network_.head(edge)), false, &network_.flow[edge]};
    }
    const InArc& in = network_.in_arcs(v)[i];
    return {out_node(in.tail), true, &network_.flow[in.arc]};
  }

  /// The excess of an out node, or the deficit of an in node.
  std::int32_t& imbalance(Node node) const {
    return (is_out_node(node) ? network_.ends : network_.starts)[vertex_of(node)];
  }
  bool has_excess(Node node) const { return is_out_node(node) && imbalance(node) > 0; }
  bool has_deficit(Node node) const { return !is_out_node(node) && imbalance(node) > 0; }

  /// Pushes as much as possible along an augmenting path between `first` and `last`. The order of
  /// its arcs does not matter.
  void augment(Node first, const std::vector<ResidualArc>& path, Node last) const {
    std::int32_t amount = std::min(imbalance(first), imbalance(last));
    for (const ResidualArc& step : path) {
      if (step.lowers) amount = std::min(amount, *step.count);
    }
    for (const ResidualArc& step : path) step.push(amount);
    imbalance(first) -= amount;
    imbalance(last) -= amount;
  }

 private:
  PathNetwork& network_;
};

}  // namespace dilworth
