/// The contracted graph on which a flow decomposition is worked out.
///
/// A *run* is a maximal path of the input whose inner vertices have one edge in and one edge out.
/// Every walk takes all the edges of a run equally often, so each run is contracted to one *arc*.
/// An edge *counts* if its weight enters the objective.
#pragma once

#include <cstdint>
#include <vector>

#include "dilworth/graph/graph.hpp"
#include "dilworth/graph/paths.hpp"

namespace dilworth {

/// An arc of a `WalkNetwork`, which stands for a run of edges, by its position in `graph.heads()`.
using ContractedArc = Vertex;

/// How often a walk takes each arc, indexed by arc.
using Counts = std::vector<Offset>;

/// An arc of a cycle, and whether the cycle runs along it (1) or against it (-1).
struct Step {
  ContractedArc arc;
  int sign;
};

/// A multigraph in which every arc is on a walk from the one source to the one sink. An arc from
/// the source to an extra start, or from an extra end to the sink, may stand for no edge of the
/// input.
struct WalkNetwork {
  static constexpr Vertex kSource = 0;
  static constexpr Vertex kSink = 1;

  Graph graph;
  /// The tail of each arc.
  std::vector<Vertex> tails;
  /// The arcs into each vertex.
  Paths arcs_into;
  /// The strongly connected component of each vertex. No arc leads to a lower component.
  std::vector<Vertex> component;
  bool has_cycles = false;

  /// The vertices of the input along each arc. An arc that stands for no edge has one vertex.
  Paths routes;
  /// For each arc, its edges that count, from the lightest to the heaviest. `weights` holds their
  /// weights at the same positions, and `scales` the factors of their errors.
  Paths counted;
  std::vector<double> weights;
  std::vector<double> scales;

  /// Whether every solution has to take each arc.
  std::vector<bool> is_required;
  /// The subset constraints, without duplicates. Each is a sorted set of arcs that one walk has to
  /// take, except that the walk may miss `spare_edges` of the subset's edges.
  Paths subsets;
  std::vector<Offset> spare_edges;
  /// How many of a subset's edges each of its arcs stands for, at the positions of `subsets`. It is
  /// 1 throughout a subset that can spare none.
  std::vector<Offset> edges_in_subset;

  ContractedArc num_arcs() const { return static_cast<ContractedArc>(tails.size()); }
  Vertex head(ContractedArc arc) const { return graph.heads()[arc]; }
  ContractedArc first_arc(Vertex v) const { return static_cast<ContractedArc>(graph.offsets()[v]); }
  ContractedArc end_arc(Vertex v) const {
    return static_cast<ContractedArc>(graph.offsets()[v + 1]);
  }
  Vertex tail_component(ContractedArc arc) const { return component[tails[arc]]; }
  Vertex head_component(ContractedArc arc) const { return component[head(arc)]; }
  bool is_cyclic(ContractedArc arc) const { return tail_component(arc) == head_component(arc); }
  Span<double> weights_of(ContractedArc arc) const {
    return {weights.data() + counted.offsets[arc], weights.data() + counted.offsets[arc + 1]};
  }
  Span<double> scales_of(ContractedArc arc) const {
    return {scales.data() + counted.offsets[arc], scales.data() + counted.offsets[arc + 1]};
  }

  Vertex start_of(Step step) const { return step.sign > 0 ? tails[step.arc] : head(step.arc); }
  Vertex end_of(Step step) const { return step.sign > 0 ? head(step.arc) : tails[step.arc]; }
  template <typename Visit>
  void for_each_step_from(Vertex v, const Visit& visit) const {
    for (ContractedArc arc = first_arc(v); arc < end_arc(v); ++arc) visit(Step{arc, 1});
    for (const ContractedArc arc : arcs_into[v]) visit(Step{arc, -1});
  }
};

/// What a decomposition model requires of the edges that count.
enum class EdgeRule : std::uint8_t {
  kFree,      ///< Walks may take or leave any edge.
  kPositive,  ///< Every edge of positive weight is on some walk.
  kExact,     ///< As `kPositive`, and no walk takes an edge of weight 0.
};

struct WalkProblem {
  Graph graph;
  /// The weight of each edge, by its position in `graph.heads()`. It is NaN if it does not count.
  std::vector<double> weights;
  /// The subset constraints. Each lists the positions of edges that one walk has to take.
  Paths subsets;
  /// Where walks may start and end, besides the graph's own sources and sinks.
  std::vector<Vertex> extra_starts;
  std::vector<Vertex> extra_ends;
  EdgeRule rule = EdgeRule::kFree;
  /// The positive factor of each edge's error.
  std::vector<double> scales{};
  /// How many of its distinct edges each subset can spare.
  std::vector<Offset> spare_edges{};
};

/// Contracts the graph of a problem. With `split`, there is a network for each part of the graph
/// that no walk leaves, and otherwise there is at most one.
///
/// Edges that are on no walk are left out. Throws `InfeasibleError` if one of them is required, or
/// if no walk can take all the edges of a subset that spares none. Time O((n + m) log m), and a
/// query of a reachability index for each edge of each subset.
std::vector<WalkNetwork> make_networks(const WalkProblem& problem, bool split);

}  // namespace dilworth
