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

py::tuple to_tuple(PathCover cover) {
  return py::make_tuple(std::move(cover.paths), to_array(std::move(cover.antichain)),
                        std::move(cover.stats));
}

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

std::size_t ChunkSource::operator()(char* buffer, std::size_t capacity) {
  while (unread_.empty()) {
    const py::gil_scoped_acquire acquired;
    PyObject* const next = PyIter_Next(chunks_.ptr());
    if (next == nullptr && PyErr_Occurred() != nullptr) throw py::error_already_set();
    if (next == nullptr) return 0;
    chunk_ = py::bytes(py::reinterpret_steal<py::object>(next));
    unread_ = chunk_;
  }
  const std::size_t count = unread_.copy(buffer, capacity);
  unread_.remove_prefix(count);
  return count;
}

ByteSink sink_to(const py::function& write) {
  return [&write](std::string_view bytes) {
    const py::gil_scoped_acquire acquired;
    write(py::bytes(bytes.data(), bytes.size()));
  };
}

}  // namespace dilworth::python
