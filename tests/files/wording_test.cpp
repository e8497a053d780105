#include "report/wording.hpp"

#include <gtest/gtest.h>

#include "search/random.hpp"
#include "text/text.hpp"

namespace lecam::test {
namespace {

using report::Round;

TEST(Wording, AProvedFigureIsRoundedOutwards) {
  EXPECT_EQ(report::percent(0.91267, Round::down), "91.26%");
  EXPECT_EQ(report::percent(0.31221, Round::up), "31.3%");
  EXPECT_EQ(report::percent(0.7 + 0.1, Round::down), "80%");
  EXPECT_EQ(report::percent(1 - 1e-10, Round::up), "100%");
  EXPECT_EQ(report::amount(1234567.2, Round::up), "1234568");
  Random random(3, 0);
  for (int round = 0; round < 2000; ++round) {
    const double value = std::pow(10, 30 * random.uniform() - 12) * (round % 2 == 0 ? 1 : -1);
    const double noise = 2e-12 * std::abs(value);
    const double lower = std::stod(report::amount(value, Round::down));
    const double upper = std::stod(report::amount(value, Round::up));
    ASSERT_TRUE(lower <= value + noise && value - noise <= upper && upper - lower <= 1.1e-5 * std::abs(value)) << value;
  }
}

TEST(Wording, ATerminalObeysNoId) {
  const std::string reversing = {'\xe2', '\x80', '\xae'};
  EXPECT_EQ(printable("\x1b[2J\u009b" + reversing + "é"), "\\x1b[2J\\x9b\\u202eé");
}

}  // namespace
}  // namespace lecam::test
