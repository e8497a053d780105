#include <gmock/gmock.h>

#include "support/command.hpp"

namespace lecam::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

class PackFleet : public Command {
 protected:
  void SetUp() override {
    Command::SetUp();
    write("cpu.csv", "step,a,b,c\n1,4,4,1\n2,4,4,1\n3,4,4,1\n4,4,7,1\n");
    write("memory.csv", "step,c,b,a\n0,9,9,9\n1,6,1,6\n2,6,1,6\n3,6,1,6\n4,6,1,6\n");
  }

  /// The samples of each item that a Prometheus reply gives.
  json samples_from(const std::vector<std::pair<json, std::vector<double>>>& series, const std::string& options = "") {
    json result = json::array();
    for (const auto& [labels, values] : series) {
      json points = json::array();
      for (std::size_t k = 0; k < values.size(); ++k) {
        if (values[k] >= 0) points.push_back({1000.5 + 10 * static_cast<double>(k), std::to_string(values[k])});
      }
      result.push_back({{"metric", labels}, {"values", points}});
    }
    write("reply.json", json{{"status", "success"}, {"data", {{"resultType", "matrix"}, {"result", result}}}}.dump());
    const json items = result_of("pack reply.json --capacity 99 --risk 0.5 " + options)["instance"]["items"];
    json samples;
    for (const json& item : items) samples[item["id"].get<std::string>()] = item["size"]["samples"];
    return samples;
  }
};

TEST_F(PackFleet, LinesResourcesUpByIdAndTime) {
  const json result = result_of("pack cpu.csv memory.csv --capacity memory=12,cpu=12 --risk 0");
  EXPECT_EQ(result["value"], 2);
  EXPECT_EQ(result["instance"]["items"][1]["sizes"],
            R"({"cpu": {"samples": [4,4,4,7]}, "memory": {"samples": [1,1,1,1]}})"_json);
  EXPECT_EQ(result_of("pack cpu.csv ram=memory.csv --capacity 12,13 --risk 0")["value"], 1);
}

TEST_F(PackFleet, EveryFeatureSurvivesItsOwnFiles) {
  write("types.csv", "type,cpu,memory,cost,count\n=small,8,7,2,\nlarge,12,13,3,1\n");
  write("today.csv", "id,host,type\na,h1,large\nb,h1,large\nold,h2,=small\n");
  write("rules.csv", "id,apart,pin\na,web,h1\nb,web,\n");
  const std::string pack =
      "pack cpu.csv memory.csv --bin-types types.csv --rules rules.csv --current today.csv --max-moves 1 "
      "--together b,c --risk 0.1";
  const Finished run = lecam(pack + " --save-problem problem.json -o plan.csv");
  EXPECT_THAT(run.out, AllOf(HasSubstr("at a cost of 5"), HasSubstr("1 move from"), HasSubstr("Gone: 1 item (old)")));
  EXPECT_THAT(read("plan.csv"), HasSubstr("'=small,h1\n"));
  const json result = result_of("solve problem.json -o result.json");
  EXPECT_EQ(result["solution"]["moves"], R"([{"item": "b", "from": "h1", "to": "h2"}])"_json);
  EXPECT_EQ(result["new_items"], json{"c"});
  EXPECT_EQ(result_of("evaluate problem.json plan.csv")["value"], 5);
  EXPECT_EQ(result_of("evaluate memory.csv cpu.csv result.json")["verdict"], "feasible");
  EXPECT_EQ(lecam("simulate result.json").status, 0);
  expect_refusal(pack + " -o types.csv", "types.csv");
}

TEST_F(PackFleet, ReplaysAStoredPlanOnNewLoads) {
  ASSERT_EQ(lecam("pack cpu.csv --capacity 12 --risk 0.25 -o plan.json").status, 0);
  write("next.csv", "step,a,b,d\n1,9,4,1\n2,9,4,1\n3,1,1,1\n4,1,1,1\n");
  const Finished run = lecam("evaluate next.csv plan.json --json");
  EXPECT_EQ(run.status, 3);
  EXPECT_EQ(run.json()["backtest"]["mean_overflow"], 0.5);
  EXPECT_EQ(run.json()["new_items"], json{"d"});
  EXPECT_EQ(run.json()["gone_items"], json{"c"});
  write("plan.csv", "id,bin\na,1\nb,1\nd,2\n");
  expect_refusal("evaluate next.csv plan.csv", "--capacity");
  EXPECT_EQ(result_of("evaluate next.csv plan.csv --capacity 13 --risk 0")["backtest"]["worst_overflow"], 0);
}

TEST_F(PackFleet, AReplayConvertsUnits) {
  write("old.csv", "step,a,b\n1,1Gi,1Gi\n");
  write("new.csv", "step,a,b\n1,1024Mi,1024Mi\n2,1025Mi,1024Mi\n");
  ASSERT_EQ(lecam("pack old.csv --capacity 2Gi --risk 0.5 -o plan.json").status, 0);
  EXPECT_EQ(result_of("evaluate new.csv plan.json")["backtest"]["mean_overflow"], 0.5);
}

TEST_F(PackFleet, ShowsHoldoutsTradeOffsAndTheLeastRisk) {
  const Finished held = lecam("pack cpu.csv --capacity 9 --risk 0.01 --holdout 0.5");
  EXPECT_THAT(held.out, AllOf(HasSubstr("p95 rule"), HasSubstr("p99 rule"), HasSubstr("rows before the holdout"),
                              HasSubstr("Too few samples")));
  write("reversed.csv", "step,a,b\n3,9,9\n2,1,1\n1,1,1\n");
  EXPECT_EQ(result_of("pack reversed.csv --capacity 9 --risk 0 --holdout 0.3")["backtest"]["mean_overflow"], 1);
  write("shuffled.csv", "step,a,b\n2,1,1\n3,9,9\n1,1,1\n");
  EXPECT_THAT(lecam("pack shuffled.csv --capacity 99 --risk 0 --holdout 0.3").out, HasSubstr("times do not rise"));
  const json curve = result_of("pack cpu.csv --capacity 9 --risk 25%,0.01")["trade_off"];
  EXPECT_EQ(curve[0]["bins"], 1);
  EXPECT_EQ(curve[1]["bins"], 2);
  EXPECT_EQ(result_of("pack cpu.csv --capacity 9 --bins 1")["value"], 0.25);
}

TEST_F(PackFleet, RefusesWhatMakesNoSense) {
  write("fewer.csv", "step,a,b\n1,1,1\n");
  write("types.csv", "name,capacity\nsmall,5\nlarge,9\n");
  write("long.csv", "id,size\na,1\na,2\n");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"cpu.csv memory.csv --capacity 9", "one amount for each"},
      {"cpu.csv fewer.csv --capacity 9,9", R"("c" is in cpu.csv but not in fewer.csv)"},
      {"cpu.csv --capacity 9 --apart a,x", R"(no item "x")"},
      {"cpu.csv --capacity 9 --max-moves 1", "today's placement"},
      {"cpu.csv --capacity 9 --holdout 0.01", "none to test on"},
      {"cpu.csv --capacity 9 --headroom 1", "below 1"},
      {"cpu.csv --capacity 9 --calibrate", "at least 5 rows"},
      {"cpu.csv --capacity 9 --apart a,b --method poisson", "scheme"},
      {"cpu.csv --bin-types types.csv --pin a=h1", "TYPE-NUMBER"},
      {"long.csv --capacity 9 --holdout 0.5", "aligned in time"},
  };
  for (const auto& [words, message] : cases) expect_refusal("pack --risk 0.1 " + words, message);
}

TEST_F(PackFleet, TurnsCountersIntoRates) {
  const json labels = {{"__name__", "work_total"}, {"pod", "p"}};
  EXPECT_EQ(samples_from({{labels, {100, 110, 130, 5, -1, 50, 80}}})["p"], json({1, 2, 0.5, 3}));
  EXPECT_EQ(samples_from({{labels, {1, 2}}}, "--series gauge")["p"], json({1, 2}));
}

TEST_F(PackFleet, CountsEachPrometheusLoadOnce) {
  const auto of = [](const char* pod, const char* container, const char* path, const char* job = "kubelet") {
    return json{{"pod", pod}, {"container", container}, {"id", path}, {"job", job}};
  };
  const json samples = samples_from({{of("", "", "/"), {50, 50, 50, 50}},
                                     {of("p", "", "/p"), {9, 9, 9, 9}},
                                     {of("p", "app", "/p/1"), {1, 1, -1, -1}},
                                     {of("p", "app", "/p/2"), {-1, -1, 2, 2}},
                                     {of("p", "side", "/p/3"), {4, -1, 4, 4}},
                                     {of("q", "app", "/q/1"), {-1, 3, 3, -1}},
                                     {of("q", "app", "/q/1", "cadvisor"), {-1, 3, 3, 3}}});
  EXPECT_EQ(samples, R"({"p": [5, null, 6, 6], "q": [null, 3, 3, 3]})"_json);
  EXPECT_THAT(lecam("pack reply.json --capacity 99 --risk 0.5").out, HasSubstr("Left out: 2 series"));
  expect_refusal("pack reply.json --capacity 99 --risk 0.5 --id-label team", "container, id, job, pod");
  EXPECT_EQ(
      samples_from({{{{"id", "/"}}, {9}}, {{{"id", "/a"}}, {5}}, {{{"id", "/a/b"}}, {2}}, {{{"id", "/ab"}}, {3}}}),
      R"({"/a/b": [2], "/ab": [3]})"_json);
}

TEST_F(PackFleet, CountsARestartedContainerOnce) {
  const auto of = [](const char* path) {
    return json{{"namespace", "shop"}, {"pod", "p"}, {"container", "app"}, {"id", path}, {"name", path}};
  };
  EXPECT_EQ(samples_from({{of("/p/1"), {7, 8, 8, -1}}, {of("/p/2"), {-1, 2, 9, 5}}})["p"], json({7, 8, 9, 5}));
}

TEST_F(PackFleet, DoubtsACounterThatOftenFalls) {
  samples_from({{{{"__name__", "thread_count"}, {"pod", "p"}}, {5, 4, 6, 3, 7, 2}}});
  EXPECT_THAT(lecam("pack reply.json --capacity 99 --risk 0.5").out, HasSubstr("--series gauge"));
}

TEST_F(PackFleet, SimulatesARelaxedPackingAtItsOwnCapacity) {
  write("pair.csv", "id,size\na,5.1\nb,5.1\n");
  json result = result_of("pack pair.csv --capacity 10 --risk 0.1 --method poisson --relax --epsilon 0.2");
  ASSERT_EQ(result["relaxed"]["capacity"], 12);
  result["solution"]["bins"] = R"([{"overflow": 0, "items": ["a", "b"]}])"_json;
  write("relaxed.json", result.dump());
  EXPECT_EQ(result_of("simulate relaxed.json")["mean"], 0);
  result.erase("relaxed");
  write("stated.json", result.dump());
  EXPECT_EQ(lecam("simulate stated.json --json").json()["mean"], 1);
}

TEST_F(PackFleet, RefusesPrometheusRepliesWithoutAHistory) {
  const std::string matrix = R"({"status": "success", "data": {"resultType": "matrix", "result": )";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"({"status": "error", "errorType": "bad_data", "error": "parse error"})", "parse error"},
      {R"({"status": "success", "data": {"resultType": "vector", "result": []}})", "query_range"},
      {matrix + "[]}}", "no series"},
      {matrix + R"([{"metric": {"pod": "p"}, "values": [[1, "-2"]]}]}})", "values[0][1]"},
      {matrix + R"([{"metric": {"pod": "p"}, "histograms": [[1, {"count": "2"}]]}]}})", "a histogram is no load"},
  };
  for (const auto& [reply, message] : cases) {
    write("reply.json", reply);
    expect_refusal("pack reply.json --capacity 9 --risk 0.1", message);
  }
}

}  // namespace
}  // namespace lecam::test
