/// The residual arcs of a `PathNetwork` as an ordinary graph, for solvers that need no more.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "flow/network.hpp"

namespace dilworth {

/// Twice the vertex, plus 1 for its out node.
using Node = std::uint32_t;

inline Node in_node(Vertex v) { return 2 * static_cast<Node>(v); }
inline Node out_node(Vertex v) { return in_node(v) + 1; }
inline Vertex vertex_of(Node node) { return static_cast<Vertex>(node / 2); }
inline bool is_out_node(Node node) { return node % 2 != 0; }

/// A residual arc, with the count of the network that a token changes by taking it.
struct Move {
  Node to;
  bool lowers;
  std::int32_t* count;

  bool is_open() const { return !lowers || *count > 0; }
  void take(std::int32_t amount) const { *count += lowers ? -amount : amount; }
};

class Residual {
 public:
  explicit Residual(PathNetwork& network) : network_(network) {}

  Node num_nodes() const { return in_node(network_.num_vertices()); }

  /// Open or not. The last one leads to the other node of the same vertex.
  Arc num_moves(Node node) const {
    const Vertex v = vertex_of(node);
    const Offset edges =
        is_out_node(node) ? network_.graph.successors(v).size() : network_.in_arcs(v).size();
    return static_cast<Arc>(edges) + 1;
  }

  Move move(Node node, Arc i) const {
    const Vertex v = vertex_of(node);
    if (i + 1 == num_moves(node)) return {node ^ 1U, is_out_node(node), &network_.spare_visits[v]};
    if (is_out_node(node)) {
      const Arc arc = network_.first_out(v) + i;
      return {in_node(network_.head(arc)), false, &network_.flow[arc]};
    }
    const InArc& in = network_.in_arcs(v)[i];
    return {out_node(in.tail), true, &network_.flow[in.arc]};
  }

  /// The tokens on an out node, or the slots on an in node.
  std::int32_t& stock(Node node) const {
    return (is_out_node(node) ? network_.ends : network_.starts)[vertex_of(node)];
  }
  bool has_token(Node node) const { return is_out_node(node) && stock(node) > 0; }
  bool has_slot(Node node) const { return !is_out_node(node) && stock(node) > 0; }

  /// Uses up as many as it can of the stocks at the two ends of `moves`, which are in any order.
  void augment(Node first, const std::vector<Move>& moves, Node last) const {
    std::int32_t amount = std::min(stock(first), stock(last));
    for (const Move& step : moves) {
      if (step.lowers) amount = std::min(amount, *step.count);
    }
    for (const Move& step : moves) step.take(amount);
    stock(first) -= amount;
    stock(last) -= amount;
  }

 private:
  PathNetwork& network_;
};

}  // namespace dilworth
