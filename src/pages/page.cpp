#include "pages/page.hpp"

#include "io/common_json.hpp"
#include "io/packing_files.hpp"
#include "io/policy_files.hpp"
#include "io/route_files.hpp"
#include "io/set_files.hpp"
#include "pages/packing_sheet.hpp"
#include "pages/policy_sheet.hpp"
#include "pages/queries_sheet.hpp"
#include "pages/selection_sheet.hpp"
#include "pages/style.hpp"

namespace lecam::pages {
namespace {

Sheet unsolved_sheet(const io::JsonValue& result) {
  const bool proved = result.at("status").is_text("infeasible");
  return {.subject = "No solution",
          .headline = proved ? "This cannot be done" : "No solution was found",
          .lead = reason_in(result),
          .body = paragraph(proved ? "This is proved: no search, however long, would find a solution."
                                   : "There may well be one. A search with more time or memory may find it.")};
}

Sheet sheet_by_kind(const io::JsonValue& result, const std::optional<Map>& map) {
  if (result.find("results")) return queries_sheet(result, map);
  if (!result.find("status") && !result.find("verdict")) {
    result.fail("this is not the result of a search or an evaluation; `-o result.json` writes one");
  }
  if (!result.find("solution")) return unsolved_sheet(result);
  const io::JsonValue solution = io::solution_in(result);
  const io::JsonValue kind = result.at("problem");
  if (kind.is_text(io::packing_kind)) return packing_sheet(result);
  if (kind.is_text(io::chance_kind)) return chance_sheet(result);
  return solution.find("policy") ? policy_sheet(result) : selection_sheet(result, map);
}

Sheet sheet_of(const io::JsonValue& result, const std::optional<Map>& map) {
  Sheet sheet = sheet_by_kind(result, map);
  if (result.find("relaxed")) sheet.subject += ", with relaxed limits";
  return sheet;
}

std::string styled(const Sheet& sheet, const io::JsonValue& result) {
  return fmt::format("<style>{}</style>\n{}", style_sheet, laid_out(sheet, result).markup());
}

}  // namespace

std::string page(const io::JsonValue& result, const std::optional<Map>& map) {
  const Sheet sheet = sheet_of(result, map ? map : stored_map(result));
  const Html head = Html::of(R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}: {}</title>
<body style="margin:0;background:#fff">
)",
                             sheet.subject, sheet.headline);
  return head.markup() + styled(sheet, result) + "</body>\n</html>\n";
}

std::string fragment(const io::JsonValue& result) { return styled(sheet_of(result, stored_map(result)), result); }

}  // namespace lecam::pages
