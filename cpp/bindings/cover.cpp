#include "common.hpp"
#include "dilworth/cover/minimum_path_cover.hpp"
#include "dilworth/cover/verify.hpp"

namespace dilworth::python {

void bind_cover(py::module_& module) {
  py::class_<CoverOptions>(module, "CoverOptions")
      .def(py::init<>())
      .def_readwrite("condense", &CoverOptions::condense)
      .def_readwrite("threads", &CoverOptions::threads);
  py::class_<CoverStats>(module, "CoverStats")
      .def_readonly("method", &CoverStats::method)
      .def_readonly("seconds", &CoverStats::seconds)
      .def_readonly("counters", &CoverStats::counters);

  module.def("minimum_path_cover", [](const Graph& graph, const CoverOptions& options) {
    PathCover cover = without_gil([&] { return minimum_path_cover(graph, options); });
    return py::make_tuple(std::move(cover.paths), to_array(std::move(cover.antichain)),
                          std::move(cover.stats));
  });
  module.def("maximum_antichain", [](const Graph& graph, const CoverOptions& options) {
    return to_array(without_gil([&] { return maximum_antichain(graph, options); }));
  });
  module.def("verify_path_cover", [](const Graph& graph, const Paths& paths) {
    without_gil([&] { verify_path_cover(graph, paths); });
  });
  module.def("verify_antichain", [](const Graph& graph, const Array<Vertex>& antichain) {
    without_gil([&] { verify_antichain(graph, span_of(antichain)); });
  });
}

}  // namespace dilworth::python
