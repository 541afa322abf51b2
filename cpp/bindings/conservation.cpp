/// Binds what follows from the conservation of flow: the nearest flow, and safe paths.
#include "common.hpp"
#include "conservation/nearest_flow.hpp"
#include "conservation/safe_paths.hpp"

namespace dilworth::python {

void bind_conservation(py::module_& module) {
  module.def(
      "nearest_circulation",
      [](Vertex n, Span<Vertex> tails, Span<Vertex> heads, Span<Amount> least, Span<Amount> low,
         Span<Amount> high) { return nearest_circulation({n, tails, heads, least, low, high}); },
      kWithoutGil);
  module.def("safe_paths", maximal_safe_paths, kWithoutGil);
}

}  // namespace dilworth::python
