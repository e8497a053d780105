// A route, a policy, a fleet and one of the paper's schemes. docs/library.md quotes this file.
// Prints: on time 0.8, first quick, cost 5, epsilon proved
#include <iostream>
#include <lecam/lecam.hpp>
#include <string>

namespace {

lecam::Route commute() {
  const lecam::Size bridge = lecam::Size::discrete({20, 50}, {0.8, 0.2});
  const lecam::Network roads({{"bridge", "home", "work", bridge}, {"ring", "home", "work", 33}}, true);
  return {.network = roads, .source = "home", .target = "work", .goal = lecam::Deadline{30}};
}

double chance_to_be_on_time() {
  const lecam::Result<lecam::Selection> best = lecam::solve(commute(), {.time_limit = 5});
  return best.value;
}

std::string first_job() {
  const lecam::Knapsack jobs{
      .items = {{.id = "quick", .outcomes = {{.size = 2, .profit = 3}}},
                {.id = "risky", .outcomes = {{.size = lecam::Size::samples({1, 9}), .profit = 4}}}},
      .capacity = 5};
  lecam::PolicyRun run(lecam::solve(jobs).solution.value());
  const lecam::Advice first = run.next().value();
  run.record({.item = first.item, .size = 2});
  return run.next() ? first.item : "and last";
}

double cost_of_hosts() {
  const lecam::Fleet fleet{.resources = {"cpu", "memory"},
                           .items = {{"web", {lecam::Size::samples({1, 2, 6}), 4}},
                                     {"db-1", {lecam::Size::samples({2, 3, 2}), 8}},
                                     {"db-2", {lecam::Size::samples({3, 2, 2}), 8}}},
                           .bin_types = {{.name = "small", .capacities = {4, 8}, .cost = 2},
                                         {.name = "large", .capacities = {12, 32}, .cost = 3}},
                           .risk = 0.01,
                           .apart = {{"db-1", "db-2"}}};
  const lecam::Result<lecam::Placement> plan = lecam::solve(fleet);
  return plan.value;
}

bool scheme_proves_its_epsilon() {
  const lecam::Result<lecam::Selection> result = lecam::solve_poisson(commute(), {.epsilon = 0.1});
  return result.scheme && result.scheme->proved_epsilon.value_or(1) <= 0.1;
}

}  // namespace

int main() {
  std::cout << "on time " << chance_to_be_on_time() << ", first " << first_job() << ", cost " << cost_of_hosts()
            << ", epsilon " << (scheme_proves_its_epsilon() ? "proved" : "not proved") << '\n';
}
