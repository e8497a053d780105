#include "io/size_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "io/limits.hpp"
#include "io/timeline.hpp"
#include "lecam/error.hpp"
#include "probability/size_data.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

constexpr int shared_wholes = 1024;

std::vector<double> in_rows(const std::vector<double>& column, std::span<const std::uint32_t> rows) {
  std::vector<double> some(rows.size());
  std::ranges::transform(rows, some.begin(), [&](std::uint32_t row) { return column[row]; });
  return some;
}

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

void SampleCount::add(const Size& size) { add(size.data().samples); }

void SampleCount::add(const std::vector<double>& samples) {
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
    const std::size_t rows = std::min(table.most_rows(), most_items);
    items_.reserve(rows);
    values_.reserve(rows);
    probs_.reserve(prob_ ? rows : 0);
    times_and_lines_.reserve(time_ ? rows : 0);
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

void SizeRows::add_time() {
  std::string_view time = table_.name(*time_);
  if (date_) time = dated_times_.emplace_back(fmt::format("{} {}", table_.name(*date_), time));
  const int earlier = times_.size();
  const bool is_as_before = !times_and_lines_.empty() && times_.all()[times_and_lines_.back().first] == time;
  times_and_lines_.emplace_back(is_as_before ? times_and_lines_.back().first : times_.add(time), table_.line());
  if (date_ && times_.size() == earlier) dated_times_.pop_back();
  if (times_.size() * first_lines_.size() > most_samples) {
    table_.fail_in_column(*time_, "the items share too few times to be aligned; to ignore them, use --column time=");
  }
}

void SizeRows::add_row(std::size_t item) {
  const std::size_t column = size_.value_or(0);
  const double value = table_.size(column);
  items_.push_back(static_cast<std::uint32_t>(item));
  values_.push_back(value);
  samples_present_ += std::isnan(value) ? 0 : 1;
  if (prob_ && std::isnan(value)) table_.fail_at_cell(column, "an outcome needs a size");
  if (prob_) probs_.push_back(read_probability(table_, *prob_));
  if (time_) add_time();
}

void SizeRows::add(std::size_t item) {
  if (item == first_lines_.size()) {
    check_item_count(table_, item + 1);
    first_lines_.push_back(static_cast<std::uint32_t>(table_.line()));
  } else if (!rows_repeat()) {
    table_.fail_at_line(table_.line(),
                        fmt::format("line {} has the same id; give each row an id of its own", first_lines_[item]));
  }
  if (law_) laws_.push_back(read_law());
  if (size_) add_row(item);
  if (across_.empty()) return;
  std::vector<double>& samples = samples_across_.emplace_back(across_.size());
  std::ranges::transform(across_, samples.begin(), [&](std::size_t column) { return table_.size(column); });
  samples_present_ += std::ranges::count_if(samples, [](double sample) { return !std::isnan(sample); });
}

SizeRows::Rows SizeRows::rows_of(std::size_t item) const {
  return Rows(rows_by_item_).subspan(item_begins_[item], item_begins_[item + 1] - item_begins_[item]);
}

std::optional<int> SizeRows::short_whole_of(Rows rows) const {
  const double value = values_[rows[0]];
  const bool is_only_value = rows.size() == 1 && !time_ && (!prob_ || probs_[rows[0]] == 1);
  if (!is_only_value || !(value < shared_wholes) || value != static_cast<int>(value)) return std::nullopt;
  return static_cast<int>(value);
}

void SizeRows::group_rows() {
  item_begins_.resize(first_lines_.size() + 1);
  for (const std::uint32_t item : items_) ++item_begins_[item];
  std::partial_sum(item_begins_.begin(), item_begins_.end(), item_begins_.begin());
  rows_by_item_.resize(items_.size());
  for (auto row = static_cast<std::uint32_t>(items_.size()); row-- > 0;) {
    if (row % 65'536 == 0) table_.watch().throw_if_overdue();
    rows_by_item_[--item_begins_[items_[row]]] = row;
  }
  short_wholes_.resize(shared_wholes);
  for (std::size_t item = 0; item < first_lines_.size(); ++item) {
    const Rows rows = rows_of(item);
    const std::optional<int> whole = short_whole_of(rows);
    if (whole && !short_wholes_[*whole]) short_wholes_[*whole] = size_of(rows, {values_[rows[0]]});
  }
}

std::vector<std::string> SizeRows::finish() {
  if (size_) group_rows();
  if (!time_ || times_.size() == 0) return {};
  moment_of_time_ = in_time_order(times_.all(), table_, *time_);
  moments_ = std::ranges::max(moment_of_time_) + 1;
  std::vector<std::string> texts(moments_);
  for (std::size_t k = moment_of_time_.size(); k-- > 0;) texts[moment_of_time_[k]] = times_.all()[k];
  return texts;
}

std::vector<double> SizeRows::by_moment(Rows rows, std::string_view id) const {
  std::vector<double> samples(moments_, std::nan(""));
  std::vector<std::size_t> lines(moments_);
  for (const std::uint32_t row : rows) {
    const auto [time, line] = times_and_lines_[row];
    const std::size_t moment = moment_of_time_[time];
    if (lines[moment] > 0) {
      table_.fail_at_line(line, fmt::format("{} already has this time, on line {}; to ignore times, use --column time=",
                                            quote(id), lines[moment]));
    }
    lines[moment] = line;
    samples[moment] = values_[row];
  }
  return samples;
}

Size SizeRows::size_of(Rows rows, std::vector<double> values) const {
  return prob_ ? Size::discrete(values, in_rows(probs_, rows)) : Size::samples(std::move(values));
}

Size SizeRows::build(std::size_t item, std::string_view id) {
  if (law_) return laws_[item];
  const Rows rows = size_ ? rows_of(item) : Rows();
  if (const std::optional<int> whole = size_ ? short_whole_of(rows) : std::nullopt)
    return short_wholes_[*whole].value();
  table_.watch().throw_if_overdue();
  std::vector<double> values = time_   ? by_moment(rows, id)
                               : size_ ? in_rows(values_, rows)
                                       : std::move(samples_across_[item]);
  try {
    return size_of(rows, std::move(values));
  } catch (const InputError& error) {
    table_.fail_at_line(first_lines_[item], fmt::format("{}: {}", quote(id), error.what()));
  }
}

std::string SizeRows::describe() const {
  const std::string unit = table_.scale().describe();
  if (law_) return "with named laws" + unit;
  if (prob_) return "with outcomes and their probabilities" + unit;
  const std::size_t cells =
      size_ && !time_ ? values_.size() : first_lines_.size() * (time_ ? moments_ : across_.size());
  const SampleCount samples{.present = samples_present_, .missing = cells - samples_present_};
  return "with " + samples.describe() + (time_ ? " at " + counted(moments_, "moment") : "") + unit;
}

}  // namespace lecam::io
