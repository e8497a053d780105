// A way to decide in every state, from which trace.hpp keeps what can be reached.
#pragma once

#include <cstddef>
#include <cstdint>

#include "search/pace.hpp"

namespace lecam::adaptive {

/// With no job it passes on to the next stock, or stops if there is none.
struct Action {
  static constexpr int none = -1;

  int job = none;
  std::int64_t cancel = none;  ///< In cells.
  std::int64_t next = none;

  bool operator==(const Action&) const = default;
};

class Plan {
 public:
  Plan() = default;
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  virtual ~Plan() = default;

  /// Gets ready to be asked about a stock that is entered with these rooms, or later with less.
  /// Returns whether all is known from there on: every room has an action, and its worth is that of those actions.
  virtual bool enter(std::size_t stock, std::int64_t least_room, std::int64_t most_room, Pace& pace) = 0;

  /// In the stock that was entered last.
  virtual Action action(std::int64_t room) = 0;

  /// Of the start, or of the stock that was entered last and those that its actions lead to.
  [[nodiscard]] virtual double worth(std::size_t stock, std::int64_t room) const = 0;

  /// Whether it knows only the states that can be reached.
  [[nodiscard]] virtual bool sparse() const = 0;
};

}  // namespace lecam::adaptive
