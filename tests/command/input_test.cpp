#include <gmock/gmock.h>

#include "support/command.hpp"

namespace lecam::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;
using Input = Command;

TEST_F(Input, OptionsAreBroughtToTheTablesUnit) {
  write("in.csv", "from,to,size,prob\na,b,20min,50%\na,b,1h,50%\nb,c,10min,100%\n");
  const std::string route = "route in.csv --from a --to c ";
  EXPECT_EQ(result_of(route + "--deadline 0:30:00")["value"], 0.5);
  EXPECT_EQ(result_of(route + "--deadline 1799s")["value"], 0);
  EXPECT_EQ(result_of(route + "--deadline 1h10m --time-limit 1min --gap 1%")["value"], 1);
  EXPECT_EQ(result_of(route + "--confidence 95%")["value"], 70);
  EXPECT_NEAR(result_of(route + "--utility 30m:1,1:50:00:0")["value"], 0.75, 1e-9);
  EXPECT_EQ(result_of(route + "--deadline 0.5 --unit h")["value"], 0.5);
  expect_refusal(route + "--deadline 30", "--deadline 30 has no unit");
  expect_refusal(route + "--deadline 3Gi", "does not convert");
  expect_refusal(route + "--confidence 9s", "not a plain number");
  write("queries.csv", "from,to,deadline\na,c,1800s\n");
  EXPECT_EQ(result_of("route in.csv --queries queries.csv")["results"][0]["deadline"], 30);
}

TEST_F(Input, BareTablesNeedAUnitForOptionsThatHaveOne) {
  write("in.csv", "id,size,profit\na,20,\"$1,000.50\"\nb,40,$1\nc,90,$5\n");
  expect_refusal("knapsack in.csv --capacity 1h", "--unit h");
  EXPECT_EQ(result_of("knapsack in.csv --capacity 1h --unit min")["value"], 1001.5);
  EXPECT_EQ(result_of("knapsack in.csv --capacity 3h --unit min --timeout 1h30m")["value"], 1001.5);
  EXPECT_EQ(result_of("cover in.csv --target-profit 1001 --deadline 1h --unit min")["value"], 1);
}

TEST_F(Input, TheFirstLineSaysWhatWasRead) {
  write("in.csv", "step;a;b\n0;1Gi;NA\n1;0,5Gi;512Mi\n");
  EXPECT_THAT(shell("gzip -c in.csv | \"$LECAM\" pack - --capacity 1.5Gi --risk 1%").out,
              StartsWith("Read a wide table of 2 items with 3 samples and 1 missing cell at 2 moments, in Mi.\n"));
  EXPECT_EQ(result_of("pack in.csv --capacity 1.5Gi --risk 1%")["value"], 1);
  EXPECT_EQ(result_of("pack in.csv --capacity 1.49Gi --risk 1%")["value"], 2);
  write("in.csv", "from,to,a,b\nx,y,1s,\ny,z,2s,3s\n");
  EXPECT_EQ(result_of("tree in.csv --deadline 3s -o out.json")["unit"], "s");
  EXPECT_THAT(lecam("solve out.json").out,
              StartsWith("Read a JSON spanning tree problem of 2 items with 3 samples and 1 missing cell, in s.\n"));
}

TEST_F(Input, NodesThatLookAlikeInJsonGetAWarning) {
  write("in.json", R"({"problem": "cut", "deadline": 1, "items": [{"id": 1, "from": "a", "to": "A ", "size": 1}]})");
  EXPECT_THAT(lecam("solve in.json").out, HasSubstr("are two nodes"));
}

TEST_F(Input, AJobWhoseProbabilitiesAreOffIsNamedByItsLine) {
  write("in.csv", "id,size,prob\na,1,1\nb,1,0.5\n");
  expect_refusal("knapsack in.csv --capacity 1", "in.csv, line 3");
}

TEST_F(Input, MisspeltCommandsAndOptionsGetASuggestion) {
  expect_refusal("rout in.csv", "did you mean \"route\"");
  expect_refusal("knapsack in.csv --capcity=3", "did you mean \"--capacity\"");
}

TEST_F(Input, JsonErrorsNameThePlace) {
  const std::string head = R"({"problem": "cover", "target_profit": 1, )";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {head + R"("deadline": -1, "items": []})", "at deadline"},
      {head + R"("deadline": 1, "itmes": []})", "did you mean \"items\""},
      {head + R"("deadline": 1, "items": [{"id": "a", "size": {"samples": [1, -2]}}]})", "items[0].size.samples[1]"},
      {head + R"("items": [], "deadline": NaN})", "at deadline: expected a number"},
      {head + "\r\"items\": [NaN, Infinity, NaN, ?]}", "line 2, column 31: not valid JSON"},
      {head + R"("deadline": 1, "items": [{"id": "a", "size": 1, "profit": -1}]})", "at items[0].profit:"},
      {head + R"("deadline": 1, "items": [{"id": 7}, {"id": "7"}]})", "at items[1].id: two items"},
      {R"({"problem": "bin_packing", "capacity": 1, "risk": 5, "items": []})", "at risk:"},
      {R"({"problem": "bin_packing", "capacity": Infinity, "risk": 0, "items": []})", "at capacity:"},
      {R"({"problem": "bin_packing", "capacity": 1, "risk": 0, "apart": [["a"]], "items": []})", "at apart[0][0]:"},
      {R"({"problem": "path", "source": "a", "target": "b", "deadline": 1, "items": []})", "at source:"},
      {R"({"problem": "knapsack", "capacity": 1, "items": [{"id": 1, "outcomes": [{"size": 1, "profit": 1, "prob": 9}]}]})",
       "at items[0].outcomes[0].prob:"},
      {head + R"("problem": "cut"})", "appears twice"},
      {R"({"problem": "Cover"})", "did you mean \"cover\""},
      {R"({"format": 2, "problem": "teleport"})", "the file has format 2"},
      {std::string(100'000, '['), "nested more than 64"},
  };
  for (const auto& [text, message] : cases) {
    write("in.json", text);
    expect_refusal("solve in.json", message);
  }
}

TEST_F(Input, PythonsInfinityAndNanAreRead) {
  write("in.json", R"({"problem": "knapsack", "capacity": 2, /* it's " NaN */ "items": [
      {"id": "NaN \" Infinity", "profit": 4, "size": {"samples": [1, NaN, Infinity]}}]})");
  const nlohmann::json result = result_of("solve in.json -o out.json");
  EXPECT_EQ(result["value"], 2);
  EXPECT_EQ(result["instance"]["items"][0]["id"], "NaN \" Infinity");
  const std::string event = R"({"history": [{"item": "NaN \" Infinity", "profit": NaN, "size": )";
  write("questions", event + "Infinity}]}\n" + event + "-Infinity}]}\n");
  EXPECT_THAT(lecam("next out.json < questions").out,
              AllOf(StartsWith("{\"item\": null}\n"), HasSubstr("cannot be negative")));
}

TEST_F(Input, WhatIsTooLargeIsRefusedUnread) {
  ASSERT_EQ(shell("truncate -s 5G huge.csv").status, 0);
  expect_refusal("pack huge.csv --capacity 1 --risk 0", "limit of 4 GiB");
  write("in.gr", "p sp 2 20000000\n");
  expect_refusal("route in.gr --from 1 --to 2 --deadline 1 --spread 0", "more than 10,000,000 edges");
  ASSERT_EQ(shell("truncate -s 3G huge.csv").status, 0);
  const Finished run = lecam("pack huge.csv --capacity 1 --risk 0 --memory-limit 2Gi --json");
  EXPECT_EQ(run.status, 4);
  EXPECT_EQ(run.json()["status"], "memory_limit");
  expect_refusal("pack huge.csv --capacity 1 --risk 0 --memory-limit 500", "500Mi");
}

TEST_F(Input, SizesOfAnyScaleAndCornersHaveTheirPlainMeaning) {
  write("in.csv", "id,size,profit\na,0,1\na,1e-9,1\nb,1,1\nb,1e15,1\nc,0,1\nc,3e-9,1\n");
  // All three fit if b is small, or if both others are 0.
  EXPECT_EQ(result_of("cover in.csv --target-profit 3 --deadline 1e15")["value"], 0.625);
  EXPECT_EQ(result_of("pack in.csv --capacity 1e15 --risk 0.375")["value"], 1);
  EXPECT_EQ(result_of("pack in.csv --capacity 1e15 --risk 0")["value"], 2);
  EXPECT_EQ(result_of("cover in.csv --target-profit 2 --deadline 0")["value"], 0.25);
  EXPECT_EQ(result_of("knapsack in.csv --capacity 0")["value"], 0.75);
  EXPECT_EQ(lecam("pack in.csv --capacity 0 --risk 0.9").status, 3);
  write("in.csv", "id,size,profit\n");
  for (const std::string command : {"pack --risk 0", "knapsack", "select"}) {
    const nlohmann::json result = result_of(command + " in.csv --capacity 0");
    EXPECT_EQ(result["value"], 0);
    EXPECT_EQ(result["status"], "optimal");
  }
}

TEST_F(Input, AMemoryLimitEndsTheSearchWithATrueAnswer) {
  const std::string pack = "pack \"$EXAMPLES/services.csv\" --capacity 16 --risk 0.01";
  const double best = result_of(pack)["value"];
  const nlohmann::json stopped = result_of(pack + " --memory-limit 1MB");
  EXPECT_EQ(stopped["status"], "memory_limit");
  EXPECT_GE(stopped["value"], best);
  EXPECT_LE(stopped["bound"], best);
}

TEST_F(Input, AFailedWriteLeavesTheOldFileWhole) {
  write("old.json", "precious");
  const std::string pack = "\"$LECAM\" pack \"$EXAMPLES/services.csv\" --capacity 99 --risk 0.1 -o old.json";
  const Finished full = shell("(trap '' XFSZ; ulimit -f 8; " + pack + ")");
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.error, HasSubstr("old.json: cannot be written"));
  EXPECT_EQ(shell("ls -A | grep -c tmp").out, "0\n");
  EXPECT_NE(shell("(ulimit -c 0; ulimit -f 8; " + pack + "; exit $?)").status, 0);  // killed halfway through
  EXPECT_EQ(read("old.json"), "precious");
}

TEST_F(Input, NoNameOfAnInputCanBeAnOutput) {
  const std::string table = "from,to,size\na,b,1\n";
  write("in.csv", table);
  ASSERT_EQ(shell("ln -s in.csv soft.csv && ln in.csv hard.csv").status, 0);
  for (const std::string words :
       {"in.csv -o soft.csv", "in.csv -o hard.csv", "- -o in.csv < in.csv", "soft.csv --save-problem in.csv"}) {
    expect_refusal("tree --deadline 1 " + words, "also reads");
  }
  EXPECT_EQ(read("in.csv"), table);
}

TEST_F(Input, IdsStayText) {
  write("in.csv", "from,to,size,id\n\x1b[2Ja,@b,1,=1+1\n@b,-c,1,x|y\n");
  const Finished run =
      lecam("route in.csv --from \"$(printf '\\033[2Ja')\" --to=-c --deadline 9 -o out.csv --save-problem p.json");
  EXPECT_THAT(run.out, HasSubstr("\\x1b[2Ja > @b"));
  EXPECT_THAT(run.out + read("p.json"), Not(HasSubstr("\x1b")));
  EXPECT_THAT(read("out.csv"), HasSubstr("'=1+1,"));
  EXPECT_THAT(read("out.csv"), HasSubstr(",'@b,'-c,"));
  EXPECT_EQ(result_of("evaluate p.json out.csv")["solution"]["items"], (nlohmann::json{"=1+1", "x|y"}));
}

}  // namespace
}  // namespace lecam::test
