// What pages look like is tested in a browser, in python/tests/test_pages.py.
#include <gmock/gmock.h>

#include "io/json_value.hpp"
#include "lecam/error.hpp"
#include "pages/page.hpp"
#include "support/command.hpp"

namespace lecam::test {
namespace {

class Report : public Command {
 protected:
  void SetUp() override {
    Command::SetUp();
    write("loads.csv", "step,a,b\n0,1,5\n1,7,\n2,2,6\n");
    write("jobs.csv", "id,size,profit\na,2,3\na,9,3\n");
    write("nodes.csv", "id,lat,lon\nhome,50,8\njunction,51,9\nwork,52,8\n");
  }

  const std::vector<std::string> solves = {
      "pack loads.csv --capacity 10 --risk 0.1", "knapsack jobs.csv --capacity 5 --cancel",
      "route $EXAMPLES/commute.csv --from home --to work --deadline 36 --nodes nodes.csv"};
};

TEST_F(Report, AStoredResultGivesTheSamePageAsItsSolve) {
  for (const std::string& words : solves) {
    ASSERT_EQ(lecam(words + " -o result.json").status, 0);
    ASSERT_EQ(lecam(words + " -o direct.html").status, 0);
    ASSERT_EQ(lecam("report result.json -o stored.html").status, 0);
    EXPECT_THAT(read("direct.html"), testing::HasSubstr("Proved bound"));
    EXPECT_EQ(read("direct.html"), read("stored.html"));
  }
}

TEST_F(Report, CoordinatesCanComeLaterAndBeIncomplete) {
  ASSERT_EQ(lecam("route $EXAMPLES/commute.csv --from home --to work --deadline 36 -o route.json").status, 0);
  EXPECT_THAT(lecam("report route.json -o -").out, testing::Not(testing::HasSubstr("<h2>Map")));
  write("nodes.csv", "id,lat,lon\nhome,50,8\nwork,52,8\n");
  EXPECT_THAT(lecam("report route.json --nodes nodes.csv -o -").out,
              testing::HasSubstr("for lack of coordinates: <bdi>junction</bdi>"));
}

TEST_F(Report, RefusesWhatIsNoResultAndKeepsTheOldPage) {
  ASSERT_EQ(lecam(solves[0] + " --save-problem problem.json -o result.json").status, 0);
  write("page.html", "old");
  expect_refusal("report problem.json -o page.html", "not the result of a search");
  expect_refusal("report loads.csv -o page.html", "not valid JSON");
  expect_refusal("report result.json -o page.pdf", "must end in .html");
  expect_refusal("simulate result.json -o page.html", "must end in .json");
  expect_refusal(solves[2], "--nodes is for a map");
  EXPECT_EQ(read("page.html"), "old");
}

TEST_F(Report, ADamagedResultGivesAPageOrAnInputError) {
  const Watch watch({.time_limit = 1e9});
  for (const std::string& words : {solves[0], solves[2]}) {
    const nlohmann::json whole = result_of(words);
    const nlohmann::json leaves = whole.flatten();
    int refused = 0;
    for (const auto& [place, value] : leaves.items()) {
      if (!value.is_number()) continue;
      for (const nlohmann::json& damage : nlohmann::json{-1, 0, 1e300, "inf", nullptr}) {
        nlohmann::json damaged = whole;
        damaged[nlohmann::json::json_pointer(place)] = damage;
        try {
          EXPECT_THAT(pages::page(io::JsonValue::parse({"damaged", damaged.dump()}, watch)),
                      testing::EndsWith("</html>\n"));
        } catch (const InputError&) {
          ++refused;
        }
      }
    }
    EXPECT_GT(refused, 10);
  }
}

}  // namespace
}  // namespace lecam::test
