/// The bindings of minimum path covers, their methods and their verification.
#include <optional>
#include <string>
#include <tuple>
#include <variant>

#include "common.hpp"
#include "dilworth/cover/incremental_cover.hpp"
#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/cover/sparsify.hpp"
#include "dilworth/cover/verify.hpp"
#include "pickling.hpp"

namespace dilworth::python {
namespace {

using Start = std::variant<std::monostate, std::string, Paths>;

CoverOptions make_options(const std::string& method, Start start,
                          const std::optional<std::string>& sparsifier, bool shortest,
                          bool condense, int threads) {
  CoverOptions options;
  options.method = method_named(method);
  if (const auto* name = std::get_if<std::string>(&start)) options.start = heuristic_named(*name);
  if (auto* paths = std::get_if<Paths>(&start)) options.start = std::move(*paths);
  if (sparsifier) options.sparsify = sparsifier_named(*sparsifier);
  options.shortest = shortest;
  options.condense = condense;
  options.threads = threads;
  check_options(options);
  return options;
}

void bind_methods(py::module_& module) {
  py::list table;
  for (const MethodInfo& info : methods()) {
    table.append(py::make_tuple(info.name, info.description, info.is_available, info.takes_start,
                                info.takes_shortest));
  }
  module.attr("METHODS") = table;
  module.attr("HEURISTICS") = heuristic_names();
  module.attr("SPARSIFIERS") = sparsifier_names();
}

void bind_building_blocks(py::module_& module) {
  module.def("heuristic_cover", [](const Graph& dag, const std::string& name) {
    return without_gil([&] { return heuristic_cover(dag, heuristic_named(name)); });
  });
  module.def("sparsify", [](const Graph& dag, const std::string& name) {
    return without_gil([&] { return sparsify(dag, sparsifier_named(name)); });
  });
  module.def("width_preserving_subgraph", width_preserving_subgraph, kWithoutGil);
  module.def("rewire", rewire, kWithoutGil);
  module.def("splice", dilworth::splice, kWithoutGil);
}

/// An incremental cover is mutable, so the Python class holds a lock around these calls.
void bind_incremental_cover(py::module_& module) {
  py::class_<IncrementalCover>(module, "IncrementalCover")
      .def(py::init<>())
      .def("add", [](IncrementalCover& self,
                     const std::vector<Vertex>& predecessors) { return self.add(predecessors); })
      .def("width", &IncrementalCover::width)
      .def("cover", &IncrementalCover::cover, kWithoutGil)
      .def("graph", &IncrementalCover::graph, kWithoutGil);
}

void bind_stats(py::module_& module) {
  py::class_<CoverStats> bound(module, "CoverStats");
  bound.def_readonly("method", &CoverStats::method)
      .def_readonly("seconds", &CoverStats::seconds)
      .def_readonly("counters", &CoverStats::counters);
  using State =
      std::tuple<std::string, decltype(CoverStats::seconds), decltype(CoverStats::counters)>;
  def_pickle(
      bound, [](const CoverStats& self) { return State(self.method, self.seconds, self.counters); },
      [](const State& state) {
        CoverStats stats;
        std::tie(stats.method, stats.seconds, stats.counters) = state;
        return stats;
      });
}

}  // namespace

void bind_cover(py::module_& module) {
  bind_methods(module);
  bind_building_blocks(module);
  bind_incremental_cover(module);
  py::class_<CoverOptions>(module, "CoverOptions").def(py::init(&make_options));
  bind_stats(module);

  module.def("minimum_path_cover", minimum_path_cover, kWithoutGil);
  module.def("maximum_antichain", maximum_antichain, kWithoutGil);
  module.def("verify_path_cover", verify_path_cover, kWithoutGil);
  module.def("verify_antichain", verify_antichain, kWithoutGil);
}

}  // namespace dilworth::python
