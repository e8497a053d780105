// Twelve services that are busy one time in ten, on hosts with room for three busy ones.
// Prints: 2 hosts, and no fewer than 2
#include <iostream>
#include <lecam/lecam.hpp>
#include <string>

int main() {
  lecam::BinPacking problem{.items = {}, .capacity = 12, .risk = 0.01};
  for (int k = 0; k < 12; ++k) {
    problem.items.push_back({.id = "service-" + std::to_string(k), .size = lecam::Size::discrete({0, 4}, {0.9, 0.1})});
  }
  const lecam::Result<lecam::Packing> result = lecam::solve(problem, {.time_limit = 5});
  std::cout << result.value << " hosts, and no fewer than " << result.bound << '\n';
}
