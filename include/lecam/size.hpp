#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace lecam {

namespace detail {
struct SizeData;
}

/// A random size: never negative, perhaps infinite. Immutable, cheap to copy and safe to share between threads.
///
/// A double stands for the shortest decimal that names it, so 0.1 + 0.2 fits in 0.3.
/// Every way to build one throws InputError if the numbers do not form a distribution.
class Size {
 public:
  /// A size that is certain.
  Size(double value = 0);  // NOLINT(google-explicit-constructor): a number is a size

  /// Probabilities that miss 1 by no more than their own rounding are rescaled.
  static Size discrete(const std::vector<double>& values, const std::vector<double>& probs);

  /// Equally likely observations, kept in their order for replay. NaN is a missing one.
  static Size samples(std::vector<double> observations);

  /// For example `law("lognormal", {{"mean", 5}, {"sd", 2}})`. docs/formats.md lists the laws and their parameters.
  static Size law(const std::string& name, const std::map<std::string, double>& parameters);

  [[nodiscard]] double mean() const;
  [[nodiscard]] double variance() const;

  /// Pr[size > x], computed directly so that a small tail keeps its digits.
  [[nodiscard]] double tail(double x) const;

  /// The least x with Pr[size <= x] >= level; at level 0, the least possible size.
  [[nodiscard]] double quantile(double level) const;

  /// For lecam's own use.
  [[nodiscard]] const detail::SizeData& data() const { return *data_; }

 private:
  explicit Size(detail::SizeData&& data);

  std::shared_ptr<const detail::SizeData> data_;
};

}  // namespace lecam
