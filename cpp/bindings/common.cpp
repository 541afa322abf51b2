#include "common.hpp"

#include <chrono>
#include <exception>

#include "base/threads.hpp"

namespace dilworth::python {
namespace {

bool on_main_thread() {
  PYBIND11_CONSTINIT static py::gil_safe_call_once_and_store<py::object> storage;
  const py::object& main_thread = storage
                                      .call_once_and_store_result([] {
                                        return py::module_::import("threading").attr("main_thread");
                                      })
                                      .get_stored();
  return main_thread().attr("ident").cast<unsigned long>() == PyThread_get_thread_ident();
}

}  // namespace

std::function<void()> signal_check() {
  prepare_to_throw();
  using Clock = std::chrono::steady_clock;
  // Taking the GIL from a busy thread costs milliseconds, so it is done seldom, and just once off
  // the main thread, where no signal is ever handled.
  return [last = Clock::now()]() mutable {
    if (Clock::now() - last < std::chrono::milliseconds(100)) return;
    const py::gil_scoped_acquire acquired;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    last = on_main_thread() ? Clock::now() : Clock::time_point::max();
  };
}

}  // namespace dilworth::python
