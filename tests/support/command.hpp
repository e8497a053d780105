// Runs the built command in a folder of its own, as a user would.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

namespace lecam::test {

struct Finished {
  int status = 0;
  std::string out;
  std::string error;

  [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out); }
};

class Command : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override { std::filesystem::remove_all(folder_); }

  void write(const std::string& name, const std::string& text) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// A shell command, in which $LECAM is the program and $EXAMPLES the folder of examples.
  [[nodiscard]] Finished shell(const std::string& line) const;
  [[nodiscard]] Finished lecam(const std::string& words) const { return shell("\"$LECAM\" " + words); }

  /// The result of a run that must succeed.
  [[nodiscard]] nlohmann::json result_of(const std::string& words) const;

  /// Expects exit status 2, and this text in the message.
  void expect_refusal(const std::string& words, const std::string& message) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace lecam::test
