// What is too slow to do a number at a time in Python.
#include <nanobind/ndarray.h>

#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include "bindings.hpp"

namespace lecam::python {
namespace {

nb::list csv_rows(const nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>& table) {
  std::vector<std::string> rows(table.shape(0));
  {
    const nb::gil_scoped_release release;
    std::array<char, 32> text{};
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (std::size_t c = 0; c < table.shape(1); ++c) {
        if (c > 0) rows[r] += ',';
        if (!std::isnan(table(r, c)))
          rows[r].append(text.data(), std::to_chars(text.begin(), text.end(), table(r, c)).ptr);
      }
    }
  }
  nb::list listed;
  for (const std::string& row : rows) listed.append(nb::bytes(row.data(), row.size()));
  return listed;
}

void widen(const nb::ndarray<double, nb::c_contig, nb::device::cpu>& singles) {
  const nb::gil_scoped_release release;
  std::array<char, 32> text{};
  for (double& number : std::span(singles.data(), singles.size())) {
    std::from_chars(text.begin(), std::to_chars(text.begin(), text.end(), static_cast<float>(number)).ptr, number);
  }
}

}  // namespace

void bind_numbers(nb::module_& module) {
  module.def("csv_rows", csv_rows);
  module.def("widen", widen, nb::arg("singles").noconvert());
}

}  // namespace lecam::python
