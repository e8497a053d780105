#include <cmath>
#include <system_error>

#include "bindings.hpp"
#include "lecam/error.hpp"

namespace lecam::python {
namespace {

void translate(const std::exception_ptr& thrown, void* input_error) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    PyErr_SetObject(static_cast<PyObject*>(input_error), text_of(error.what()).ptr());
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), text_of(error.what())).ptr());
  }
}

}  // namespace

io::JsonValue parsed(std::string name, std::string_view json) {
  return io::JsonValue::parse(io::decode(std::move(name), std::string(json)), Watch({.time_limit = HUGE_VAL}));
}

nb::str text_of(std::string_view text) {
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the size goes along
  return nb::steal<nb::str>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

}  // namespace lecam::python

NB_MODULE(_native, module) {  // NOLINT(performance-unnecessary-value-param)
  namespace python = lecam::python;
  PyObject* input_error = PyErr_NewExceptionWithDoc(
      "lecam.InputError", "A problem, solution or option makes no sense. The message names the place and the cause.",
      PyExc_ValueError, nullptr);
  module.attr("InputError") = nanobind::handle(input_error);
  module.attr("version") = LECAM_VERSION;
  nanobind::register_exception_translator(python::translate, input_error);
  nanobind::set_leak_warnings(false);  // a cluster's worker ends with its networks still held
  python::bind_commands(module);
  python::bind_numbers(module);
  python::bind_policies(module);
  python::bind_shards(module);
}
