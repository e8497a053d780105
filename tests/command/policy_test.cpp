#include <gmock/gmock.h>

#include "support/command.hpp"

namespace lecam::test {
namespace {

using testing::HasSubstr;
using PolicyCommands = Command;

TEST_F(PolicyCommands, SummariseAKnapsackAndASelection) {
  const std::string knapsack = lecam("knapsack \"$EXAMPLES/jobs.csv\" --capacity 15 --cancel").out;
  EXPECT_THAT(knapsack, HasSubstr("cancelled at 2"));
  EXPECT_THAT(knapsack, HasSubstr("greedy rule"));
  const std::string selection = lecam("select \"$EXAMPLES/offers.csv\" --capacity 6").out;
  EXPECT_THAT(selection, HasSubstr("Look at \"monday\" first"));
  EXPECT_THAT(selection, HasSubstr("prophet"));
}

TEST_F(PolicyCommands, NextAnswersEachLineAndSurvivesBadOnes) {
  write("in.csv", "id,size,profit\nlong,1,9\nlong,50,9\nsure,2,1\n");
  ASSERT_EQ(result_of("knapsack in.csv --capacity 3 --cancel -o result.json")["value"], 5.5);
  write(
      "questions",
      "{\"history\": [{\"item\": \"sure\", \"size\": 1.5}]}\nnonsense\n{\"event\": {\"item\": \"lung\", \"size\": 1}}\n"
      "{\"event\": {\"item\": \"long\", \"size\": 1, \"cancelled\": true}}\n");
  EXPECT_THAT(
      lecam("next result.json < questions").out,
      testing::MatchesRegex(
          ".\"item\": \"long\", \"cancel_at\": 1.\n.\"error\".*\n.\"error\".*did you mean.*\n.\"item\": null.\n"));
}

TEST_F(PolicyCommands, NextJudgesOffersThatWereNeverListed) {
  write("in.csv", "id,size,profit\nfirst,2,1\nsecond,2,10\n");
  ASSERT_EQ(lecam("select in.csv --capacity 3 -o result.json").status, 0);
  std::string questions;
  for (const char* offer : {"2, \"profit\": 9", "2.5, \"profit\": 11", "3.5, \"profit\": 99"}) {
    questions += std::string(R"({"offer": {"item": "first", "size": )") + offer + "}}\n";
  }
  write("questions", questions);
  EXPECT_EQ(lecam("next result.json < questions").out,
            "{\"accept\": false}\n{\"accept\": true}\n{\"accept\": false}\n");
}

TEST_F(PolicyCommands, RunsThatTimedOutNeverFinish) {
  write("in.csv", "Test;Seconds;Cut\na;1;no\na;5;yes\n");
  const std::string command = "knapsack in.csv --capacity 9 --column id=Test --column size=Seconds";
  EXPECT_EQ(result_of(command)["value"], 1);
  EXPECT_EQ(result_of(command + " --column timeout=Cut")["value"], 0.5);
  EXPECT_EQ(result_of(command + " --timeout 5")["value"], 0.5);
}

TEST_F(PolicyCommands, TablesStateCopiesAndGroups) {
  write("in.csv", "id,size,profit,copies,group\na,1,5,2,\nb,1,4,,g\nc,1,3,,g\nd,1,1,unlimited,\n");
  EXPECT_EQ(result_of("knapsack in.csv --capacity 5 --save-problem p.json")["value"], 16);
  EXPECT_EQ(result_of("solve p.json")["greedy"], 16);
  expect_refusal("knapsack in.csv --capacity 5 --unlimited", "copies or a group");
  write("in.csv", "id,size,profit\nfree,0,1\n");
  expect_refusal("knapsack in.csv --capacity 5 --unlimited", "\"free\"");
}

TEST_F(PolicyCommands, ADamagedPolicyIsRefused) {
  nlohmann::json result = result_of("knapsack \"$EXAMPLES/jobs.csv\" --capacity 15");
  result["solution"]["policy"]["nodes"][0]["next"][0] = 999;
  write("result.json", result.dump());
  expect_refusal("next result.json", "node 0");
}

TEST_F(PolicyCommands, SimulationAgreesWithEveryKindOfResult) {
  for (const char* command : {"knapsack \"$EXAMPLES/jobs.csv\" --capacity 15 --cancel",
                              "select \"$EXAMPLES/offers.csv\" --capacity 6 --order free",
                              "route \"$EXAMPLES/commute.csv\" --from home --to work --deadline 30",
                              "tree \"$EXAMPLES/commute.csv\" --utility 25:1,40:0",
                              "pack \"$EXAMPLES/services.csv\" --capacity 16 --risk 0.05 --model independent"}) {
    ASSERT_EQ(lecam(std::string(command) + " -o result.json").status, 0);
    const nlohmann::json seen = result_of("simulate result.json --runs 4000");
    EXPECT_NEAR(seen["mean"].get<double>(), seen["promised"].get<double>(),
                4 * seen["sd"].get<double>() / std::sqrt(4000))
        << command;
    EXPECT_EQ(seen, result_of("simulate result.json --runs 4000 --threads 1"));
  }
}

}  // namespace
}  // namespace lecam::test
