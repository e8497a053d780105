// A family of one's own: pick two of five shifts that are not next to each other, to be done within 12 hours.
// Prints: mon thu on time 0.95
#include <iostream>
#include <lecam/lecam.hpp>

namespace {

/// The deterministic problem is all that lecam needs to know.
std::optional<std::vector<int>> lightest_pair(std::span<const double> weights) {
  std::vector<int> best = {0, 2};
  for (int a = 0; a < std::ssize(weights); ++a) {
    for (int b = a + 2; b < std::ssize(weights); ++b) {
      if (weights[a] + weights[b] < weights[best[0]] + weights[best[1]]) best = {a, b};
    }
  }
  return best;
}

}  // namespace

int main() {
  using lecam::Size;
  const lecam::SetProblem problem{
      .items = {{"mon", 6},
                {"tue", Size::discrete({2, 12}, {0.8, 0.2})},
                {"wed", Size::discrete({3, 11}, {0.7, 0.3})},
                {"thu", Size::discrete({5, 9}, {0.95, 0.05})},
                {"fri", 11}},
      .structure = lecam::CustomFamily{lightest_pair},
      .goal = lecam::Deadline{12},
  };
  const lecam::Result<lecam::Selection> result = lecam::solve(problem);
  for (const std::string& id : result.solution->items) std::cout << id << ' ';
  std::cout << "on time " << result.value << '\n';
}
