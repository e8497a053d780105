// What the commands on networks read, and how any set of items is given back to them.
#pragma once

#include "cli/method.hpp"
#include "cli/run.hpp"
#include "io/edge_table.hpp"
#include "lecam/error.hpp"

namespace lecam::cli {

/// In whichever format the input has.
io::EdgeList read_network(Run& run);

/// To be called before a long read. Throws InputError if the options state no goal.
void require_goal(const Arguments& arguments);

/// The goal of the options, if there is one, in the unit of the sizes. Throws InputError.
std::optional<Goal> goal_in(const Arguments& arguments, const io::Scale& scale);

/// To start from or to evaluate; empty if there is none.
Selection given_selection(const Run& run);

template <class Problem>
Evaluation<Selection> evaluate_given(Run& run, const Problem& problem) {
  const Selection given = given_selection(run);
  return evaluate_as_asked(run.arguments(), problem, given, run.options());
}

}  // namespace lecam::cli
