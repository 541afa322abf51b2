/// Binds the aligner.
#include "dilworth/sequence/aligner.hpp"

#include <optional>
#include <string>

#include "common.hpp"

namespace dilworth::python {

void bind_aligner(py::module_& module) {
  py::class_<AlignOptions>(module, "AlignOptions")
      .def(py::init<double, std::optional<Offset>, double, int, Offset, int, bool>());
  py::class_<Aligner>(module, "Aligner")
      .def(py::init([](const SequenceGraph& graph, int threads) {
        return without_gil([&] { return Aligner(graph, threads); });
      }))
      .def_static("read",
                  [](py::iterator chunks, const std::string& path, int threads,
                     const py::function& on_progress) {
                    ChunkSource source(std::move(chunks));
                    const auto report = [&on_progress](double share) {
                      const py::gil_scoped_acquire acquired;
                      on_progress(share);
                    };
                    return without_gil(
                        [&] { return Aligner::read(std::ref(source), path, threads, report); });
                  })
      .def_static("load",
                  [](const std::string& path, std::optional<bool> memory_map) {
                    return without_gil([&] { return Aligner::load(path, memory_map); });
                  })
      .def_static("from_bytes",
                  [](std::string_view bytes, const std::string& path) {
                    return without_gil([&] { return Aligner::from_bytes(bytes, path); });
                  })
      .def("write",
           [](const Aligner& self, const py::function& write) {
             without_gil([&] { self.write(sink_to(write)); });
           })
      .def_property_readonly("notes", &Aligner::notes)
      .def_property_readonly("has_stable_coordinates", &Aligner::has_stable_coordinates)
      .def("align_to_gaf",
           [](const Aligner& self, const std::vector<std::string>& names,
              const std::vector<std::string>& reads, int threads, const AlignOptions& options) {
             return without_gil([&] { return self.align_to_gaf(names, reads, threads, options); });
           });
}

}  // namespace dilworth::python
