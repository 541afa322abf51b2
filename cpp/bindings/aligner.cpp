/// Binds the aligner.
#include "dilworth/sequence/aligner.hpp"

#include <optional>
#include <string>

#include "common.hpp"

namespace dilworth::python {

void bind_aligner(py::module_& module) {
  using Texts = const std::vector<std::string>&;
  py::class_<AlignOptions>(module, "AlignOptions")
      .def(py::init<double, std::optional<Offset>, double, int, Offset, int, bool>());
  py::class_<Aligner>(module, "Aligner")
      .def(py::init<const SequenceGraph&, int>(), kWithoutGil)
      .def_static("read", &Aligner::read, kWithoutGil)
      .def_static("load", &Aligner::load, kWithoutGil)
      .def_static("from_bytes", &Aligner::from_bytes, kWithoutGil)
      .def("write", &Aligner::write, kWithoutGil)
      .def_property_readonly("notes", &Aligner::notes)
      .def_property_readonly("has_stable_coordinates", &Aligner::has_stable_coordinates)
      .def("align_to_gaf",
           py::overload_cast<Texts, Texts, int, const AlignOptions&>(&Aligner::align_to_gaf,
                                                                     py::const_),
           kWithoutGil);
}

}  // namespace dilworth::python
