#include "io/size_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/limits.hpp"
#include "io/timeline.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

bool has_unit_of_size(std::string_view parameter) {
  constexpr std::array<std::string_view, 7> names = {"mean", "sd", "low", "mode", "high", "scale", "shift"};
  return std::ranges::count(names, parameter) > 0;
}

/// Whether a law stays the same when those parameters are converted to another unit.
bool converts(std::string_view law, const std::map<std::string, double>& parameters) {
  const bool counts = law == "poisson" || law == "geometric" || law == "binomial" ||
                      (law == "bernoulli" && !parameters.contains("scale"));
  return !counts && !parameters.contains("rate") && !parameters.contains("mu");
}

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

void check_item_count(const Table& table, std::size_t count) {
  if (count > most_items) table.fail_at_line(table.line(), "there are more than " + counted(most_items, "item"));
}

double read_probability(const Table& table, std::size_t column) {
  const double prob = table.share(column);
  if (prob >= 0 && prob <= 1) return prob;
  table.fail_at_cell(column,
                     "a probability must be between 0 and 1, or end in %, and not be " + quote(table.cell(column)));
}

SizeRows::SizeRows(Table& table, Columns& columns, bool samples_across) : table_(table), law_(columns.take("law")) {
  if (law_) {
    take_law_parameters(columns);
  } else if (!columns.has("size") && columns.has("mean")) {
    table.fail(R"(a mean and a spread need a "law" column too, such as lognormal, gamma or normal)");
  } else if (columns.has("size") || columns.has("prob") || !samples_across) {
    size_ = columns.require("size");
    prob_ = columns.take("prob");
    if (!prob_) time_ = columns.take("time");
    if (time_ && !columns.was_chosen("time")) date_ = columns.take("date");
    table.expect_sizes({*size_}, false);
  } else {
    take_samples_across(columns);
  }
}

void SizeRows::take_law_parameters(Columns& columns) {
  std::vector<std::size_t> sizes;
  for (const char* name :
       {"mean", "sd", "low", "mode", "high", "n", "p", "rate", "shape", "scale", "mu", "sigma", "shift"}) {
    const std::optional<std::size_t> column = columns.take(name);
    if (column) parameters_.emplace_back(name, *column);
    if (column && has_unit_of_size(name)) sizes.push_back(*column);
  }
  table_.expect_sizes(sizes, false);
}

void SizeRows::take_samples_across(Columns& columns) {
  if (const std::vector<std::size_t> texts = columns.text_columns(); texts.size() < columns.rest().size()) {
    for (const std::size_t column : texts) columns.skip(column);
  }
  across_ = columns.take_rest();
  if (across_.empty()) table_.fail("there is no column of sizes");
  for (const std::size_t column : across_) {
    const Heading& heading = table_.headings()[column];
    const bool is_a_quantity = suits(heading, "size", Likeness::loose) || heading.stem == "time" ||
                               heading.stem == "speed" || means_total(heading.words);
    if (!is_a_quantity || columns.was_chosen("size") || has_one_column_across()) continue;
    table_.fail_in_column(
        column,
        "this does not look like one of several samples. Name the one column of sizes with "
        "--column size=HEADER, or leave this one out with --ignore; if all are samples, --column size=");
  }
  table_.expect_sizes(across_, !has_one_column_across());
}

Size SizeRows::read_law() const {
  std::map<std::string, double> parameters;
  for (const auto& [name, column] : parameters_) {
    const double value = has_unit_of_size(name) ? table_.size(column)
                         : name == "p"          ? table_.share(column)
                                                : table_.number(column);
    if (!std::isnan(value)) parameters[name] = value;
  }
  const std::string name = lowered(table_.name(law_.value_or(0)));
  if (table_.scale().bare != table_.scale().unit && !converts(name, parameters)) {
    table_.fail_at_cell(*law_, "this law depends on its unit; write all sizes in one, and name that with --unit");
  }
  try {
    return Size::law(name, parameters);
  } catch (const InputError& error) {
    table_.fail_at_cell(*law_, error.what());
  }
}

void SizeRows::add_time(Rows& rows) {
  std::string_view time = table_.name(*time_);
  if (date_) time = dated_times_.emplace_back(fmt::format("{} {}", table_.name(*date_), time));
  const int earlier = times_.size();
  rows.times.emplace_back(times_.add(time), table_.line());
  if (date_ && times_.size() == earlier) dated_times_.pop_back();
  if (times_.size() * items_.size() > most_samples) {
    table_.fail_in_column(*time_, "the items share too few times to be aligned; to ignore them, use --column time=");
  }
}

void SizeRows::add(std::size_t item) {
  if (item == items_.size()) {
    check_item_count(table_, item + 1);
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
    rows.probs.push_back(read_probability(table_, *prob_));
  }
  if (time_) add_time(rows);
  if (across_.empty()) return;
  rows.values.resize(across_.size());
  std::ranges::transform(across_, rows.values.begin(), [&](std::size_t column) { return table_.size(column); });
}

std::vector<std::string> SizeRows::settle_times() {
  if (!time_ || times_.size() == 0) return {};
  moment_of_time_ = in_time_order(times_.all(), table_, *time_);
  moments_ = std::ranges::max(moment_of_time_) + 1;
  std::vector<std::string> texts(moments_);
  for (std::size_t k = moment_of_time_.size(); k-- > 0;) texts[moment_of_time_[k]] = times_.all()[k];
  return texts;
}

std::vector<double> SizeRows::by_moment(const Rows& rows, std::string_view id) const {
  std::vector<double> samples(moments_, std::nan(""));
  std::vector<std::size_t> lines(moments_);
  for (std::size_t k = 0; k < rows.values.size(); ++k) {
    const auto [time, line] = rows.times[k];
    const std::size_t moment = moment_of_time_[time];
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
  if (time_) rows.values = by_moment(rows, id);
  try {
    return prob_ ? Size::discrete(rows.values, rows.probs) : Size::samples(std::move(rows.values));
  } catch (const InputError& error) {
    table_.fail_at_line(rows.first_line, fmt::format("{}: {}", quote(id), error.what()));
  }
}

std::string SizeRows::describe(const SampleCount& samples) const {
  const std::string unit = table_.scale().describe();
  if (law_) return "with named laws" + unit;
  if (prob_) return "with outcomes and their probabilities" + unit;
  return "with " + samples.describe() + (time_ ? " at " + counted(moments_, "moment") : "") + unit;
}

}  // namespace lecam::io
