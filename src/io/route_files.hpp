// Route problems and results as JSON and CSV, and tables of queries.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/columns.hpp"
#include "io/json_value.hpp"
#include "lecam/route.hpp"

namespace lecam::io {

inline constexpr std::string_view route_kind = "path";

Route read_route_problem(const JsonValue& problem, const Watch& watch);

/// Columns `from` and `to`, and perhaps `deadline` or `confidence`; a row without either has the `usual` goal.
/// `scale` is that of the network's sizes.
std::vector<Route> read_queries(Table& table, const Network& network, const std::optional<Goal>& usual,
                                const Scale& scale = {});

std::string problem_json(const Route& problem);

/// A result holds an `excerpt` of its problem, with the edges of its path and of the least-mean path.
std::string result_json(const Route& problem, const Result<Selection>& result);
std::string result_json(const Route& problem, const Evaluation<Selection>& evaluation);
std::string results_json(std::span<const Route> queries, std::span<const Result<Selection>> results);

/// A row for each edge.
std::string path_csv(const Route& problem, const Selection& path);

/// A row for each query.
std::string results_csv(std::span<const Route> queries, std::span<const Result<Selection>> results);

}  // namespace lecam::io
