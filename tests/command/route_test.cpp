#include <gmock/gmock.h>

#include "support/command.hpp"

namespace lecam::test {
namespace {

using testing::HasSubstr;
using RouteCommand = Command;

constexpr const char* commute = "route \"$EXAMPLES/commute.csv\" --from home --to work ";

constexpr const char* tntp =
    "<NUMBER OF ZONES> 2\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n\n~ header ;\n"
    "1 2 10 1 1 0.15 4 ;\n2 4 10 1 1 0.15 4 ;\n1 3 10 1 0 0.15 4 ;\n3 4 10 1 10 0.15 4 ;\n";

TEST_F(RouteCommand, TakesEachGoal) {
  EXPECT_EQ(result_of(commute + std::string("--deadline 30"))["value"], 0.8);
  EXPECT_EQ(result_of(commute + std::string("--deadline 36"))["solution"]["items"][0], "ring");
  EXPECT_EQ(result_of(commute + std::string("--confidence 0.95"))["bound"], 36);
  EXPECT_NEAR(result_of(commute + std::string("--utility 20:1,50:0"))["value"].get<double>(), 0.8, 1e-12);
  EXPECT_THAT(lecam(commute + std::string("--deadline 36")).out, HasSubstr("least-mean path"));
}

TEST_F(RouteCommand, ReadsEveryTableForm) {
  for (const char* table : {"from,to,size\nb,a,1\nb,a,3\n", "from,to,mon,tue,wed\nb,a,1,,3\nb,a,9,9,9\n",
                            "source,target,law,mean,sd\nb,a,uniform,2,1\n"}) {
    write("in.csv", table);
    const nlohmann::json result = result_of("route in.csv --from a --to b --deadline 2 --undirected");
    EXPECT_NEAR(result["value"].get<double>(), 0.5, 1e-3) << table;
    EXPECT_EQ(result["solution"]["items"][0], "b-a");
    EXPECT_EQ(lecam("route in.csv --from a --to b --deadline 2").status, 3);
  }
}

TEST_F(RouteCommand, ReadsTntpWithItsZonesAndFlows) {
  write("net.tntp", tntp);
  write("flow.tntp", "From To Volume Cost\n1 2 0 1\n2 4 0 1\n1 3 0 0\n3 4 20 34\n");
  const std::string query = "route net.tntp --from 1 --to 4 --confidence 0.5 ";
  EXPECT_EQ(result_of(query + "--spread 0")["value"], 10);
  EXPECT_NEAR(result_of(query + "--law normal --congestion-spread 0.1 --flow flow.tntp")["value"].get<double>(), 34,
              0.03);
  expect_refusal(query, "holds no randomness");
  expect_refusal(query + "--spread 0.2", "--law");
  write("net.tntp", std::string(tntp) + "4 1 10 1 1 0.15 4 ;\n");
  expect_refusal(query + "--spread 0", "promises 4");
}

TEST_F(RouteCommand, ReadsTntpNodesWithAnyHeaderOrNone) {
  write("net.tntp", tntp);
  for (const std::string header : {"", "NodeID   Xcoord  Ycoord\n", "~ places\nnode\tx\ty\n"}) {
    write("node.tntp", header + "1 -1.5 2 ;\n 3\t3   4;\n4 5 6\n");
    ASSERT_EQ(lecam("route net.tntp --from 1 --to 4 --deadline 10 --spread 0 --nodes node.tntp -o map.geojson").status,
              0);
    EXPECT_THAT(read("map.geojson"), HasSubstr("[[-1.5,2], [3,4], [5,6]]"));
  }
}

TEST_F(RouteCommand, ReadsDimacs) {
  write("net.gr", "c roads\np sp 2 2\na 1 2 7\na 1 2 5\n");
  EXPECT_EQ(result_of("route net.gr --from 1 --to 2 --deadline 6 --spread 0")["solution"]["items"][0], "1-2#2");
}

TEST_F(RouteCommand, WarnsWhenEdgesAreSlowTogether) {
  std::string header = "from,to";
  std::string samples;
  for (int k = 0; k < 40; ++k) {
    header += ",t" + std::to_string(k);
    samples += k % 2 == 0 ? ",1" : ",5";
  }
  write("in.csv", header + "\na,b" + samples + "\nb,c" + samples + "\nc,d" + samples + "\n");
  const std::string out = lecam("route in.csv --from a --to d --deadline 11").out;
  EXPECT_THAT(out, HasSubstr("probability 87.5%"));
  EXPECT_THAT(out, HasSubstr("done by 11 at 50%"));
  EXPECT_THAT(out, HasSubstr("Warning"));
}

TEST_F(RouteCommand, AnswersATableOfQueries) {
  write("queries.csv", "from,to,deadline\nhome,work,30\nwork,home,30\nhome,work,\n");
  const auto results =
      result_of("route \"$EXAMPLES/commute.csv\" --queries queries.csv --confidence 0.95 -o out.csv")["results"];
  EXPECT_EQ(results[0]["value"], 0.8);
  EXPECT_EQ(results[1]["status"], "infeasible");
  EXPECT_EQ(results[2]["value"], 36);
  EXPECT_THAT(read("out.csv"), HasSubstr("home,work,30,,optimal,0.8,0.8,bridge"));
  write("queries.csv", "from,to,deadline\nhome,wrok,30\n");
  expect_refusal("route \"$EXAMPLES/commute.csv\" --queries queries.csv", "line 2");
}

TEST_F(RouteCommand, WritesAMapLayer) {
  write("nodes.csv", "id,lat,lon\nhome,50,8\njunction,51,9\nwork,52,10\n");
  ASSERT_EQ(lecam(commute + std::string("--deadline 36 --nodes nodes.csv -o map.geojson")).status, 0);
  const auto features = nlohmann::json::parse(read("map.geojson"))["features"];
  EXPECT_EQ(features[0]["geometry"]["coordinates"].dump(), "[[8,50],[9,51],[10,52]]");
  EXPECT_EQ(features[1]["properties"]["role"], "least_mean");
  expect_refusal(commute + std::string("--deadline 36 -o map.geojson"), "--nodes");
}

TEST_F(RouteCommand, AMapGivesNoFiniteMeanToAPathThatMayNeverArrive) {
  write("nodes.csv", "id,lat,lon\na,50,8\nb,51,9\n");
  write("ferry.csv", "id,from,to,size,prob\nferry,a,b,5,0.9\nferry,a,b,inf,0.1\n");
  ASSERT_EQ(lecam("route ferry.csv --from a --to b --deadline 6 --nodes nodes.csv -o map.geojson").status, 0);
  EXPECT_FALSE(nlohmann::json::parse(read("map.geojson"))["features"][0]["properties"].at("mean").is_number());
}

TEST_F(RouteCommand, ItsFilesOpenAgain) {
  ASSERT_EQ(lecam(commute + std::string("--deadline 36 --save-problem problem.json -o path.csv")).status, 0);
  EXPECT_EQ(result_of("evaluate problem.json path.csv")["value"], 1);
  EXPECT_EQ(result_of("solve problem.json --start path.csv -o result.json")["value"], 1);
  expect_refusal("solve result.json", "only part of its network");
  write("half.json", R"({"items": ["ring"]})");
  EXPECT_EQ(lecam("evaluate problem.json half.json").status, 3);
}

TEST_F(RouteCommand, RefusesBadQueries) {
  expect_refusal("route \"$EXAMPLES/commute.csv\" --from hom --to work --deadline 1", "did you mean \"home\"");
  expect_refusal(commute, "state a goal");
  expect_refusal(commute + std::string("--confidence 95"), "between 0 and 1");
  expect_refusal(commute + std::string("--utility 5:1,2:0"), "must rise");
  expect_refusal(commute + std::string("--deadline 3 --confidence 0.5"), "excludes");
}

}  // namespace
}  // namespace lecam::test
