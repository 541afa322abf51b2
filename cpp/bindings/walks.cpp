/// Binds dominators, safe sequences, and the networks and heuristics of flow decomposition.
#include <algorithm>
#include <functional>
#include <optional>

#include "common.hpp"
#include "dilworth/base/errors.hpp"
#include "dilworth/walks/dominators.hpp"
#include "dilworth/walks/safe_sequences.hpp"
#include "walks/annealing.hpp"
#include "walks/enforcing.hpp"
#include "walks/fixing.hpp"
#include "walks/greedy_flow.hpp"
#include "walks/laps.hpp"
#include "walks/mixture.hpp"
#include "walks/recombination.hpp"
#include "walks/subset_cover.hpp"
#include "walks/subsets.hpp"

namespace dilworth::python {
namespace {

using py::literals::operator""_a;

/// Returns a matrix with a column for each arc, and for each item the row that `row_of` picks.
template <typename T, typename Items, typename RowOf>
Array<T> to_matrix(const Items& items, const WalkNetwork& network, const RowOf& row_of) {
  Array<T> matrix({static_cast<Offset>(items.size()), Offset{network.num_arcs()}});
  T* out = matrix.mutable_data();
  for (const auto& item : items) {
    const auto& row = std::invoke(row_of, item);
    out = std::copy(row.begin(), row.end(), out);
  }
  return matrix;
}

/// Returns a getter that copies a vector of the network to an array.
template <typename T>
auto array_of(std::vector<T> WalkNetwork::* member) {
  return [member](const WalkNetwork& self) {
    Array<T> array(static_cast<Offset>((self.*member).size()));
    std::copy((self.*member).begin(), (self.*member).end(), array.mutable_data());
    return array;
  };
}

/// Copies an array that must have one value for each arc.
template <typename T>
std::vector<T> one_per_arc(const Array<T>& values, const WalkNetwork& network) {
  if (values.size() != network.num_arcs()) throw InputError("expected a value for each arc");
  return copy_of(values);
}

std::vector<Counts> to_rows(const Array<Offset>& matrix, const WalkNetwork& network) {
  if (matrix.ndim() != 2 || matrix.shape(1) != network.num_arcs())
    throw InputError("expected a count for each walk and arc");
  std::vector<Counts> rows;
  for (Offset i = 0; i < matrix.shape(0); ++i)
    rows.emplace_back(matrix.data(i), matrix.data(i) + network.num_arcs());
  return rows;
}

/// Returns the walks as three arrays: their counts, their weights and their slacks.
py::tuple to_tuple(const std::vector<WeightedWalk>& walks, const WalkNetwork& network) {
  std::vector<double> weights;
  std::vector<double> slacks;
  for (const WeightedWalk& walk : walks) {
    weights.push_back(walk.weight);
    slacks.push_back(walk.slack);
  }
  return py::make_tuple(to_matrix<Offset>(walks, network, &WeightedWalk::counts),
                        to_array(std::move(weights)), to_array(std::move(slacks)));
}

std::vector<WeightedWalk> to_walks(const Array<Offset>& counts, const Array<double>& weights,
                                   const std::optional<Array<double>>& slacks,
                                   const WalkNetwork& network) {
  std::vector<WeightedWalk> walks;
  for (Counts& row : to_rows(counts, network)) {
    const auto i = static_cast<Offset>(walks.size());
    walks.push_back({std::move(row), weights.at(i), slacks ? slacks->at(i) : 0});
  }
  return walks;
}

Array<Offset> counts_to_matrix(const std::vector<Counts>& walks, const WalkNetwork& network) {
  return to_matrix<Offset>(walks, network,
                           [](const Counts& counts) -> const Counts& { return counts; });
}

Measure measure_of(bool has_slacks) {
  return has_slacks ? Measure::kSlacks : Measure::kAbsoluteErrors;
}

void bind_safety(py::module_& module) {
  module.def("immediate_dominators", [](const Graph& graph, Vertex root) {
    return to_array(without_gil([&] { return immediate_dominators(graph, root); }));
  });
  module.def("safe_sequences", [](const Graph& graph, const std::optional<Array<Offset>>& subset,
                                  const Array<Vertex>& starts, const Array<Vertex>& ends,
                                  bool of_edges, bool incompatible) {
    const SafetyOptions options{copy_if_given(subset), copy_of(starts), copy_of(ends)};
    const auto maximal = of_edges ? maximal_safe_edge_sequences : maximal_safe_sequences;
    const auto heaviest = of_edges ? incompatible_safe_edge_sequences : incompatible_safe_sequences;
    return without_gil([&] { return (incompatible ? heaviest : maximal)(graph, options); });
  });
}

void bind_structure(py::class_<WalkNetwork>& network) {
  network.def_readonly("graph", &WalkNetwork::graph)
      .def_readonly("counted", &WalkNetwork::counted)
      .def_readonly("subsets", &WalkNetwork::subsets)
      .def_property_readonly("num_arcs", &WalkNetwork::num_arcs)
      .def_readonly("has_cycles", &WalkNetwork::has_cycles)
      .def_property_readonly("tails", array_of(&WalkNetwork::tails))
      .def_property_readonly("component", array_of(&WalkNetwork::component))
      .def_property_readonly("weights", array_of(&WalkNetwork::weights))
      .def_property_readonly("scales", array_of(&WalkNetwork::scales))
      .def_property_readonly("spare_edges", array_of(&WalkNetwork::spare_edges))
      .def_property_readonly("edges_in_subset", array_of(&WalkNetwork::edges_in_subset))
      .def_property_readonly("is_required", array_of(&WalkNetwork::is_required))
      .def("repeat_limits",
           [](const WalkNetwork& self, double unit) { return to_array(repeat_limits(self, unit)); })
      .def("least_objective",
           [](const WalkNetwork& self, bool has_slacks) {
             return least_objective(self, measure_of(has_slacks));
           })
      .def("fix_walks", [](const WalkNetwork& self) {
        const std::vector<FixedWalk> walks = without_gil([&] { return fix_walks(self); });
        return py::make_tuple(to_matrix<Offset>(walks, self, &FixedWalk::at_least),
                              to_matrix<bool>(walks, self, &FixedWalk::is_usable));
      });
}

void bind_searches(py::class_<WalkNetwork>& network) {
  network
      .def("cover",
           [](const WalkNetwork& self, const Array<bool>& wanted) {
             const std::vector<bool> is_wanted = one_per_arc(wanted, self);
             return counts_to_matrix(without_gil([&] { return cover_arcs(self, is_wanted); }),
                                     self);
           })
      .def("cover_with_subsets",
           [](const WalkNetwork& self, const Array<bool>& wanted, int least_walks, double seconds) {
             const std::vector<bool> is_wanted = one_per_arc(wanted, self);
             const SubsetCover cover = without_gil(
                 [&] { return cover_with_subsets(self, is_wanted, least_walks, seconds); });
             return py::make_tuple(counts_to_matrix(cover.walks, self), cover.lower_bound);
           })
      .def("drop_needless_laps",
           [](const WalkNetwork& self, const Array<Offset>& counts, const Array<double>& weights,
              const Array<double>& slacks, bool has_slacks, double seconds) {
             std::vector<WeightedWalk> walks = to_walks(counts, weights, slacks, self);
             const auto drop = [&] {
               return drop_needless_laps(self, std::move(walks), measure_of(has_slacks), seconds);
             };
             return to_tuple(without_gil(drop), self);
           })
      .def("meet_subsets",
           [](const WalkNetwork& self, const Array<Offset>& counts) {
             std::vector<WeightedWalk> walks;
             for (Counts& row : to_rows(counts, self)) walks.push_back({std::move(row)});
             return meet_subsets(self, walks);
           })
      .def("spell",
           [](const WalkNetwork& self, const Array<Offset>& counts) {
             Counts row = one_per_arc(counts, self);
             return to_array(without_gil([&] { return spell_walk(self, std::move(row)); }));
           })
      .def("decompose_greedily",
           [](const WalkNetwork& self, const Array<double>& flow, double tolerance) -> py::object {
             std::vector<double> amounts = one_per_arc(flow, self);
             const auto walks = without_gil(
                 [&] { return decompose_greedily(self, std::move(amounts), tolerance); });
             if (!walks) return py::none();
             return to_tuple(*walks, self);
           })
      .def(
          "anneal",
          [](const WalkNetwork& self, const Array<Offset>& start, const Array<Offset>& most_repeats,
             bool has_slacks, bool integer, double least_weight, double goal, double tolerance,
             Offset moves, double seconds, std::uint64_t seed, const Array<double>& given_weights,
             const Array<double>& fitted_weights) -> py::object {
            const std::vector<Counts> routes = to_rows(start, self);
            AnnealingOptions options{measure_of(has_slacks), integer, least_weight, goal,
                                     tolerance};
            options.moves = moves;
            options.seconds = seconds;
            options.seed = seed;
            options.most_repeats = one_per_arc(most_repeats, self);
            options.given_weights = copy_of(given_weights);
            options.fitted_weights = copy_of(fitted_weights);
            const AnnealingResult found =
                without_gil([&] { return anneal(self, routes, options); });
            if (found.walks.empty()) return py::none();
            return to_tuple(found.walks, self);
          },
          "start"_a, "most_repeats"_a, py::kw_only(), "has_slacks"_a, "integer"_a, "least_weight"_a,
          "goal"_a, "tolerance"_a, "moves"_a, "seconds"_a, "seed"_a, "given_weights"_a,
          "fitted_weights"_a);
}

void bind_searches_of_flows(py::class_<WalkNetwork>& network) {
  network
      .def(
          "fit_mixture",
          [](const WalkNetwork& self, const Array<double>& flow, int k, double unit, Offset steps,
             double seconds, std::uint64_t seed) {
            const std::vector<double> amounts = one_per_arc(flow, self);
            const MixtureOptions options{k, unit, steps, seconds, seed};
            const auto fit = [&] {
              return enforce_constraints(self, fit_mixture(self, amounts, options), seconds);
            };
            return to_tuple(without_gil(fit), self);
          },
          "flow"_a, "k"_a, py::kw_only(), "unit"_a, "steps"_a, "seconds"_a, "seed"_a)
      .def(
          "recombine",
          [](const WalkNetwork& self, const Array<double>& flow, const Array<Offset>& counts,
             const Array<double>& weights, double tolerance, int goal, Offset steps, double seconds,
             std::uint64_t seed) {
            const std::vector<double> amounts = one_per_arc(flow, self);
            const std::vector<WeightedWalk> start = to_walks(counts, weights, std::nullopt, self);
            const RecombinationOptions options{tolerance, goal, steps, seconds, seed};
            py::list found;
            for (const auto& walks :
                 without_gil([&] { return recombine(self, amounts, start, options); }))
              found.append(to_tuple(walks, self));
            return found;
          },
          "flow"_a, "counts"_a, "weights"_a, py::kw_only(), "tolerance"_a, "goal"_a, "steps"_a,
          "seconds"_a, "seed"_a)
      .def(
          "thread_weights",
          [](const WalkNetwork& self, const Array<double>& flow, const Array<double>& weights,
             double tolerance, Offset steps, double seconds) -> py::object {
            const std::vector<double> amounts = one_per_arc(flow, self);
            const std::vector<double> given = copy_of(weights);
            const RecombinationOptions options{tolerance, 0, steps, seconds, 0};
            const auto walks =
                without_gil([&] { return thread_weights(self, amounts, given, options); });
            if (walks.empty()) return py::none();
            return to_tuple(walks, self);
          },
          "flow"_a, "weights"_a, py::kw_only(), "tolerance"_a, "steps"_a, "seconds"_a);
}

}  // namespace

void bind_walks(py::module_& module) {
  bind_safety(module);
  py::class_<WalkNetwork> network(module, "WalkNetwork");
  bind_structure(network);
  bind_searches(network);
  bind_searches_of_flows(network);
  py::enum_<EdgeRule>(module, "EdgeRule")
      .value("free", EdgeRule::kFree)
      .value("positive", EdgeRule::kPositive)
      .value("exact", EdgeRule::kExact);
  module.def(
      "make_networks",
      [](const Graph& graph, const Array<double>& weights, const Paths& subsets,
         const Array<Vertex>& starts, const Array<Vertex>& ends, EdgeRule rule, bool split,
         const std::optional<Array<double>>& scales,
         const std::optional<Array<Offset>>& spare_edges) {
        WalkProblem problem{graph, copy_of(weights), subsets, copy_of(starts), copy_of(ends), rule};
        if (scales) problem.scales = copy_of(*scales);
        if (spare_edges) problem.spare_edges = copy_of(*spare_edges);
        return without_gil([&] { return make_networks(problem, split); });
      },
      "graph"_a, "weights"_a, "subsets"_a, "starts"_a, "ends"_a, "rule"_a, "split"_a,
      "scales"_a = py::none(), "spare_edges"_a = py::none());
}

}  // namespace dilworth::python
