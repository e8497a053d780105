// The questions and answers of `lecam next`, a line of JSON each.
#pragma once

#include <cstddef>
#include <string>

#include "io/json_value.hpp"
#include "lecam/adaptive.hpp"

namespace lecam::io {

class PolicyDialogue {
 public:
  explicit PolicyDialogue(const Policy& policy);

  /// Ends with a line feed. A bad line gets an error, and changes nothing.
  std::string answer(std::string line);

 private:
  [[nodiscard]] std::string read_item(const JsonValue& value) const;
  [[nodiscard]] Event read_event(const JsonValue& event) const;
  std::string answer(const JsonValue& question);

  Policy policy_;
  bool selects_;
  PolicyRun start_;
  PolicyRun run_;
  Watch watch_;
  std::size_t lines_ = 0;
};

}  // namespace lecam::io
