// Solves packings with few items in a bin, or few types, over bin patterns.
//
// Method: the pattern program gives a bound and prices. Diving fixes its most used patterns and solves the remainder
// again, with a few departures from the best choice. If a gap is left, every pattern that a packing of the bound's size
// could use is listed, and branching either finds that packing or raises the bound.
// Cost: see pattern_program.hpp and pattern_branching.hpp.
// Why it bounds: with prices of which no bin holds more than 1, the m bins of a packing fall short of 1 by m minus the
// total price in all, so none falls short by more. Filling bins up with spare copies only lessens that.
#pragma once

#include "packing/findings.hpp"
#include "packing/instance.hpp"
#include "packing/pattern_program.hpp"
#include "packing/pattern_search.hpp"
#include "packing/relaxation.hpp"
#include "search/pace.hpp"

namespace lecam::packing {

class ColumnGeneration {
 public:
  /// The instance has lower laws.
  ColumnGeneration(const Instance& instance, const Relaxation& relaxation, Findings& findings, Pace& pace);

  /// Returns whether the pattern program was solved, so that no other prices can prove more.
  bool solve_root();

  void dive();
  void close_gap();

 private:
  void dive_from(const std::vector<int>& demand, int departures, std::set<std::size_t> avoided);
  void fix(const Pattern& pattern, std::vector<int>& demand);
  void offer(const std::vector<Pattern>& patterns);

  const Instance& instance_;
  Findings& findings_;
  Pace& pace_;
  PatternSearch search_;
  PatternProgram program_;
  std::vector<int> demand_;
  FractionalPacking root_;
  std::vector<Pattern> fixed_;
  double dive_limit_ = 0;
};

}  // namespace lecam::packing
