#include "pages/html.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace lecam::pages {

std::string Html::escaped(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  std::string markup;
  for (const char letter : printable(text)) {
    if (special.find(letter) == std::string_view::npos) {
      markup += letter;
    } else {
      markup += fmt::format("&#{};", static_cast<int>(letter));
    }
  }
  return markup;
}

Html name(std::string_view text) { return Html::of("<bdi>{}</bdi>", text); }

Html names(std::span<const std::string> texts, std::size_t shown, std::string_view separator) {
  constexpr std::size_t most = 5000;
  if (texts.size() <= shown + 1) shown = texts.size();
  Html first;
  Html rest;
  for (std::size_t k = 0; k < std::min(texts.size(), most); ++k) {
    (k < shown ? first : rest) += Html(k == 0 || k == shown ? "" : separator) + name(texts[k]);
  }
  if (rest.empty()) return first;
  return Html::of("{} <details><summary>and {} more</summary>{}{}</details>", first, texts.size() - shown, rest,
                  texts.size() > most ? " …" : "");
}

Html paragraph(const Html& text) { return Html::of("<p>{}</p>\n", text); }
Html aside(const Html& text) { return Html::of("<p class=\"aside\">{}</p>\n", text); }
Html warning(const Html& text) { return Html::of("<p class=\"warning\">{}</p>\n", text); }

Html section(std::string_view heading, const Html& content) {
  return content.empty() ? content : Html::of("<section><h2>{}</h2>\n{}</section>\n", heading, content);
}

Html bar(double share, std::string_view style) {
  return Html::of(R"(<i class="{}" style="width:{:.1f}%"></i>)", style, share > 0 ? 100 * std::min(share, 1.0) : 0.0);
}

Html track(const Html& bars) { return Html::of(R"(<div class="track">{}</div>)", bars); }

Html key(std::string_view style, const Html& meaning) {
  return Html::of(R"(<span><i class="{}"></i>{}</span>)", style, meaning);
}

Html legend(const Html& keys) { return Html::of("<p class=\"legend\">{}</p>\n", keys); }

void Grid::add(const std::vector<Html>& cells) { rows_.push_back(cells); }

Html Grid::html() const {
  Html head;
  std::vector<Html> lines(rows_.size());
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (std::ranges::all_of(rows_, [c](const std::vector<Html>& row) { return row.at(c).empty(); })) continue;
    head += Html::of(R"(<th class="{}">{}</th>)", columns_[c].style, columns_[c].heading);
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      lines[r] += Html::of(R"(<td class="{}">{}</td>)", columns_[c].style, rows_[r].at(c));
    }
  }
  Html body;
  for (const Html& line : lines) body += Html::of("<tr>{}</tr>\n", line);
  if (body.empty()) return body;
  return Html::of("<div class=\"scroll\"><table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>\n", head,
                  body);
}

}  // namespace lecam::pages
