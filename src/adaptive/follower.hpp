// Follows a stored policy through one run, by the positions of its jobs.
//
// Off the policy's paths it does the nearest thing: an event that was not advised leaves it at its node with less
// room, a job that is gone or can no longer earn is passed over, and where the policy has nothing more to say it takes
// the job that earns most for its time. None of this can lower the policy's value, since no profit is negative.
#pragma once

#include <optional>
#include <vector>

#include "adaptive/policy_data.hpp"
#include "probability/ruler.hpp"

namespace lecam::detail {

class Follower {
 public:
  struct Step {
    int job;
    std::optional<double> cancel_at{};
  };

  explicit Follower(Policy policy);

  [[nodiscard]] const PolicyData& data() const { return policy_.data(); }
  [[nodiscard]] std::optional<Step> next() const;

  /// The capacity that is left; negative after an overflow.
  [[nodiscard]] double room() const { return room_ < 0 ? -1 : ruler_.length(room_); }

  [[nodiscard]] bool fits(double size) const { return ruler_.ceil_of_any(size) <= room_; }

  /// In selection: an offer of this size is accepted from this profit on; infinite if never.
  [[nodiscard]] double price_of(double size) const;
  [[nodiscard]] bool accepts(double size, double profit) const;

  /// `used` is the capacity that it took.
  void record(int job, double used);

 private:
  [[nodiscard]] std::int64_t cells_after(double size) const;
  [[nodiscard]] bool is_left(int job) const;
  [[nodiscard]] std::optional<int> stand_in(int job) const;
  [[nodiscard]] std::optional<int> improvise() const;
  [[nodiscard]] double worth_next(std::int64_t cells) const;
  void find_advice();

  Policy policy_;
  Ruler ruler_;  ///< Fine enough for any decimals.
  Ticks step_;
  Ticks room_;
  std::int64_t cells_;
  std::int64_t node_ = 0;
  adaptive::Action advice_;
  std::vector<std::int64_t> started_;
  std::vector<std::size_t> first_alike_left_;
  int first_unseen_ = 0;
};

}  // namespace lecam::detail
