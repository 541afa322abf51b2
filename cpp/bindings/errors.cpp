/// Translates the library's exceptions into those of the Python package.
#include "dilworth/base/errors.hpp"

#include <exception>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

#include "common.hpp"

namespace dilworth::python {
namespace {

/// Decodes a message, which can quote bytes of a file that are not UTF-8.
py::str lenient(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

template <typename... Arguments>
void set_error(const char* name, const Arguments&... arguments) {
  const py::object type = py::module_::import("dilworth._base.errors").attr(name);
  py::set_error(type, type(arguments...));
}

/// The error keeps the parts of its message, so that Python can put labels in place of the ids.
void set_error_about_vertices(const char* name, const Error& error) {
  const py::object type = py::module_::import("dilworth._base.errors").attr(name);
  const py::object raised = type(error.what());
  raised.attr("_parts") = error.message().parts();
  py::set_error(type, raised);
}

/// Whether an error is a lack of memory in disguise: there was no room for a thread's stack, or for
/// an object that pybind11 makes.
bool means_no_memory(const std::runtime_error& error) {
  if (const auto* const failure = dynamic_cast<const std::system_error*>(&error)) {
    return failure->code() == std::errc::resource_unavailable_try_again ||
           failure->code() == std::errc::not_enough_memory;
  }
  return std::string_view(error.what()).rfind("Could not allocate", 0) == 0;
}

}  // namespace

void bind_errors() {
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const CycleError& error) {
      set_error("CycleError", py::cast(error.cycle()).attr("tolist")());
    } catch (const ParseError& error) {
      const py::object line = error.line() > 0 ? py::cast(error.line()) : py::none();
      set_error("ParseError", lenient(error.path()), line, lenient(error.reason()), error.hint());
    } catch (const InfeasibleError& error) {
      set_error_about_vertices("InfeasibleError", error);
    } catch (const InputError& error) {
      set_error("InputError", lenient(error.what()));
    } catch (const CapacityError& error) {
      set_error("CapacityError", error.what());
    } catch (const VerificationError& error) {
      set_error_about_vertices("VerificationError", error);
    } catch (const Error& error) {
      set_error("DilworthError", lenient(error.what()));
    } catch (const std::bad_alloc&) {
      PyErr_NoMemory();
    } catch (const std::length_error&) {
      PyErr_NoMemory();
    } catch (const std::runtime_error& error) {
      if (!means_no_memory(error)) throw;
      PyErr_NoMemory();
    }
  });
}

}  // namespace dilworth::python
