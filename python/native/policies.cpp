#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <cmath>

#include "bindings.hpp"
#include "io/policy_files.hpp"

namespace lecam::python {
namespace {

PolicyRun start_policy(const nb::bytes& json) {
  const std::string_view text = view_of(json);
  const nb::gil_scoped_release release;
  return PolicyRun(io::read_policy(parsed("the result", text), Watch({.time_limit = HUGE_VAL})));
}

std::optional<std::pair<std::string, std::optional<double>>> next_step(const PolicyRun& run) {
  const std::optional<Advice> advice = run.next();
  return advice ? std::optional(std::pair(advice->item, advice->cancel_at)) : std::nullopt;
}

}  // namespace

void bind_policies(nb::module_& module) {
  nb::class_<PolicyRun>(module, "PolicyRun")
      .def("copy", [](const PolicyRun& run) { return run; })
      .def("next", next_step)
      .def("accepts", &PolicyRun::accepts)
      .def("record", [](PolicyRun& run, const std::string& item, double size, bool accepted) {
        run.record({item, size, accepted});
      });
  module.def("start_policy", start_policy);
}

}  // namespace lecam::python
