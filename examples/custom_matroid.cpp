// A matroid of one's own: three servers, at most two of them in the east, and at most one of those in rack 1.
// Prints: east-1a east-2 west on time 0.9
#include <algorithm>
#include <iostream>
#include <lecam/lecam.hpp>

int main() {
  using lecam::Size;
  const auto is_independent = [](std::span<const int> chosen) {
    const auto among_first = [&](int count) { return std::ranges::count_if(chosen, [&](int k) { return k < count; }); };
    return chosen.size() <= 3 && among_first(3) <= 2 && among_first(2) <= 1;
  };
  const lecam::SetProblem problem{
      .items = {{"east-1a", 2},
                {"east-1b", Size::discrete({0, 7}, {0.8, 0.2})},
                {"east-2", 3},
                {"west", Size::discrete({4, 9}, {0.9, 0.1})},
                {"south", 8}},
      .structure = lecam::MatroidBase{lecam::CustomMatroid{is_independent}},
      .goal = lecam::Deadline{9},
  };
  const lecam::Result<lecam::Selection> result = lecam::solve(problem);
  for (const std::string& id : result.solution->items) std::cout << id << ' ';
  std::cout << "on time " << result.value << '\n';
}
