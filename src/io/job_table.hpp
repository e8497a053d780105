// Jobs from a long table: a row for each run or outcome, or one with a named law.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/columns.hpp"
#include "lecam/adaptive.hpp"

namespace lecam::io {

struct JobTable {
  std::vector<Job> jobs;
  std::string description;
  Scale scale{};
};

/// A run that is marked in a `timeout` column, or lasted `timeout` or longer, counts as one that never finishes.
JobTable read_job_table(Table& table, const ColumnChoices& choices, const std::optional<Amount>& timeout);

}  // namespace lecam::io
