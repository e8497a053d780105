#include <gmock/gmock.h>

#include "support/command.hpp"

namespace lecam::test {
namespace {

using testing::HasSubstr;
using SetCommands = Command;

TEST_F(SetCommands, SolveEachStructureOfASquare) {
  write("square.csv", "from,to,s1,s2\na,b,1,1\nb,c,2,2\nc,d,0,5\nd,a,3,3\n");
  EXPECT_EQ(result_of("tree square.csv --deadline 6")["solution"]["items"].dump(), R"(["a-b","b-c","d-a"])");
  EXPECT_EQ(result_of("match square.csv --deadline 1")["value"], 0.5);
  EXPECT_EQ(result_of("cut square.csv --confidence 0.9")["value"], 3);
  EXPECT_THAT(lecam("tree square.csv --deadline 6").out, HasSubstr("least-mean set"));
}

TEST_F(SetCommands, SayWhyThereIsNoSolution) {
  write("apart.csv", "from,to,size\na,b,1\nb,c,1\nx,y,1\ny,z,1\n");
  EXPECT_THAT(lecam("tree apart.csv --deadline 6").out, HasSubstr(R"(nothing leads from "a" to "x")"));
  EXPECT_THAT(lecam("match apart.csv --deadline 6").out, HasSubstr("odd number of nodes, 3"));
  EXPECT_EQ(lecam("match apart.csv --deadline 6").status, 3);
  EXPECT_EQ(result_of("cut apart.csv --deadline 0")["value"], 1);
}

TEST_F(SetCommands, CoverReadsProfitsAndItsFilesOpenAgain) {
  write("in.csv", "id,size,profit\na,1,0.1\na,3,\nb,2,0.7\nc,9,5\n");
  EXPECT_EQ(result_of("cover in.csv --target-profit 0.8 --deadline 3 --save-problem p.json -o set.csv")["value"], 0.5);
  EXPECT_EQ(result_of("evaluate p.json set.csv")["value"], 0.5);
  EXPECT_THAT(lecam("cover in.csv --target-profit 6 --deadline 3").out, HasSubstr("profit of 5.8"));
  write("in.csv", "id,size,profit\na,1,1\na,3,2\n");
  expect_refusal("cover in.csv --target-profit 1 --deadline 3", "line 3");
}

TEST_F(SetCommands, MatroidsSurviveTheResultFile) {
  const std::string head = R"({"format": 1, "problem": "matroid_intersection", "deadline": 3, "items": [
      {"id": "a", "size": 1, "from": 1, "to": 2}, {"id": "b", "size": 1, "from": 2, "to": 1},
      {"id": "c", "size": {"samples": [2, 4]}, "from": 2, "to": 3}], "matroids": [{"type": "graphic"}, )";
  for (const char* second : {R"({"type": "uniform", "rank": 2})",
                             R"({"type": "linear", "vectors": {"a": [0, 0], "b": [1, 2], "c": [0.1, 0]}})",
                             R"({"type": "partition", "parts": [{"items": ["b", "c"], "rank": 2}]})"}) {
    write("p.json", head + second + "]}");
    EXPECT_EQ(result_of("solve p.json -o result.json")["value"], 0.5) << second;
    EXPECT_EQ(result_of("solve result.json")["value"], 0.5) << second;
  }
  write("p.json",
        head + R"({"type": "partition", "parts": [{"items": ["b"], "rank": 1}, {"items": ["b"], "rank": 1}]}]})");
  expect_refusal("solve p.json", "in two parts");
  write("p.json", head + R"({"type": "uniform", "rank": 1.5}]})");
  expect_refusal("solve p.json", "matroids[1].rank");
}

TEST_F(SetCommands, SolveAChanceKnapsack) {
  write("p.json", R"({"problem": "chance_knapsack", "capacity": 4, "risk": 0.25, "items": [
      {"id": "a", "size": {"samples": [0, 3]}, "profit": 2}, {"id": "b", "size": {"samples": [0, 3]}, "profit": 3},
      {"id": "c", "size": 4, "profit": 4}]})");
  EXPECT_EQ(result_of("solve p.json -o result.json")["value"], 5);
  EXPECT_THAT(lecam("evaluate result.json result.json").out, HasSubstr("probability 25%"));
}

}  // namespace
}  // namespace lecam::test
