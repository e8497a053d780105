// Packing for real fleets: several resources, bin types, rules, today's placement, and backtests.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lecam/options.hpp"
#include "lecam/packing.hpp"
#include "lecam/result.hpp"
#include "lecam/size.hpp"

namespace lecam {

struct Workload {
  std::string id;
  std::vector<Size> sizes;  ///< By resource.
};

struct BinType {
  std::string name{};                ///< May be empty if there is only one type.
  std::vector<double> capacities{};  ///< By resource.
  double cost = 1;                   ///< Of a bin that holds anything.
  std::optional<std::size_t> count{};
};

struct ResourceLoad {
  double mean = 0;
  double overflow = 1;  ///< An upper bound, for this resource alone.
};

struct FleetBin {
  std::string name{};
  std::string type{};  ///< May be empty if there is only one, or if the name is TYPE or TYPE-NUMBER.
  std::vector<std::string> items{};
  double overflow = 1;  ///< An upper bound on the probability that any resource overflows.
  std::vector<ResourceLoad> loads{};
};

/// Place every item at the least cost, such that in each bin the probability that any resource overflows is at most
/// `risk` (within 1e-12). Under Model::independent, an item's resources are independent of each other too.
struct Fleet {
  std::vector<std::string> resources = {"size"};
  std::vector<Workload> items{};
  std::vector<BinType> bin_types{};
  double risk = 0;
  Model model = Model::independent;

  /// The converse: use at most this many bins, and minimise the worst overflow. `risk` and costs play no part.
  std::optional<std::size_t> bins{};

  std::vector<std::vector<std::string>> apart{};     ///< No two items of a group share a bin.
  std::vector<std::vector<std::string>> together{};  ///< All items of a group share one.
  std::map<std::string, std::string> pins{};         ///< From an item to the name of its bin.

  /// Today's placement. It may lack items, name items that are gone, and break the risk or the rules.
  std::vector<FleetBin> current{};
  std::optional<std::size_t> max_moves{};  ///< Of items that `current` places.

  /// The share of each capacity that is kept free. Overflows, value and bound refer to the rest.
  double headroom = 0;

  /// Raise the headroom to the least at which the risk held in backtests within the samples.
  bool calibrate = false;

  /// The share of the samples, at their end, that is kept for a backtest. Value and bound refer to the others.
  double holdout = 0;
};

struct Move {
  std::string item;
  std::string from;
  std::string to;
};

/// How a placement fared when rows of samples were replayed against the full capacities.
struct Backtest {
  /// The same for the usual practice: reserve a percentile of each item, and pack by first fit decreasing.
  struct PercentileRule {
    double level = 0;
    std::size_t bins = 0;
    double cost = 0;
    double mean_overflow = 0;
    double worst_overflow = 0;
  };

  std::size_t rows = 0;
  std::vector<double> overflows{};  ///< By bin, the share of the rows.
  double mean_overflow = 0;
  double worst_overflow = 0;
  std::vector<std::string> new_items{};   ///< In these rows, and in no bin.
  std::vector<std::string> gone_items{};  ///< In a bin, and not in these rows.
  std::vector<PercentileRule> percentile_rules{};
};

struct HeadroomTrial {
  double headroom = 0;
  double overflow = 0;  ///< The figure that is held against the risk; docs/backtests.md defines it.
  bool held = false;
};

/// Only the bins' names, types and items are read from a placement that is given.
struct Placement {
  std::vector<FleetBin> bins{};
  std::vector<Move> moves{};
  std::vector<std::string> new_items{};   ///< That `current` lacks; in an evaluation, that the placement lacks.
  std::vector<std::string> gone_items{};  ///< That it names and the problem lacks.
  double headroom = 0;
  std::vector<HeadroomTrial> calibration{};
  std::optional<Backtest> backtest{};  ///< Of the holdout.
};

/// `start` is a first candidate, as far as it holds. Throws InputError for an invalid problem or option.
Result<Placement> solve(const Fleet& problem, const Options& options = {}, const Placement& start = {});

/// Solves at each of `risks` within one time limit. A higher risk starts from the answer at a lower one.
std::vector<Result<Placement>> trade_off(const Fleet& problem, const std::vector<double>& risks,
                                         const Options& options = {}, const Placement& start = {});

/// Does not calibrate. Throws InputError if an item is placed twice, or a bin's type is unknown.
Evaluation<Placement> evaluate(const Fleet& problem, const Placement& placement, const Options& options = {});

/// Replays all the samples of `problem`, which are aligned in time, on a placement that may be older than they are.
Backtest backtest(const Fleet& problem, const Placement& placement, const Options& options = {});

/// A sentence for each part of the samples that is too short to support the risk.
std::vector<std::string> sample_warnings(const Fleet& problem);

}  // namespace lecam
