#include "pages/sheet.hpp"

#include <algorithm>
#include <cmath>

#include "report/wording.hpp"
#include "text/text.hpp"

namespace lecam::pages {
namespace {

using report::amount;
using report::percent;
using report::Round;

std::string_view status_in_words(const io::JsonValue& result) {
  const io::JsonValue status = result.at("status");
  if (status.is_text("within_gap") && result.find("scheme")) return "The scheme ended because it had proved its ε.";
  if (status.is_text("optimal"))
    return "The two meet, but for rounding, so this answer is proved to be the best possible.";
  if (status.is_text("within_gap")) return "The search ended because they were as close as was asked for.";
  if (status.is_text("time_limit")) return "The search reached its time limit; more time may bring them closer.";
  if (status.is_text("memory_limit")) return "The search reached its memory limit; more memory may bring them closer.";
  if (status.is_text("interrupted")) return "The search was interrupted; more time may bring them closer.";
  return "The search could find and prove no more; more time would not bring them closer.";
}

Html term(std::string_view word, const Html& meaning) {
  return meaning.empty() ? meaning : Html::of("<dt>{}</dt><dd>{}</dd>\n", word, meaning);
}

Html bound_in_words(const Sheet& sheet, const io::JsonValue& result) {
  if (sheet.bound_means.empty()) return {};
  Html text = sheet.bound_means + " This is proved, not estimated.";
  if (result.find("relaxed")) text += " It holds at the limits that were stated, not at the relaxed ones.";
  if (const std::optional<io::JsonValue> scope = result.find("bound_refers_to")) {
    text += Html::of(" The value, the bound and the risks refer to {}.", scope->text());
  }
  return text;
}

/// To four decimals, rounded up.
std::string proved_epsilon(const io::JsonValue& scheme) {
  const std::optional<double> proved = number_at(scheme, "proved_epsilon");
  return proved ? amount(std::max(0.0, std::ceil(*proved * 1e4 - 1e-9) / 1e4)) : "none";
}

Html gap_in_words(const io::JsonValue& result) {
  if (!number_at(result, "gap")) return {};
  const io::JsonValue status = result.at("status");
  if (result.find("relaxed")) return "The two refer to different limits, so the value can be better than the bound.";
  return Html(status.is_text("optimal") ? ""
                                        : "The best possible lies between the value and the bound. This answer may "
                                          "already be the best: the gap is what has not been ruled out. ") +
         status_in_words(result);
}

Html method_in_words(const io::JsonValue& result) {
  if (const std::optional<double> shards = number_at(result, "shards")) {
    return Html::of(
        "Packed in {} shards of like items, whose part-filled bins were merged. The bound is for all items.", *shards);
  }
  const std::optional<io::JsonValue> scheme = result.find("scheme");
  if (!scheme) return {};
  return Html::of(
      "Li and Yuan&#39;s Poisson approximation scheme ({}). Its ε says how far an answer may fall short of the best: "
      "the smaller, the closer. It was asked for {}, and proved {}.",
      scheme->at("theorem").text(), amount(scheme->at("epsilon").number()), proved_epsilon(*scheme));
}

Tile epsilon_tile(const io::JsonValue& scheme) {
  return {"Proved ε", proved_epsilon(scheme), "asked for: " + amount(scheme.at("epsilon").number())};
}

Html drawn(const Tile& tile) {
  return Html::of("<div><span>{}</span><b>{}</b><small>{}</small></div>\n", tile.label, tile.figure, tile.remark);
}

Html warnings_in(const io::JsonValue& result) {
  Html all;
  if (const std::optional<io::JsonValue> verdict = result.find("verdict"); verdict && !verdict->is_text("feasible")) {
    all += warning(Html::of("<b>This solution is {}.</b> {}", verdict->text(), reason_in(result)));
  }
  if (const std::optional<io::JsonValue> relaxed = result.find("relaxed")) {
    std::string limits;
    for (const std::string& limit : relaxed->keys()) {
      const double eased = relaxed->at(limit).number();
      const double stated = stated_in(result).at(limit).number();
      const auto shown = [&](double figure) {
        return limit == "risk" ? percent(figure) : measured(result, amount(figure));
      };
      if (eased == stated) continue;
      limits += fmt::format("{}a {} of {}, not {}", limits.empty() ? "" : ", and ", limit, shown(eased), shown(stated));
    }
    if (!limits.empty())
      all +=
          warning(Html::of("<b>The limits were relaxed.</b> This answer and its value hold for {}. The bound refers to "
                           "the limits as they were stated.",
                           limits));
  }
  for (const io::JsonValue& text : list_at(result, "warnings")) all += warning(text.text());
  return all;
}

}  // namespace

Html left_out(std::size_t count, std::size_t most, std::string_view noun) {
  if (count <= most) return {};
  return aside(fmt::format("The result file has {}.", counted(count - most, fmt::format("more {}", noun))));
}

std::string roughly(double value) {
  if (std::isinf(value)) return "never";
  return value >= 1e3 && value < 1e15 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

Figures::Figures(const io::JsonValue& result, bool more_is_better, bool is_probability) {
  const auto shown = [&](double figure, bool up) {
    const Round round = up ? Round::up : Round::down;
    return is_probability ? percent(figure, round) : amount(figure, round);
  };
  value = shown(result.at("value").number(), !more_is_better);
  if (const std::optional<double> proved = number_at(result, "bound")) bound = shown(*proved, more_is_better);
}

Figures::Figures(const io::JsonValue& result, const Goal& goal)
    : Figures(result, !std::holds_alternative<Confidence>(goal), std::holds_alternative<Deadline>(goal)) {}

std::string as_stated(const io::JsonValue& result, const std::string& remark) {
  return result.find("relaxed") ? remark + " (stated limits)" : remark;
}

Html laid_out(const Sheet& sheet, const io::JsonValue& result) {
  Html tiles;
  for (const Tile& tile : sheet.tiles) tiles += drawn(tile);
  if (const std::optional<io::JsonValue> scheme = result.find("scheme")) tiles += drawn(epsilon_tile(*scheme));
  const Html meaning = term("Value", sheet.value_means) + term("Bound", bound_in_words(sheet, result)) +
                       term("Gap", gap_in_words(result)) + term("Method", method_in_words(result)) +
                       term("Assumptions", sheet.assumes);
  return Html::of(
      "<article class=\"lecam\">\n<header><p class=\"subject\">{}</p><h1>{}</h1><p class=\"lead\">{}</p></header>\n"
      "{}<div class=\"tiles\">\n{}</div>\n{}{}<footer>Made by lecam.</footer>\n</article>\n",
      sheet.subject, sheet.headline, sheet.lead, warnings_in(result), tiles, sheet.body,
      section("What the numbers mean", meaning.empty() ? meaning : Html::of("<dl>\n{}</dl>\n", meaning)));
}

}  // namespace lecam::pages
