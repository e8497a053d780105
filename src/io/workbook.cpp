#include "io/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/archive.hpp"
#include "io/worksheet.hpp"
#include "lecam/error.hpp"
#include "text/text.hpp"

namespace lecam::io {
namespace {

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string member;
    bool visible;
  };

  Workbook(std::string_view bytes, const Watch& watch) : bytes_(bytes), watch_(watch) {
    const std::optional<std::string> book = unzip(bytes, "xl/workbook.xml", watch);
    if (!book) throw InputError("this is a zip file, but no .xlsx workbook; unpack it, or save it as .xlsx or CSV");
    const bool from_1904 = std::ranges::any_of(std::array{"=\"1", "=\"true", "='1", "='true"}, [&](const char* yes) {
      return book->find(std::string("date1904") + yes) != std::string::npos;
    });
    std::map<std::string, std::string, std::less<>> members;
    for_each_element(member("xl/_rels/workbook.xml.rels"), "Relationships", "Relationship", watch, [&](auto link) {
      const std::string target(attribute_named(link, "Target"));
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = attribute_named(link, "Type");
      if (type.ends_with("/worksheet")) members.emplace(attribute_named(link, "Id"), path);
      if (type.ends_with("/sharedStrings") && tables_.texts.empty()) read_texts(path);
      if (type.ends_with("/styles") && tables_.formats.empty()) read_formats(path, from_1904);
    });
    for_each_element(*book, "sheets", "sheet", watch, [&](pugi::xml_node sheet) {
      const auto found = members.find(attribute_named(sheet, "id"));
      const std::string_view state = attribute_named(sheet, "state");
      if (found == members.end()) return;  // a chart
      sheets_.push_back(
          {std::string(attribute_named(sheet, "name")), found->second, state.empty() || state == "visible"});
    });
  }

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  [[nodiscard]] std::string text_of(const Sheet& sheet) const {
    return sheet_as_text(member(sheet.member), tables_, watch_);
  }

 private:
  [[nodiscard]] std::string member(const std::string& path) const {
    std::optional<std::string> content = unzip(bytes_, path, watch_);
    if (!content) throw InputError("the workbook is damaged: it lacks " + quote(path));
    return std::move(*content);
  }

  void read_texts(const std::string& path) {
    for_each_element(member(path), "sst", "si", watch_,
                     [&](pugi::xml_node text) { tables_.texts.push_back(rich_text(text)); });
  }

  void read_formats(const std::string& path, bool from_1904) {
    const std::string styles = member(path);
    const auto id_of = [](pugi::xml_node node) { return node.attribute("numFmtId").as_int(); };
    std::map<int, CellFormat> custom;
    for_each_element(styles, "numFmts", "numFmt", watch_, [&](pugi::xml_node format) {
      custom[id_of(format)] = CellFormat(id_of(format), attribute_named(format, "formatCode"), from_1904);
    });
    for_each_element(styles, "cellXfs", "xf", watch_, [&](pugi::xml_node style) {
      tables_.formats.push_back(custom.try_emplace(id_of(style), id_of(style), "", from_1904).first->second);
    });
  }

  std::string_view bytes_;
  const Watch& watch_;
  CellTables tables_;
  std::vector<Sheet> sheets_;
};

}  // namespace

void open_sheet(InputFile& file, const Watch& watch) {
  const std::string bytes = std::exchange(file.text, {});
  const Workbook book(bytes, watch);
  const std::string& wanted = file.reading.sheet;
  const Workbook::Sheet* opened = nullptr;
  std::vector<std::string> others;
  for (const Workbook::Sheet& sheet : book.sheets()) {
    if (opened == nullptr && (wanted.empty() ? sheet.visible : lowered(sheet.name) == lowered(wanted))) {
      file.text = book.text_of(sheet);
      if (!file.text.empty() || !wanted.empty()) opened = &sheet;
    } else if (sheet.visible) {
      others.push_back(quote(sheet.name));
    }
  }
  if (opened == nullptr && wanted.empty()) throw InputError("the workbook is empty");
  if (opened == nullptr) {
    throw InputError(fmt::format("there is no sheet {}; the sheets are {}", quote(wanted), fmt::join(others, ", ")));
  }
  if (wanted.empty() && !others.empty()) {
    file.notes.push_back(fmt::format("Only the sheet {} was read; --sheet chooses among the others: {}.",
                                     quote(opened->name), fmt::join(others, ", ")));
  }
  file.name += ", sheet " + quote(opened->name);
  if (wanted.empty() && !others.empty()) file.name += " (--sheet chooses another)";  // for errors, which show no notes
  file.is_sheet = true;
}

}  // namespace lecam::io
