#include "dilworth/base/errors.hpp"

#include <exception>
#include <string>

#include "common.hpp"

namespace dilworth::python {
namespace {

/// A message can quote bytes of a file that are not UTF-8.
py::str lenient(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

template <typename... Arguments>
void set_error(const char* name, const Arguments&... arguments) {
  const py::object type = py::module_::import("dilworth._errors").attr(name);
  py::set_error(type, type(arguments...));
}

}  // namespace

void bind_errors() {
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const CycleError& error) {
      set_error("CycleError", error.cycle());
    } catch (const ParseError& error) {
      const py::object line = error.line() > 0 ? py::cast(error.line()) : py::none();
      set_error("ParseError", lenient(error.path()), line, lenient(error.reason()), error.hint());
    } catch (const InfeasibleError& error) {
      set_error("InfeasibleError", error.what());
    } catch (const InputError& error) {
      set_error("InputError", lenient(error.what()));
    } catch (const CapacityError& error) {
      set_error("CapacityError", error.what());
    } catch (const VerificationError& error) {
      set_error("VerificationError", error.what());
    } catch (const Error& error) {
      set_error("DilworthError", lenient(error.what()));
    }
  });
}

}  // namespace dilworth::python
