#include "io/set_files.hpp"

#include <utility>

#include "io/json_checks.hpp"
#include "io/matroid_json.hpp"
#include "io/selection_files.hpp"
#include "packing/rules.hpp"
#include "utility/set_solve.hpp"

namespace lecam::io {
namespace {

std::vector<double> read_profits(const JsonValue& items, double (*read)(const JsonValue&)) {
  std::vector<double> profits;
  for (std::size_t k = 0; k < items.size(); ++k) profits.push_back(read(items[k].at("profit")));
  return profits;
}

SetProblem read_unchecked(const JsonValue& problem, std::string_view kind, const Watch& watch) {
  const JsonValue items = problem.at("items");
  if (kind == "cover") {
    allow_goal_and(problem, {"target_profit"});
    return {read_plain_items(items, {"id", "size", "profit"}, watch),
            Cover{read_profits(items, read_finite_amount), read_finite_amount(problem.at("target_profit"))},
            read_goal(problem)};
  }
  if (!kind.starts_with("matroid")) {
    allow_goal_and(problem, {});
    return problem_on_graph(kind, read_edges(problem, watch), read_goal(problem));
  }
  const bool single = kind == "matroid_base";
  allow_goal_and(problem, {single ? "matroid" : "matroids"});
  SetProblem read{read_plain_items(items, {"id", "size", "from", "to"}, watch), {}, read_goal(problem)};
  if (single) {
    read.structure = MatroidBase{read_matroid(problem.at("matroid"), items, watch)};
    return read;
  }
  const JsonValue two = problem.at("matroids");
  if (two.size() != 2) two.fail("there must be two matroids");
  read.structure = MatroidIntersection{read_matroid(two[0], items, watch), read_matroid(two[1], items, watch)};
  return read;
}

/// Writes a structure's own keys, and notes what its items must carry.
struct StructureWriter {
  JsonWriter& out;
  std::span<const Item> items;
  const Ends* ends = nullptr;
  const std::vector<double>* profits = nullptr;

  template <class OnGraph>
  void operator()(const OnGraph& structure) {
    ends = &structure.ends;
  }

  void operator()(const Cover& cover) {
    out.key("target_profit").number(cover.target_profit);
    profits = &cover.profits;
  }

  void operator()(const MatroidBase& base) { write_matroid(out.key("matroid"), base.matroid, items, ends); }

  void operator()(const MatroidIntersection& both) {
    out.key("matroids").open_list();
    write_matroid(out, both.first, items, ends);
    write_matroid(out, both.second, items, ends);
    out.close();
  }

  void operator()(const CustomFamily& /*custom*/) {  // NOLINT(readability-make-member-function-const)
    throw InputError("a custom family cannot be written");
  }

  void write_items() const {
    out.key("items").open_list();
    for (std::size_t k = 0; k < items.size(); ++k) {
      out.open_object().key("id").text(items[k].id);
      if (ends != nullptr) out.key("from").text((*ends)[k].first).key("to").text((*ends)[k].second);
      if (profits != nullptr) out.key("profit").number((*profits)[k]);
      write_size(out.key("size"), items[k].size);
      out.close();
    }
    out.close();
  }
};

std::string_view kind_of(const SetProblem& problem) { return set_kinds.at(problem.structure.index()); }
std::string_view kind_of(const ChanceKnapsack& /*problem*/) { return chance_kind; }

void write_problem(JsonWriter& out, const SetProblem& problem) {
  open_file(out, kind_of(problem));
  write_goal(out, problem.goal);
  StructureWriter writer{out, problem.items};
  std::visit(writer, problem.structure);
  writer.write_items();
}

void write_problem(JsonWriter& out, const ChanceKnapsack& problem) {
  open_file(out, chance_kind);
  out.key("capacity").number(problem.capacity).key("risk").number(problem.risk);
  StructureWriter{out, problem.items, nullptr, &problem.profits}.write_items();
}

template <class Problem, class Outcome>
std::string selection_json(const Problem& problem, const Outcome& outcome) {
  JsonWriter out;
  open_selection_result(out, kind_of(problem), outcome);
  write_problem(out.key("instance"), problem);
  return out.finish();
}

}  // namespace

SetProblem problem_on_graph(std::string_view kind, std::vector<Edge> edges, Goal goal) {
  SetProblem problem{{}, {}, std::move(goal)};
  Ends ends;
  for (Edge& edge : edges) {
    problem.items.push_back({std::move(edge.id), edge.size});
    ends.emplace_back(std::move(edge.from), std::move(edge.to));
  }
  if (kind == "spanning_tree") {
    problem.structure = SpanningTree{std::move(ends)};
  } else if (kind == "matching") {
    problem.structure = PerfectMatching{std::move(ends)};
  } else {
    problem.structure = Cut{std::move(ends)};
  }
  return problem;
}

SetProblem read_set_problem(const JsonValue& problem, const Watch& watch) {
  SetProblem read = read_unchecked(problem, problem.at("problem").text(), watch);
  checked_at(problem, [&] { return utility::CheckedSets(read); });
  return read;
}

ChanceKnapsack read_chance_problem(const JsonValue& problem, const Watch& watch) {
  problem.allow_only({"format", "problem", "capacity", "risk", "items"});
  const JsonValue items = problem.at("items");
  ChanceKnapsack read{read_plain_items(items, {"id", "size", "profit"}, watch), read_profits(items, read_finite),
                      read_finite_amount(problem.at("capacity")), read_probability(problem.at("risk"))};
  checked_at(problem, [&] { packing::validate(read); });
  return read;
}

std::string problem_json(const SetProblem& problem) {
  JsonWriter out;
  write_problem(out, problem);
  return out.finish();
}

std::string result_json(const SetProblem& problem, const Result<Selection>& result) {
  return selection_json(problem, result);
}
std::string result_json(const SetProblem& problem, const Evaluation<Selection>& evaluation) {
  return selection_json(problem, evaluation);
}
std::string result_json(const ChanceKnapsack& problem, const Result<Selection>& result) {
  return selection_json(problem, result);
}
std::string result_json(const ChanceKnapsack& problem, const Evaluation<Selection>& evaluation) {
  return selection_json(problem, evaluation);
}

}  // namespace lecam::io
