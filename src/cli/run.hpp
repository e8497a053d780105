// What every command does around its solver: keep the clock, say what was read, and deliver the answer.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/host.hpp"
#include "cli/roads.hpp"
#include "cli/terminal.hpp"
#include "io/input_file.hpp"
#include "lecam/result.hpp"
#include "pages/map.hpp"
#include "search/watch.hpp"

namespace lecam::cli {

using Render = std::function<std::string()>;

/// The forms of one answer, each made only if it is wanted.
struct Answer {
  Render json;
  Render summary;                         ///< Of the solution.
  std::map<std::string, Render> exports;  ///< Of the solution, by file ending.
};

class Run {
 public:
  /// Starts the clock, and checks the output paths before any work is done. With a `host`, which outlives this, nothing
  /// is printed and no signal is caught.
  explicit Run(Arguments arguments, Host* host = nullptr);

  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] const Watch& watch() const { return watch_; }

  [[nodiscard]] io::InputFile read(const std::string& path) const;

  /// The input file, which must not be JSON.
  [[nodiscard]] io::InputFile read_table_file() const;

  /// The network of a route: the host's, or else the input.
  const Roads& roads();

  /// Reads --nodes, if a page or a JSON result is to have a map.
  void read_places();

  /// Empty without --nodes.
  [[nodiscard]] std::optional<pages::Map> map_for(const io::JsonValue& result) const;

  /// Refuses an output file that ends in none of these, nor in .json or .html.
  void allow_exports(std::vector<std::string_view> endings) const;

  [[nodiscard]] bool exports(std::string_view ending) const;

  /// For the first lines of the summary.
  void describe_input(std::string_view description, const std::vector<std::string>& notes);
  void add_notes(const std::vector<std::string>& notes);

  /// Of the sizes, for the result file and its page. Empty for bare numbers.
  void state_unit(std::string name) { unit_ = std::move(name); }

  void save_problem(const Render& json) const;

  /// With the time that is left, less what it will take to write a problem that its result repeats.
  Options options(bool result_holds_problem = true);

  template <class Solution>
  ExitStatus deliver(const Result<Solution>& result, const Answer& answer) {
    return deliver(result.status, result.solution.has_value(), result.reason, answer);
  }

  template <class Solution>
  ExitStatus deliver(const Evaluation<Solution>& evaluation, const Answer& answer) {
    return deliver(evaluation.verdict, evaluation.reason, answer);
  }

  ExitStatus deliver(Status status, bool solved, const std::string& reason, const Answer& answer);

  /// For an answer that no search gave.
  ExitStatus deliver(const Answer& answer);

  /// For what is all that the command writes: to the output file, or else to standard output.
  [[nodiscard]] ExitStatus deliver_only(const std::string& text) const;

  /// For a run that was stopped before it had read its problem.
  ExitStatus give_up();

 private:
  ExitStatus deliver(Verdict verdict, const std::string& reason, const Answer& answer);
  [[nodiscard]] bool writes(std::string_view ending) const { return !arguments_.output.empty() && exports(ending); }
  [[nodiscard]] std::string with_context(std::string json) const;
  void emit(const Answer& answer, bool solved, const Render& conclusion);

  Host* host_;
  Arguments arguments_;
  Watch watch_;
  ProgressLine progress_;
  std::string preamble_;
  std::string unit_;
  std::shared_ptr<const Roads> roads_;
  std::optional<pages::Places> places_;
};

}  // namespace lecam::cli
