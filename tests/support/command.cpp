#include "support/command.hpp"

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace lecam::test {

void Command::SetUp() {
  std::string pattern = std::filesystem::temp_directory_path() / "lecam-test-XXXXXX";
  ASSERT_NE(mkdtemp(pattern.data()), nullptr);
  folder_ = pattern;
  setenv("LECAM", LECAM_COMMAND, 1);
  setenv("EXAMPLES", LECAM_EXAMPLES, 1);
}

void Command::write(const std::string& name, const std::string& text) const { std::ofstream(folder_ / name) << text; }

std::string Command::read(const std::string& name) const {
  std::ostringstream text;
  text << std::ifstream(folder_ / name).rdbuf();
  return text.str();
}

Finished Command::shell(const std::string& line) const {
  const int status = std::system(("cd '" + folder_.string() + "' && (" + line + ") >.out 2>.error </dev/null").c_str());
  return {.status = WEXITSTATUS(status), .out = read(".out"), .error = read(".error")};
}

nlohmann::json Command::result_of(const std::string& words) const {
  const Finished run = lecam(words + " --json");
  EXPECT_EQ(run.status, 0) << words << "\n" << run.error;
  return run.json();
}

void Command::expect_refusal(const std::string& words, const std::string& message) const {
  const Finished run = lecam(words);
  EXPECT_EQ(run.status, 2) << words << "\n" << run.out;
  EXPECT_THAT(run.error, testing::HasSubstr(message)) << words;
}

}  // namespace lecam::test
