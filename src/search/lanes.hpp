// Different algorithms run side by side, with a result that does not depend on the number of threads.
//
// Each lane is ordinary sequential code on a thread of its own, on at most `threads` cores at a time. Lanes advance
// in rounds measured in work, not time. Between rounds all are parked and `meet` runs alone: only there may anything
// that lanes share be written.
#pragma once

#include <functional>
#include <vector>

#include "search/pace.hpp"
#include "search/watch.hpp"

namespace lecam {

struct Lane {
  std::function<void(Pace&)> run;
  double share = 1;  ///< Of the work in a round. List large shares first.
};

/// Ends when all lanes have returned, which their Pace tells them to once `meet` returns false or the watch expires.
/// `meet` runs on the calling thread, and also after the last round. Exceptions from either reach the caller.
void run_lanes(const std::vector<Lane>& lanes, int threads, const Watch& watch, const std::function<bool()>& meet);

}  // namespace lecam
