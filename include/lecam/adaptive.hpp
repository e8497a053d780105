// Problems whose solution is a policy: what to do next, given all that has happened.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lecam/options.hpp"
#include "lecam/result.hpp"
#include "lecam/size.hpp"

namespace lecam {

namespace detail {
struct PolicyData;
class Follower;
}  // namespace detail

/// One way that a job can turn out. A job with a fixed profit has just one, with a random size.
struct Outcome {
  Size size;
  double profit = 0;
  double prob = 1;
};

/// An item of a knapsack, or a source of one offer. It may have copies or a group, but not both.
struct Job {
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

  std::string id;
  std::vector<Outcome> outcomes;
  std::int64_t copies = 1;
  std::string group{};  ///< At most one job of a group is started.
};

/// Start jobs one at a time, for the most expected profit. A job earns if it ends within what is left, and otherwise
/// ends the run. With `cancel`, it may be given up at a time set in advance, which is then used up. No profit is
/// negative.
struct Knapsack {
  std::vector<Job> items;
  double capacity = 0;
  bool cancel = false;
};

enum class Order : std::uint8_t { fixed, free };

/// See each item's size and profit, and accept or reject it for good. Items have neither copies nor groups.
struct OnlineSelection {
  std::vector<Job> items;
  double capacity = 0;
  Order order = Order::fixed;
};

/// Holds its problem too. Immutable, cheap to copy and safe to share between threads.
class Policy {
 public:
  /// For lecam's own use, like `data`.
  explicit Policy(std::shared_ptr<const detail::PolicyData> data) : data_(std::move(data)) {}

  [[nodiscard]] const detail::PolicyData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::PolicyData> data_;
};

/// Both throw InputError for an invalid problem or option, and for a problem whose profit has no limit.
Result<Policy> solve(const Knapsack& problem, const Options& options = {});
Result<Policy> solve(const OnlineSelection& problem, const Options& options = {});

/// No one earns more on average, even knowing every offer in advance.
double prophet_bound(const OnlineSelection& problem);

struct Advice {
  std::string item;
  std::optional<double> cancel_at{};
};

/// What happened with one item.
struct Event {
  std::string item;
  double size = 0;       ///< Of a cancelled job, the time spent on it.
  bool accepted = true;  ///< A rejected offer uses no capacity.
};

/// One run of a policy. Events may differ from its advice, and sizes from those that were listed.
class PolicyRun {
 public:
  explicit PolicyRun(const Policy& policy);
  PolicyRun(const PolicyRun& other);
  PolicyRun& operator=(const PolicyRun& other);
  ~PolicyRun();

  /// The item to start or to look at; empty to stop.
  [[nodiscard]] std::optional<Advice> next() const;

  /// In online selection. Throws InputError for an unknown item or an invalid number, as `record` does.
  [[nodiscard]] bool accepts(const std::string& item, double size, double profit) const;

  void record(const Event& event);

 private:
  std::unique_ptr<detail::Follower> follower_;
};

/// The profits of independent runs, for the seed of the options. Fewer if their time limit or stop comes first.
std::vector<double> simulate(const Policy& policy, std::size_t runs, const Options& options = {});

}  // namespace lecam
