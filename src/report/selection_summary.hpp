// A chosen set in words and a table, beside the set of least mean.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lecam/goal.hpp"
#include "lecam/result.hpp"
#include "lecam/size.hpp"

namespace lecam::report {

/// A row of the table.
struct Contender {
  std::string name;
  std::vector<Size> sizes;
};

/// What each achieves, its mean and its percentiles. The first achieves `value`; other figures are exact or close.
std::string comparison(const Goal& goal, double value, std::span<const Contender> contenders);

/// A probability, an expected utility or a time, rounded so that it claims no more than is proved.
std::string value_figure(const Goal& goal, double value);
std::string bound_figure(const Goal& goal, double bound);

/// "It meets the deadline of 30 with probability 80%."
std::string worth_in_words(const Goal& goal, double value);

/// That, and the bound on every `noun`.
std::string worth_in_words(const Goal& goal, const Result<Selection>& result, std::string_view noun);

/// For sizes whose samples are aligned: what happened column by column, and a warning if independence is far off.
std::string replay_in_words(const Goal& goal, std::span<const Size> sizes, double value);

/// Wrapped, and cut short in the middle if there are very many.
std::string listing(std::span<const std::string> names, std::string_view separator);

}  // namespace lecam::report
