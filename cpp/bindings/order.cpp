/// Binds the reachability index, shortest paths, and the transitive closure and reduction.
#include <optional>
#include <string>

#include "common.hpp"
#include "dilworth/order/find_path.hpp"
#include "dilworth/order/reachability_index.hpp"
#include "dilworth/order/transitive.hpp"

namespace dilworth::python {
namespace {

template <typename Id>
Array<bool> reaches_each(const ReachabilityIndex& index, Span<Id> from, Span<Id> to, int threads) {
  Array<bool> answers(from.size());
  bool* const out = answers.mutable_data();
  without_gil([&] { index.reaches(from, to, out, threads); });
  return answers;
}

void bind_index(py::module_& module) {
  py::enum_<NameKind>(module, "NameKind")
      .value("none", NameKind::kNone)
      .value("text", NameKind::kText)
      .value("json", NameKind::kJson);
  py::class_<ReachabilityIndex>(module, "ReachabilityIndex")
      .def(py::init([](const Graph& graph, std::optional<Offset> max_table_bytes, int threads) {
        return without_gil([&] { return ReachabilityIndex(graph, {max_table_bytes, threads}); });
      }))
      .def_static("load",
                  [](const std::string& path, std::optional<bool> memory_map) {
                    StoredIndex stored =
                        without_gil([&] { return ReachabilityIndex::load(path, memory_map); });
                    return py::make_tuple(std::move(stored.index), std::move(stored.names),
                                          stored.kind);
                  })
      .def("write", &ReachabilityIndex::write, kWithoutGil)
      .def_property_readonly("num_vertices", &ReachabilityIndex::num_vertices)
      .def_property_readonly("has_table", &ReachabilityIndex::has_table)
      .def_property_readonly("num_bytes", &ReachabilityIndex::num_bytes)
      .def("reaches", py::overload_cast<Vertex, Vertex>(&ReachabilityIndex::reaches, py::const_))
      .def("reaches_each", &reaches_each<Vertex>)
      .def("reaches_each", &reaches_each<Offset>);
}

}  // namespace

void bind_order(py::module_& module) {
  bind_index(module);
  module.def("transitive_closure", [](const Graph& graph, int threads) {
    return without_gil([&] { return transitive_closure(graph, {std::nullopt, threads}); });
  });
  module.def("transitive_reduction", [](const Graph& graph, bool condense, int threads) {
    return without_gil(
        [&] { return transitive_reduction(graph, condense, {std::nullopt, threads}); });
  });
  module.def("redundant_edges", [](const Graph& graph, bool condense, int threads) {
    return without_gil([&] { return redundant_edges(graph, condense, {std::nullopt, threads}); });
  });
  module.def("find_path", find_path, kWithoutGil);
  module.def("find_paths", find_paths, kWithoutGil);
}

}  // namespace dilworth::python
