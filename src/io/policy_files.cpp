#include "io/policy_files.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "adaptive/policy_data.hpp"
#include "io/common_json.hpp"
#include "io/json_checks.hpp"

namespace lecam::io {
namespace {

using adaptive::Action;
using adaptive::Rule;

std::int64_t read_copies(const JsonValue& copies) {
  if (copies.is_text("unlimited")) return Job::unlimited;
  const double count = copies.number();
  if (!(count >= 0 && count < HUGE_VAL) || count != std::floor(count))
    copies.fail(R"(copies are a whole number or "unlimited")");
  return static_cast<std::int64_t>(std::min(count, 1e15));
}

Job read_job(const JsonValue& item, bool may_lose) {
  const auto read_profit = may_lose ? read_finite : read_finite_amount;
  item.allow_only({"id", "size", "profit", "outcomes", "copies", "group"});
  Job job{item.at("id").name(), {}};
  if (const std::optional<JsonValue> copies = item.find("copies")) job.copies = read_copies(*copies);
  if (const std::optional<JsonValue> group = item.find("group")) job.group = group->name();
  const std::optional<JsonValue> outcomes = item.find("outcomes");
  if (!outcomes) {
    job.outcomes = {{read_size(item.at("size")), read_profit(item.at("profit"))}};
    return job;
  }
  if (item.find("size") || item.find("profit")) item.fail(R"(state "outcomes", or "size" and "profit", but not both)");
  for (std::size_t k = 0; k < outcomes->size(); ++k) {
    const JsonValue outcome = (*outcomes)[k];
    outcome.allow_only({"size", "profit", "prob"});
    job.outcomes.push_back(
        {read_size(outcome.at("size")), read_profit(outcome.at("profit")), read_probability(outcome.at("prob"))});
  }
  return job;
}

void write_job(JsonWriter& out, const Job& job) {
  out.open_object().key("id").text(job.id);
  if (job.copies == Job::unlimited) out.key("copies").text("unlimited");
  if (job.copies != Job::unlimited && job.copies != 1) out.key("copies").number(static_cast<double>(job.copies));
  if (!job.group.empty()) out.key("group").text(job.group);
  if (job.outcomes.size() == 1) {
    write_size(out.key("profit").number(job.outcomes[0].profit).key("size"), job.outcomes[0].size);
    out.close();
    return;
  }
  out.key("outcomes").open_list();
  for (const auto& [size, profit, prob] : job.outcomes) {
    write_size(out.open_object().key("size"), size);
    out.key("profit").number(profit).key("prob").number(prob).close();
  }
  out.close().close();
}

std::string_view kind_of(const adaptive::Task& task) {
  return task.rule == Rule::select ? selection_kind : knapsack_kind;
}

void write_problem(JsonWriter& out, const adaptive::Task& task, double capacity) {
  open_file(out, kind_of(task));
  out.key("capacity").number(capacity);
  if (task.rule == Rule::select) {
    out.key("order").text(task.fixed_order ? "fixed" : "free");
  } else {
    out.key("cancel").flag(task.rule == Rule::cancel);
  }
  out.key("items").open_list();
  for (const Job& job : task.jobs) write_job(out, job);
}

/// Null stands for Action::none.
template <class Range, class Projection = std::identity>
void write_positions(JsonWriter& out, const Range& range, Projection projection = {}) {
  std::vector<double> numbers;
  for (const auto& element : range) {
    const std::int64_t position = std::invoke(projection, element);
    numbers.push_back(position == Action::none ? std::nan("") : static_cast<double>(position));
  }
  out.numbers(numbers);
}

std::vector<std::int64_t> read_positions(const JsonValue& list, bool allow_none, double most = 2e15) {
  std::vector<std::int64_t> positions;
  for (const double number : list.amounts(allow_none)) {
    if (number > most || std::floor(number) < number) list.fail("these must be whole numbers within the policy");
    positions.push_back(std::isnan(number) ? Action::none : static_cast<std::int64_t>(number));
  }
  return positions;
}

void write_node(JsonWriter& out, const adaptive::Node& node, Rule rule) {
  write_positions(out.open_object().key("rooms"), node.rooms);
  write_positions(out.key("item"), node.actions, &Action::job);
  if (rule == Rule::cancel) write_positions(out.key("cancel"), node.actions, &Action::cancel);
  write_positions(out.key("next"), node.actions, &Action::next);
  if (rule == Rule::select) {
    write_positions(out.key("knots"), node.knots);
    out.key("worths").numbers(node.worths);
  }
  out.close();
}

adaptive::Node read_node(const JsonValue& stored, Rule rule) {
  adaptive::Node node{.rooms = read_positions(stored.at("rooms"), false)};
  const std::vector<std::int64_t> jobs = read_positions(stored.at("item"), true, 2e9);
  const std::vector<std::int64_t> nexts = read_positions(stored.at("next"), true);
  const auto cancels = rule == Rule::cancel ? read_positions(stored.at("cancel"), true)
                                            : std::vector<std::int64_t>(jobs.size(), Action::none);
  if (nexts.size() != jobs.size() || cancels.size() != jobs.size()) stored.fail("its lists differ in length");
  for (std::size_t k = 0; k < jobs.size(); ++k)
    node.actions.push_back({static_cast<int>(jobs[k]), cancels[k], nexts[k]});
  if (rule == Rule::select) {
    node.knots = read_positions(stored.at("knots"), false);
    node.worths = stored.at("worths").amounts();
  }
  return node;
}

}  // namespace

adaptive::Task task_of(const PolicyProblem& problem) {
  return std::visit([](const auto& stated) { return adaptive::Task(stated); }, problem);
}

PolicyProblem read_policy_problem(const JsonValue& problem, const Watch& watch) {
  const bool selects = problem.at("problem").one_of({knapsack_kind, selection_kind}) == 1;
  problem.allow_only({"format", "problem", "capacity", "items", selects ? "order" : "cancel"});
  const double capacity = read_finite_amount(problem.at("capacity"));
  const JsonValue items = problem.at("items");
  require_distinct_ids(items, watch);
  std::vector<Job> jobs;
  for (std::size_t k = 0; k < items.size(); ++k) {
    watch.throw_if_overdue();
    jobs.push_back(read_job(items[k], selects));
  }
  const std::optional<JsonValue> option = problem.find(selects ? "order" : "cancel");
  if (!selects) return Knapsack{std::move(jobs), capacity, option && option->flag()};
  return OnlineSelection{std::move(jobs), capacity,
                         option && option->one_of({"fixed", "free"}) == 1 ? Order::free : Order::fixed};
}

Policy read_policy(const JsonValue& file, const Watch& watch) {
  const std::optional<JsonValue> found = solution_in(file).find("policy");
  if (!found) file.fail("this is not the result of a knapsack or an online selection, so it holds no policy");
  const JsonValue& stored = *found;
  PolicyProblem problem = read_policy_problem(file.at("instance"), watch);
  double& capacity = std::visit([](auto& stated) -> double& { return stated.capacity; }, problem);
  const double stated_capacity = capacity;
  if (const std::optional<JsonValue> relaxed = stored.find("capacity")) capacity = relaxed->number();
  adaptive::Task task = checked_at(file.at("instance"), [&] { return task_of(problem); });
  adaptive::Decisions decisions{stored.at("step").number(), stored.at("exact").flag()};
  const JsonValue alike = stored.at("alike");
  for (std::size_t k = 0; k < alike.size(); ++k) {
    const std::vector<std::int64_t> jobs = read_positions(alike[k], false, 2e9);
    decisions.alike.emplace_back(jobs.begin(), jobs.end());
  }
  const JsonValue nodes = stored.at("nodes");
  for (std::size_t k = 0; k < nodes.size(); ++k) decisions.nodes.push_back(read_node(nodes[k], task.rule));
  return checked_at(stored, [&] {
    const auto data = std::make_shared<detail::PolicyData>(std::move(task), std::move(decisions));
    data->stated_capacity = stated_capacity;
    return Policy(data);
  });
}

std::string problem_json(const adaptive::Task& task) {
  JsonWriter out;
  write_problem(out, task, task.capacity);
  return out.finish();
}

std::string result_json(const Result<Policy>& result, const Yardsticks& yardsticks) {
  const detail::PolicyData& policy = result.solution->data();
  JsonWriter out;
  open_file(out, kind_of(policy.task));
  write_outcome(out, result);
  if (yardsticks.greedy) out.key("greedy").number(*yardsticks.greedy);
  if (yardsticks.prophet_bound) out.key("prophet_bound").number(*yardsticks.prophet_bound);
  out.key("solution").open_object().key("policy").open_object();
  if (policy.stated_capacity != policy.task.capacity) out.key("capacity").number(policy.task.capacity);
  out.key("step").number(policy.decisions.step).key("exact").flag(policy.decisions.exact).key("alike").open_list();
  for (const std::vector<int>& jobs : policy.decisions.alike) write_positions(out, jobs);
  out.close().key("nodes").open_list();
  for (const adaptive::Node& node : policy.decisions.nodes) write_node(out, node, policy.task.rule);
  write_problem(out.close().close().close().key("instance"), policy.task, policy.stated_capacity);
  return out.finish();
}

}  // namespace lecam::io
