#include "published/lemon.hpp"

#include "dilworth/base/errors.hpp"

#ifdef DILWORTH_HAS_LEMON

// The solvers need no part of LEMON's binary, whose name differs between distributions, but for the
// one constant below. A namespace of their own keeps them apart from a LEMON that the caller links.
#define LEMON_ONLY_TEMPLATES
#define lemon dilworth_lemon
#include <lemon/maps.h>
// As released, the next header uses the maps without including them.
#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
#include <lemon/cycle_canceling.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/static_graph.h>

#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "base/abandonable.hpp"
#include "base/poller.hpp"
#include "flow/residual.hpp"

double lemon::Tolerance<double>::def_epsilon = 1e-10;  // As in LEMON.

namespace dilworth {
namespace {

using Digraph = lemon::StaticDigraph;

/// The network in LEMON's numbering: the source, the nodes in order, and the sink. Arcs must be
/// added in increasing order of their tails.
struct Problem {
  explicit Problem(const PathNetwork& network) : sink(node(in_node(network.num_vertices()))) {
    // LEMON counts in int, and its solvers add a reverse arc for each arc and two for each node.
    const Offset most_arcs = 2 * network.graph.num_edges() + 6 * Offset{network.num_vertices()};
    if (most_arcs >= std::numeric_limits<int>::max() / 2) {
      throw CapacityError("a graph of " + std::to_string(network.graph.num_edges()) +
                          " edges is too large for LEMON");
    }
  }

  static int node(Node of_network) { return static_cast<int>(of_network + 1); }

  void build(Digraph& digraph) {
    digraph.build(sink + 1, arcs.begin(), arcs.end());
    arcs = {};
  }

  int source = 0;
  int sink;
  std::vector<std::pair<int, int>> arcs;
};

/// One of LEMON's read-only maps, over an array indexed by arc.
template <typename T>
struct ArcValues {
  using Key = Digraph::Arc;
  using Value = T;
  Value operator[](Key arc) const { return values[Digraph::index(arc)]; }
  std::vector<T> values;
};

template <typename Solver>
std::vector<int> flows_of(const Solver& solver, const Digraph& digraph) {
  std::vector<int> flows(digraph.arcNum());
  for (int i = 0; i < digraph.arcNum(); ++i) flows[i] = solver.flow(Digraph::arc(i));
  return flows;
}

/// Runs `solve`. LEMON cannot be interrupted, so a large problem gets a thread that can be
/// abandoned.
std::vector<int> run(const PathNetwork& network, std::function<std::vector<int>()> solve) {
  constexpr Offset kSurelyQuick = 2000;
  if (network.num_vertices() + network.graph.num_edges() < kSurelyQuick) return solve();
  return run_abandonable(std::move(solve));
}

/// Calls `visit(tail, head, capacity, arc)` for each residual arc, for an arc from the source to
/// each excess, and for an arc from each deficit to the sink.
template <typename Visit>
void for_each_residual_arc(PathNetwork& network, const Problem& problem, const Visit& visit) {
  const Residual residual(network);
  const int unbounded = network.value();
  const auto visit_terminal_arc = [&](int tail, int head, Node node) {
    visit(tail, head, residual.imbalance(node), ResidualArc{node, true, &residual.imbalance(node)});
  };
  for (Node node = 0; node < residual.num_nodes(); ++node) {
    if (residual.has_excess(node)) visit_terminal_arc(problem.source, Problem::node(node), node);
  }
  Poller poller;
  for (Node node = 0; node < residual.num_nodes(); ++node) {
    for (Arc i = 0; i < residual.num_arcs(node); ++i) {
      const ResidualArc arc = residual.arc(node, i);
      if (!arc.has_capacity()) continue;
      visit(Problem::node(node), Problem::node(arc.to), arc.lowers ? *arc.count : unbounded, arc);
    }
    if (residual.has_deficit(node)) visit_terminal_arc(Problem::node(node), problem.sink, node);
    poller.tick(residual.num_arcs(node));
  }
}

enum class ArcKind : std::uint8_t { kStart, kVisit, kFree };

/// Calls `visit(tail, head, kind, count)` for each arc of the minimum-flow network, where `count`
/// is the entry of `network` that holds its flow.
template <typename Visit>
void for_each_arc(PathNetwork& network, const Problem& problem, const Visit& visit) {
  const Vertex n = network.num_vertices();
  for (Vertex v = 0; v < n; ++v) {
    visit(problem.source, Problem::node(in_node(v)), ArcKind::kStart, network.starts[v]);
  }
  Poller poller;
  for (Vertex v = 0; v < n; ++v) {
    const int out = Problem::node(out_node(v));
    visit(Problem::node(in_node(v)), out, ArcKind::kVisit, network.spare_visits[v]);
    for (Arc arc = network.first_out(v); arc < network.first_out(v + 1); ++arc) {
      visit(out, Problem::node(in_node(network.head(arc))), ArcKind::kFree, network.flow[arc]);
    }
    visit(out, problem.sink, ArcKind::kFree, network.ends[v]);
    poller.tick(1 + network.graph.successors(v).size());
  }
}

/// A minimum-cost flow problem that owns its data, so that it can outlive an interrupted caller.
struct CostProblem {
  Problem shape;
  int supply;
  ArcValues<std::uint8_t> lower;
  ArcValues<int> cost;

  void add(int tail, int head, std::uint8_t lower_bound, int unit_cost) {
    shape.arcs.emplace_back(tail, head);
    lower.values.push_back(lower_bound);
    cost.values.push_back(unit_cost);
  }

  template <typename Solver>
  std::vector<int> solve() {
    Digraph digraph;
    shape.build(digraph);
    Solver solver(digraph);
    solver.lowerMap(lower).costMap(cost);
    solver.stSupply(Digraph::node(shape.source), Digraph::node(shape.sink), supply);
    if (solver.run() != Solver::OPTIMAL) throw Error("LEMON found no optimal flow");
    return flows_of(solver, digraph);
  }

  std::vector<int> solve(Method solver) {
    switch (solver) {
      case Method::kLemonCostScaling:
        return solve<lemon::CostScaling<Digraph, int, Offset>>();
      case Method::kLemonNetworkSimplex:
        return solve<lemon::NetworkSimplex<Digraph, int, Offset>>();
      case Method::kLemonCapacityScaling:
        return solve<lemon::CapacityScaling<Digraph, int, Offset>>();
      case Method::kLemonCycleCanceling:
        return solve<lemon::CycleCanceling<Digraph, int, Offset>>();
      default:
        throw Error("not a flow solver");
    }
  }
};

}  // namespace

bool has_lemon() { return true; }

void lemon_preflow(PathNetwork& network) {
  Problem problem(network);
  ArcValues<int> capacities;
  std::vector<ResidualArc> arcs;
  for_each_residual_arc(network, problem,
                        [&](int tail, int head, int capacity, const ResidualArc& arc) {
                          problem.arcs.emplace_back(tail, head);
                          capacities.values.push_back(capacity);
                          arcs.push_back(arc);
                        });
  const std::vector<int> flows =
      run(network, [shape = std::move(problem), capacity = std::move(capacities)]() mutable {
        Digraph digraph;
        shape.build(digraph);
        lemon::Preflow<Digraph, ArcValues<int>> solver(
            digraph, capacity, Digraph::node(shape.source), Digraph::node(shape.sink));
        solver.run();
        return flows_of(solver, digraph);
      });
  for (std::size_t i = 0; i < arcs.size(); ++i) arcs[i].push(flows[i]);
}

void lemon_min_cost_flow(PathNetwork& network, Method solver, bool shortest) {
  const Problem shape(network);
  CostProblem problem{shape, network.value(), {}, {}};
  problem.add(shape.source, shape.sink, 0, 0);  // The bypass for units that start no path.
  const int path_cost = shortest ? network.num_vertices() + 1 : 1;
  for_each_arc(network, shape, [&](int tail, int head, ArcKind kind, std::int32_t /*count*/) {
    if (kind == ArcKind::kVisit) {
      problem.add(tail, head, 1, shortest ? 1 : 0);
    } else {
      problem.add(tail, head, 0, kind == ArcKind::kStart ? path_cost : 0);
    }
  });
  const std::vector<int> flows =
      run(network, [owned = std::move(problem), solver]() mutable { return owned.solve(solver); });
  const int* flow = flows.data() + 1;
  for_each_arc(network, shape, [&](int /*tail*/, int /*head*/, ArcKind kind, std::int32_t& count) {
    count = *flow++ - (kind == ArcKind::kVisit ? 1 : 0);
  });
}

}  // namespace dilworth

#else

namespace dilworth {

bool has_lemon() { return false; }

void lemon_preflow(PathNetwork& /*network*/) { throw Error("this build has no LEMON"); }

void lemon_min_cost_flow(PathNetwork& /*network*/, Method /*solver*/, bool /*shortest*/) {
  throw Error("this build has no LEMON");
}

}  // namespace dilworth

#endif
