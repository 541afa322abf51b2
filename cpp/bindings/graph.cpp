/// The bindings of graphs, paths, orders and generators.
#include "dilworth/graph/graph.hpp"

#include "common.hpp"
#include "dilworth/graph/condensation.hpp"
#include "dilworth/graph/generators.hpp"
#include "dilworth/graph/paths.hpp"
#include "dilworth/graph/topological_order.hpp"
#include "pickling.hpp"

DILWORTH_AS_TUPLE(Condensation, &T::dag, &T::component);

namespace dilworth::python {
namespace {

/// Returns a graph that reads `heads` in place, and holds a reference which any thread may release.
Graph view_of_arrays(std::vector<Offset> offsets, const Array<Vertex>& heads, int threads) {
  const std::shared_ptr<const void> owner(heads.inc_ref().ptr(), [](PyObject* held) {
    const py::gil_scoped_acquire acquired;
    Py_DECREF(held);
  });
  const Span<Vertex> items(heads.data(), heads.data() + heads.size());
  return without_gil([&] { return Graph::view(std::move(offsets), items, owner, threads); });
}

void bind_graph_class(py::module_& module) {
  py::class_<Graph> bound(module, "Graph");
  bound
      .def_static("from_edges",
                  py::overload_cast<Vertex, Span<Vertex>, Span<Vertex>>(Graph::from_edges),
                  kWithoutGil)
      .def_static("from_csr", Graph::from_csr, kWithoutGil)
      .def_static("view", view_of_arrays)
      .def_property_readonly("num_vertices", &Graph::num_vertices)
      .def_property_readonly("num_edges", &Graph::num_edges)
      .def_property_readonly(
          "offsets",
          [](const py::object& self) { return view_of(self.cast<const Graph&>().offsets(), self); })
      .def_property_readonly("heads", [](const py::object& self) {
        return view_of(self.cast<const Graph&>().heads(), self);
      });
  def_pickle(
      bound,
      [](const Graph& graph) {
        return std::pair(Array<Offset>(graph.offsets().size(), graph.offsets().begin()),
                         Array<Vertex>(graph.heads().size(), graph.heads().begin()));
      },
      [](const std::pair<Array<Offset>, Array<Vertex>>& state) {
        return view_of_arrays(copy_of(state.first), state.second, 0);
      });
}

void bind_paths(py::module_& module) {
  py::class_<Paths> bound(module, "Paths");
  bound.def(py::init<std::vector<Vertex>, std::vector<Offset>>())
      .def_property_readonly("vertices",
                             [](const py::object& self) {
                               return view_of<Vertex>(self.cast<const Paths&>().vertices, self);
                             })
      .def_property_readonly("offsets", [](const py::object& self) {
        return view_of<Offset>(self.cast<const Paths&>().offsets, self);
      });
  using State = std::pair<std::vector<Vertex>, std::vector<Offset>>;
  def_pickle(
      bound, [](const Paths& paths) { return State(paths.vertices, paths.offsets); },
      [](const State& state) { return Paths{state.first, state.second}; });
}

void bind_generators(py::module_& module) {
  module.def("random_dag", [](Vertex n, Offset m, std::uint64_t seed, bool shuffle) {
    return without_gil([&] { return random_dag(n, m, {seed, shuffle}); });
  });
  module.def("random_path_partition", [](Vertex n, Offset m, Vertex k, std::uint64_t seed,
                                         bool shuffle, bool uneven) {
    const PartSizes sizes = uneven ? PartSizes::kUneven : PartSizes::kEven;
    return without_gil([&] { return random_path_partition(n, m, k, {seed, shuffle}, sizes); });
  });
  module.def("random_closure", [](Vertex n, Offset m, std::uint64_t seed, bool shuffle) {
    return without_gil([&] { return random_closure(n, m, {seed, shuffle}); });
  });
}

}  // namespace

void bind_graph(py::module_& module) {
  bind_graph_class(module);
  bind_paths(module);
  bind_generators(module);
  module.def("topological_order", topological_order, kWithoutGil);
  module.def("heights", heights, kWithoutGil);
  module.def("condense", condense, kWithoutGil);
}

}  // namespace dilworth::python
