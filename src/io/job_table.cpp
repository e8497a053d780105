#include "io/job_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "io/lookalikes.hpp"
#include "io/size_rows.hpp"
#include "lecam/error.hpp"
#include "structures/names.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

bool is_marked(const Table& table, std::size_t column) {
  const std::string word = lowered(table.cell(column));
  const auto is_among = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
  };
  if (is_among({"1", "1.0", "true", "yes", "y", "x", "timeout", "timed out", "timed_out"})) return true;
  if (table.is_missing(word) || is_among({"0", "0.0", "false", "no", "n", "ok"})) return false;
  table.fail_at_cell(column, quote(table.cell(column)) + " does not say whether the run timed out; write yes or no");
}

std::int64_t copies_in(const Table& table, std::size_t column) {
  if (lowered(table.cell(column)) == "unlimited") return Job::unlimited;
  const double copies = table.number(column);
  if (!(copies >= 0) || copies != std::floor(copies))
    table.fail_at_cell(column, R"(copies are a whole number or "unlimited")");
  return std::isinf(copies) ? Job::unlimited : static_cast<std::int64_t>(std::min(copies, 1e15));
}

class JobRows {
 public:
  JobRows(Table& table, Columns& columns, const std::optional<Amount>& timeout)
      : table_(table),
        id_(columns.require("id")),
        profit_(columns.take("profit")),
        copies_(columns.take("copies")),
        group_(columns.take("group")) {
    if (columns.has("law") || (columns.has("mean") && !columns.has("size"))) {
      laws_.emplace(table, columns, false);
      if (timeout) table.fail("--timeout is for runs, and this table has named laws");
      return;
    }
    size_ = columns.require("size");
    prob_ = columns.take("prob");
    timed_out_ = columns.take("timeout");
    table.expect_sizes({size_}, false);
    if (timeout) timeout_ = table.scale().convert(*timeout);
  }

  void add() {
    const std::size_t position = ids_.add(table_.name(id_));
    check_item_count(table_, position + 1);
    if (position == jobs_.size())
      jobs_.push_back({.job = {std::string(table_.name(id_)), {}}, .first_line = table_.line()});
    Rows& rows = jobs_[position];
    if (copies_ && !table_.is_missing(table_.cell(*copies_)))
      settle(rows.copies, copies_in(table_, *copies_), *copies_);
    if (group_ && !table_.cell(*group_).empty()) settle(rows.group, table_.cell(*group_), *group_);
    const double profit = profit_ ? table_.number(*profit_) : 1;
    if (std::isinf(profit)) table_.fail_at_cell(*profit_, "a profit must be finite");
    if (laws_) {
      laws_->add(position);
      rows.job.outcomes = {{laws_->build(position, rows.job.id), profit}};
      if (std::isnan(profit)) table_.fail_at_cell(*profit_, "the item needs a profit");
    } else {
      add_run(rows, profit);
    }
  }

  JobTable finish() {
    note_lookalikes(ids_.size(), [&](std::size_t k) { return ids_.all()[k]; }, "item", table_.watch(), table_.notes());
    JobTable read;
    for (Rows& rows : jobs_) {
      if (!laws_) rows.job.outcomes = outcomes_of(rows);
      rows.job.copies = rows.copies.value_or(1);
      rows.job.group = rows.group.value_or("");
      read.jobs.push_back(std::move(rows.job));
    }
    read.description = fmt::format("a long table of {} with {}", counted(jobs_.size(), "item"),
                                   laws_ ? "named laws" : counted(runs_, prob_ ? "outcome" : "run"));
    if (cut_off_ > 0) read.description += fmt::format(", {} of them timed out and taken never to finish", cut_off_);
    if (missing_ > 0) read.description += ", and " + counted(missing_, "missing cell");
    read.description += table_.scale().describe();
    read.scale = table_.scale();
    if (!profit_) table_.notes().emplace_back("There is no profit column, so each item earns 1.");
    return read;
  }

 private:
  struct Rows {
    Job job;
    std::size_t first_line;
    std::optional<std::int64_t> copies{};
    std::optional<std::string_view> group{};
    std::map<std::pair<double, double>, double> weights{};  ///< By size and profit.
    std::map<double, double> without_profit{};              ///< By size.
    std::vector<double> profits{};                          ///< The first two that differ.
  };

  template <class Value>
  void settle(std::optional<Value>& known, Value stated, std::size_t column) const {
    if (known.value_or(stated) != stated) table_.fail_at_cell(column, "an earlier line of this item says otherwise");
    known = stated;
  }

  void add_run(Rows& rows, double profit) {
    const double size = table_.size(size_);
    const double weight = prob_ ? read_probability(table_, *prob_) : 1;
    const bool cut_off = (timed_out_ && is_marked(table_, *timed_out_)) || (timeout_ && size >= *timeout_);
    if (!cut_off && std::isnan(size)) {
      if (prob_) table_.fail_at_cell(size_, "an outcome needs a size");
      ++missing_;
      return;
    }
    ++runs_;
    cut_off_ += cut_off ? 1 : 0;
    if (cut_off || std::isinf(size)) {
      rows.weights[{HUGE_VAL, 0}] += weight;
    } else {
      (std::isnan(profit) ? rows.without_profit[size] : rows.weights[{size, profit}]) += weight;
    }
    if (!std::isnan(profit) && rows.profits.size() < 2 && std::ranges::count(rows.profits, profit) == 0)
      rows.profits.push_back(profit);
  }

  [[nodiscard]] std::vector<Outcome> outcomes_of(Rows& rows) const {
    table_.watch().throw_if_overdue();
    const auto fail = [&](std::string_view cause) {
      table_.fail_at_line(rows.first_line, fmt::format("{}: {}", quote(rows.job.id), cause));
    };
    if (!rows.without_profit.empty() && rows.profits.size() != 1)
      fail("some rows have no profit, and the others do not agree on one");
    for (const auto& [size, weight] : rows.without_profit) rows.weights[{size, rows.profits[0]}] += weight;
    if (rows.weights.empty()) fail("there are no samples");
    std::vector<double> weights;
    for (const auto& [outcome, weight] : rows.weights) weights.push_back(weight);
    try {
      if (prob_) static_cast<void>(Size::discrete(std::vector<double>(weights.size()), weights));  // checks their sum
    } catch (const InputError& error) {
      fail(error.what());
    }
    const double runs = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<Outcome> outcomes;
    for (const auto& [outcome, weight] : rows.weights)
      outcomes.push_back({outcome.first, outcome.second, prob_ ? weight : weight / runs});
    return outcomes;
  }

  Table& table_;
  std::size_t id_;
  std::size_t size_ = 0;
  std::optional<std::size_t> profit_, copies_, group_, prob_, timed_out_;
  std::optional<double> timeout_;
  std::optional<SizeRows> laws_;
  Names ids_;
  std::vector<Rows> jobs_;
  std::size_t runs_ = 0, cut_off_ = 0, missing_ = 0;
};

}  // namespace

JobTable read_job_table(Table& table, const ColumnChoices& choices, const std::optional<Amount>& timeout) {
  Columns columns(table, choices);
  JobRows rows(table, columns, timeout);
  columns.finish();
  while (table.next()) rows.add();
  return rows.finish();
}

}  // namespace lecam::io
