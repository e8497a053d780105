#include <gmock/gmock.h>

#include "files/read_table.hpp"

namespace lecam::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string in_unit(std::string_view amount, std::string_view unit) {
  try {
    return fmt::to_string(io::Scale::of(unit).convert(io::amount_of("--x", amount)));
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Units, AmountsConvertToTheDecimalThatWasMeant) {
  const std::vector<std::array<std::string_view, 3>> cases = {{"250m", "cores", "0.25"},
                                                              {"250m", "s", "15000"},
                                                              {"2.85Gi", "Mi", "2918.4"},
                                                              {"2.85GiB", "B", "3060164198.4"},
                                                              {"1.1 GB", "MB", "1100"},
                                                              {"1500M", "GB", "1.5"},
                                                              {"1e3k", "M", "1"},
                                                              {"90s", "min", "1.5"},
                                                              {"1.1h", "s", "3960"},
                                                              {"0.07h", "min", "4.2"},
                                                              {"1h30m", "min", "90"},
                                                              {"1 hour 30 minutes", "h", "1.5"},
                                                              {"1m0.1s", "ms", "60100"},
                                                              {"01:30:00", "min", "90"},
                                                              {"100:00:00.5", "s", "360000.5"},
                                                              {"1:30.5", "s", "90.5"},
                                                              {"1:30", "h:mm", "90"},
                                                              {"1:30", "m:ss", "90"},
                                                              {"2-01:00:00", "h", "49"},
                                                              {"0 days 01:30:00", "h", "1.5"},
                                                              {"1 day", "h", "24"},
                                                              {"P1DT30M", "min", "1470"},
                                                              {"1%", "%", "1"},
                                                              {"5 kg", "kg", "5"},
                                                              {"7", "Gi", "7"},
                                                              {"inf", "s", "inf"},
                                                              {"2500000n", "millicores", "2.5"}};
  for (const auto& [amount, unit, expected] : cases) EXPECT_EQ(in_unit(amount, unit), expected) << amount;
}

TEST(Units, NothingIsGuessed) {
  EXPECT_THAT(in_unit("1:30", "s"), HasSubstr("--unit h:mm or --unit m:ss"));
  EXPECT_THAT(in_unit("1,500", "s"), HasSubstr("no commas"));
  EXPECT_THAT(in_unit("-1s", "s"), HasSubstr("negative"));
  EXPECT_THAT(in_unit("1e308Pi", "B"), HasSubstr("out of range"));
  for (const char* other : {"100m", "5s", "1Mb", "5%"})
    EXPECT_THAT(in_unit(other, "Mi"), HasSubstr("does not convert"));
  for (const char* wrong : {"1h30", "30m1h", "1h-5m", "1:60:00", "1:2:3", "P1M", "h", "1..5s", ""}) {
    EXPECT_THAT(in_unit(wrong, "s"), HasSubstr("is not a number")) << wrong;
  }
}

TEST(Units, ATableTakesAUnitThatAllItsCellsConvertToExactly) {
  EXPECT_EQ(items_in("a,b\n2h,0\n100min,inf\n"), "a: 120 100; b: 0 inf, in min");
  EXPECT_EQ(items_in("a,b\n90m,100s\n1h30m,0:00:01\n"), "a: 5400 5400; b: 100 1, in s");
  EXPECT_EQ(items_in("a;b\n2,85Gi;512Mi\n"), "a: 2918.4; b: 512, in Mi");
  EXPECT_EQ(items_in("a,b\n250m,500m\n"), "a: 250; b: 500, in m");
  EXPECT_EQ(items_in("a,b\n12.5%,50 %\n"), "a: 12.5; b: 50, in %");
  EXPECT_EQ(items_in("id,size,prob\na,1,0.7%\na,2,99.3%\n"), "a: 1@0.007 2@0.993");
  EXPECT_EQ(items_in("id,law,mean,sd\na,gamma,2min,10s\n"), "a: gamma mean=120 sd=10, in s");
  EXPECT_EQ(items_in("a,b\n1Gi,512\n", {{.unit = "Mi", .like = io::Scale::of("Gi")}}), "a: 1; b: 0.5, in Gi");
}

TEST(Units, HeadersAndARowBelowThemCanNameIt) {
  EXPECT_EQ(items_in("id,Duration [min]\na,90\na,2h\n"), "a: 90 120, in min");
  EXPECT_EQ(items_in("id,duration_ms,prob (%)\na,5,100\n"), "a: 5@1, in ms");
  EXPECT_EQ(items_in("a (Gi),b (Mi)\n1,2\n"), "a (Gi): 1024; b (Mi): 2, in Mi");
  EXPECT_EQ(items_in("step,a,b\n-,h,min\n0,1,2\n"), "a: 60; b: 2, in min");
  EXPECT_EQ(items_in("id,law,mean (s),sd\na,gamma,5,1\n"), "a: gamma mean=5 sd=1, in s");
  EXPECT_EQ(items_in("room (A),room (B),x_min\n1,2,3\n"), "room (A): 1; room (B): 2; x_min: 3");
}

TEST(Units, BareNumbersAmongUnitsNeedTheOption) {
  const std::string cpus = "a,b\n250m,2\n";
  EXPECT_THAT(items_in(cpus), AllOf(HasSubstr("line 2, column 2"), HasSubstr("--unit cores"), HasSubstr("--unit min")));
  EXPECT_EQ(items_in(cpus, {{.unit = "cores"}}), "a: 0.25; b: 2, in cores");
  EXPECT_EQ(items_in(cpus, {{.unit = "h"}}), "a: 250; b: 120, in min");
  EXPECT_THAT(items_in("a\n5\n90s\n"), AllOf(HasSubstr("line 3"), HasSubstr("--unit s")));
  EXPECT_THAT(items_in("a,b\n5s,1Gi\n"), HasSubstr("does not convert"));
  EXPECT_THAT(items_in("a (s),b (h)\n5,1\n"), "a (s): 5; b (h): 3600, in s");
  EXPECT_THAT(items_in("id,law,mean\na,poisson,2h\nb,exponential,5s\n"), HasSubstr("depends on its unit"));
}

}  // namespace
}  // namespace lecam::test
