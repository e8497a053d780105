#include <gmock/gmock.h>

#include "support/command.hpp"

namespace lecam::test {
namespace {

using testing::HasSubstr;
using Pack = Command;

TEST_F(Pack, SummarisesTheExample) {
  const Finished run = lecam("pack \"$EXAMPLES/services.csv\" --capacity 16 --risk 0.01");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("a wide table of 18 items"));
  EXPECT_THAT(run.out, HasSubstr("95th percentile"));
  EXPECT_THAT(run.out, HasSubstr("Proved optimal"));
}

TEST_F(Pack, ReplaysAlignedTablesByDefault) {
  write("together.csv", "step,a,b\n1,0,0\n2,0,0\n3,0,0\n4,6,6\n");
  EXPECT_EQ(result_of("pack together.csv --capacity 10 --risk 0.1")["value"], 2);
  EXPECT_EQ(result_of("pack together.csv --capacity 10 --risk 0.1 --model independent")["value"], 1);
}

TEST_F(Pack, ReadsEveryFormAlike) {
  const std::vector<std::string> tables = {
      "a,b\n1,2\n3,\n,4\n",
      "id,size\na,1\nb,2\na,3\nb,4\n",
      "\xEF\xBB\xBFName;Load;Probability\r\n\"a\";1;0.5\r\na;3;0.5\r\n\r\nb;2;0.5\r\nb;4;0.5\r\n",
  };
  for (const std::string& table : tables) {
    write("in.csv", table);
    const nlohmann::json result = result_of("pack - --capacity 6 --risk 0.3 --model independent < in.csv");
    EXPECT_EQ(result["solution"]["bins"][0]["overflow"], 0.25) << table;
  }
}

TEST_F(Pack, ItsFilesOpenAgain) {
  write("in.csv", "id,size\n=cmd(),4\n\"x,y\",5\n007,3\n");
  ASSERT_EQ(lecam("pack in.csv --capacity 8 --risk 0 -o plan.csv --save-problem problem.json").status, 0);
  EXPECT_THAT(read("plan.csv"), HasSubstr("'=cmd()"));
  EXPECT_EQ(result_of("evaluate problem.json plan.csv")["verdict"], "feasible");
  EXPECT_EQ(result_of("solve problem.json --start plan.csv -o result.json")["value"], 2);
  EXPECT_EQ(result_of("evaluate result.json result.json")["value"], 2);
}

TEST_F(Pack, BadTablesAreRefusedWithThePlace) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"id,size\na,1\nb,-2\n", "line 3"},  {"id,size\na,many\n", "\"many\""},
      {"id,size\na,1,2\n", "line 2"},      {"id,size,prob\na,1,0.5\na,2,0.2\n", "0.7"},
      {"id,size\n\"a,1\n", "quot"},        {"a,a\n1,2\n", "same header"},
      {"id,law,mean\na,zipf,1\n", "zipf"}, {"", "empty"},
  };
  for (const auto& [table, message] : cases) {
    write("in.csv", table);
    expect_refusal("pack in.csv --capacity 8 --risk 0.1", message);
  }
}

TEST_F(Pack, BadJsonIsRefusedWithThePath) {
  const std::string head = R"({"format": 1, "problem": "bin_packing", "capacity": 1, "risk": 0, )";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {head + R"("items": [{"id": "a", "size": -1}]})", "items[0].size"},
      {head + R"("itms": []})", "did you mean \"items\""},
      {head, "line 1"},
      {R"({"format": 2})", "format 2"},
  };
  for (const auto& [text, message] : cases) {
    write("in.json", text);
    expect_refusal("solve in.json", message);
  }
}

TEST_F(Pack, BadOptionsAreRefusedAndTheInputIsKept) {
  write("in.csv", "id,size\na,1\n");
  expect_refusal("pack in.csv --capacity 8 --risk 5", "between 0 and 1");
  expect_refusal("pack in.csv --risk 0.1", "--capacity");
  expect_refusal("pack absent.csv --capacity 8 --risk 0.1", "absent.csv");
  expect_refusal("pack in.csv --capacity 8 --risk 0.1 -o ./in.csv", "in.csv");
  EXPECT_EQ(read("in.csv"), "id,size\na,1\n");
}

TEST_F(Pack, AnInfeasibleProblemHasItsOwnStatus) {
  write("in.csv", "id,size\nwhale,9\n");
  const Finished run = lecam("pack in.csv --capacity 8 --risk 0.1 --json");
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.json()["reason"].get<std::string>(), HasSubstr("whale"));
}

TEST_F(Pack, CtrlCGivesTheBestAnswerSoFar) {
  std::string table = "id,size\n";
  for (int k = 0; k < 3000; ++k)
    table += std::to_string(k / 5) + "," + std::to_string(k * k % 89 % (3 + k % 40)) + "\n";
  write("in.csv", table);
  // The saved problem appears when the input has been read.
  const Finished run = shell(
      "\"$LECAM\" pack in.csv --capacity 200 --risk 0.01 --time-limit inf --save-problem read.json --json & "
      "while [ ! -e read.json ]; do sleep 0.05; done; sleep 1; kill -INT $!; wait $!");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.json()["status"], "interrupted");
  EXPECT_EQ(run.json()["solution"]["bins"].size(), run.json()["value"]);
}

}  // namespace
}  // namespace lecam::test
