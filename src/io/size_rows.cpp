#include "io/size_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

constexpr double most_aligned_cells = 5e8;

}  // namespace

void SampleCount::add(const Size& size) {
  const std::vector<double>& samples = size.data().samples;
  const std::size_t gaps = std::ranges::count_if(samples, [](double sample) { return std::isnan(sample); });
  missing += gaps;
  present += samples.size() - gaps;
}

std::string SampleCount::describe() const {
  return counted(present, "sample") + (missing > 0 ? " and " + counted(missing, "missing cell") : "");
}

SizeRows::SizeRows(Table& table, Columns& columns, bool samples_across) : table_(table), law_(columns.take("law")) {
  if (law_) {
    for (const char* name :
         {"mean", "sd", "low", "mode", "high", "n", "p", "rate", "shape", "scale", "mu", "sigma", "shift"}) {
      if (const std::optional<std::size_t> column = columns.take(name)) parameters_.emplace_back(name, *column);
    }
  } else if (!columns.has("size") && columns.has("mean")) {
    table.fail(R"(a mean and a spread need a "law" column too, such as lognormal, gamma or normal)");
  } else if (columns.has("size") || columns.has("prob") || !samples_across) {
    size_ = columns.require("size");
    prob_ = columns.take("prob");
    if (!prob_) time_ = columns.take("time");
  } else {
    across_ = columns.take_rest();
    if (across_.empty()) columns.require("size");
  }
}

Size SizeRows::read_law() const {
  std::map<std::string, double> parameters;
  for (const auto& [name, column] : parameters_) {
    if (const double value = table_.number(column); !std::isnan(value)) parameters[name] = value;
  }
  const std::string name = lowered(table_.name(law_.value_or(0)));
  try {
    return Size::law(name, parameters);
  } catch (const InputError& error) {
    table_.fail_at_line(table_.line(), error.what());
  }
}

void SizeRows::add(std::size_t item) {
  if (item == items_.size()) {
    items_.push_back({.first_line = table_.line()});
  } else if (!rows_repeat()) {
    table_.fail_at_line(
        table_.line(), fmt::format("line {} has the same id; give each row an id of its own", items_[item].first_line));
  }
  Rows& rows = items_[item];
  if (law_) rows.law = read_law();
  if (size_) rows.values.push_back(table_.size(*size_));
  if (size_ && prob_) {
    if (std::isnan(rows.values.back())) table_.fail_at_cell(*size_, "an outcome needs a size");
    const double prob = table_.number(*prob_);
    if (std::isnan(prob) || prob < 0 || prob > 1) {
      table_.fail_at_cell(*prob_,
                          fmt::format("a probability must be between 0 and 1, not {}", quote(table_.cell(*prob_))));
    }
    rows.probs.push_back(prob);
  }
  if (time_) {
    rows.moments.emplace_back(moments_.try_emplace(table_.name(*time_), moments_.size()).first->second, table_.line());
    if (static_cast<double>(moments_.size()) * static_cast<double>(items_.size()) > most_aligned_cells) {
      table_.fail_in_column(*time_, "the items share too few times to be aligned; to ignore them, use --column time=");
    }
  }
  rows.values.reserve(across_.size());
  for (const std::size_t column : across_) rows.values.push_back(table_.size(column));
}

std::vector<double> SizeRows::in_time_order(const Rows& rows, std::string_view id) const {
  std::vector<double> samples(moments_.size(), std::nan(""));
  std::vector<std::size_t> lines(moments_.size());
  for (std::size_t k = 0; k < rows.values.size(); ++k) {
    const auto [moment, line] = rows.moments[k];
    if (lines[moment] > 0) {
      table_.fail_at_line(line, fmt::format("{} already has this time, on line {}; to ignore times, use --column time=",
                                            quote(id), lines[moment]));
    }
    lines[moment] = line;
    samples[moment] = rows.values[k];
  }
  return samples;
}

Size SizeRows::build(std::size_t item, std::string_view id) {
  table_.watch().throw_if_overdue();
  Rows rows = std::move(items_[item]);
  if (rows.law) return *rows.law;
  if (time_) rows.values = in_time_order(rows, id);
  try {
    return prob_ ? Size::discrete(rows.values, rows.probs) : Size::samples(std::move(rows.values));
  } catch (const InputError& error) {
    table_.fail_at_line(rows.first_line, fmt::format("{}: {}", quote(id), error.what()));
  }
}

std::string SizeRows::describe(const SampleCount& samples) const {
  if (law_) return "with named laws";
  if (prob_) return "with outcomes and their probabilities";
  return "with " + samples.describe() + (time_ ? " at " + counted(moments_.size(), "moment") : "");
}

}  // namespace lecam::io
