// `lecam evaluate` on a stored packing and new loads.
#pragma once

#include "cli/run.hpp"

namespace lecam::cli {

/// Whether the input of `evaluate` is a table or a Prometheus reply, and no problem file.
bool holds_loads(const io::InputFile& file);

/// Refuses the options that only a replay on tables has a use for.
void refuse_replay_options(const Run& run);

ExitStatus replay_plan(Run& run, io::InputFile first_table);

}  // namespace lecam::cli
