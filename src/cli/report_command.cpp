#include "cli/report_command.hpp"

#include "lecam/error.hpp"
#include "pages/page.hpp"

namespace lecam::cli {

ExitStatus report_result(Run& run) {
  const Arguments& arguments = run.arguments();
  if (!arguments.output.empty() && !run.exports(".html")) {
    throw InputError(arguments.output + ": the name of a page must end in .html");
  }
  run.read_places();
  const io::JsonValue result = io::JsonValue::parse(run.read(arguments.input), run.watch());
  return run.deliver_only(pages::page(result, run.map_for(result)));
}

}  // namespace lecam::cli
