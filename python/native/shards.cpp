// Shards of a fleet. They go straight to the solver: a result file would repeat every sample.
#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cmath>
#include <unordered_map>

#include "bindings.hpp"
#include "fleet/terms.hpp"
#include "fleet_weights.hpp"
#include "io/packing_files.hpp"
#include "lecam/error.hpp"
#include "packing/rules.hpp"
#include "text/text.hpp"

namespace lecam::python {
namespace {

using Positions = std::vector<std::size_t>;
using PackedBins = std::vector<std::tuple<Positions, double, double>>;

BinPacking read_shard(const nb::bytes& json) {
  const std::string_view text = view_of(json);
  const nb::gil_scoped_release release;
  return io::read_packing_problem(parsed("the problem", text), Watch({.time_limit = HUGE_VAL}));
}

void add_columns(BinPacking& shard, const std::vector<std::string>& ids,
                 const nb::ndarray<const double, nb::ndim<2>, nb::device::cpu>& table) {
  for (std::size_t column = 0; column < table.shape(1); ++column) {
    std::vector<double> samples(table.shape(0));
    for (std::size_t row = 0; row < samples.size(); ++row) samples[row] = table(row, column);
    try {
      shard.items.push_back({ids.at(column), Size::samples(std::move(samples))});
    } catch (const InputError& error) {
      throw InputError("item " + quote(ids[column]) + ": " + error.what());
    }
  }
  packing::validate(shard);
}

/// Variance over mean, as first fit ranks items. A size that may never end is the burstiest.
double burstiness(const Size& size) {
  const double ratio = size.mean() > 0 ? size.variance() / size.mean() : 0;
  return std::isnan(ratio) ? HUGE_VAL : ratio;
}

std::tuple<std::vector<double>, double, std::vector<double>, std::vector<std::string>> survey_shard(
    const BinPacking& shard) {
  std::vector<double> keys;
  for (const Item& item : shard.items) keys.push_back(burstiness(item.size));
  Survey survey = survey_of(shard);
  return {std::move(keys), survey.largest, std::move(survey.row_totals), sample_warnings(fleet::as_fleet(shard))};
}

std::tuple<std::string, std::string, double, PackedBins> pack_shard(const BinPacking& shard,
                                                                    const std::vector<Positions>& start,
                                                                    double time_limit, double gap, std::uint64_t seed,
                                                                    const Control& control) {
  Packing begun;
  for (const Positions& positions : start) {
    Bin& bin = begun.bins.emplace_back();
    for (const std::size_t position : positions) bin.items.push_back(shard.items.at(position).id);
  }
  const Result<Packing> result =
      solve(shard, {.gap = gap, .time_limit = time_limit, .threads = 1, .seed = seed, .stop = &control.stopped}, begun);
  std::unordered_map<std::string_view, std::size_t> position_of;
  for (const Item& item : shard.items) position_of.emplace(item.id, position_of.size());
  PackedBins bins;
  for (const Bin& bin : result.solution.value_or(Packing{}).bins) {
    Positions positions;
    for (const std::string& id : bin.items) positions.push_back(position_of.at(id));
    bins.emplace_back(std::move(positions), bin.overflow, bin.mean_load);
  }
  return {std::string(name_of(result.status)), result.reason, result.bound, std::move(bins)};
}

}  // namespace

void bind_shards(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> unlocked;
  const auto weigh = [](const BinPacking& shard, double largest, std::vector<double> row_totals) {
    return total_weights(shard, {largest, std::move(row_totals)});
  };
  nb::class_<BinPacking>(module, "Shard")
      .def("add_columns", add_columns, unlocked)
      .def("survey", survey_shard, unlocked)
      .def("weigh", weigh, unlocked)
      .def("pack", pack_shard, unlocked);
  module.def("read_shard", read_shard);
}

}  // namespace lecam::python
