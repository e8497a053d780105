#include <gmock/gmock.h>

#include "files/read_table.hpp"
#include "zip_writer.hpp"

namespace lecam::test {
namespace {

using testing::HasSubstr;

std::string text_cell(const std::string& text) { return R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>"; }

/// The styles are: general, [h]:mm, a date with a time, a percentage, 000, and a number with a word after it.
std::string number_cell(const std::string& value, int style = 0) {
  return fmt::format(R"(<c s="{}"><v>{}</v></c>)", style, value);
}

std::string sheet_of(const std::vector<std::string>& rows, const std::string& more = "") {
  return fmt::format("<worksheet><sheetData><row>{}</row></sheetData>{}</worksheet>", fmt::join(rows, "</row><row>"),
                     more);
}

std::string book_of(const std::vector<std::string>& sheets) {
  return fuzz::workbook_of(
      sheets, "<sst><si><t>id</t></si><si><r><t>si</t></r><r><t>ze</t></r><rPh><t>x</t></rPh></si></sst>",
      R"(<numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="000"/>
        <numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/>
        <xf numFmtId="22"/><xf numFmtId="9"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs>)");
}

std::string id_and_size() { return R"(<c t="s"><v>0</v></c><c t="s"><v>1</v></c>)"; }

TEST(Workbooks, NumbersMeanWhatTheirFormatsShow) {
  EXPECT_EQ(items_in(book_of({sheet_of({id_and_size() + text_cell("prob"),
                                        number_cell("7", 4) + number_cell("6.25E-2", 1) + number_cell("0.07", 3),
                                        number_cell("7", 4) + number_cell("1.5", 1) + number_cell("0.93", 3)})})),
            "007: 5400@0.07 129600@0.93, in s");
  EXPECT_EQ(
      items_in(book_of({sheet_of({id_and_size() + text_cell("time"),
                                  text_cell("a") + number_cell("0.30000000000000004", 5) + number_cell("45352.75", 2),
                                  text_cell("b") + number_cell("1.234") + text_cell("1 March 2024 18:00"),
                                  text_cell("c &amp; \"d\"") + text_cell("1.234,5") + number_cell("45352.75", 2)})})),
      "a: 0.3; b: 1.234; c & \"d\": 1234.5");
}

TEST(Workbooks, CellsKeepTheirPlaces) {
  const std::string sparse = R"(<x:sheetData><x:row r="1"><x:c r="B1" t="str"><x:v>Loads</x:v></x:c></x:row>
      <x:row r="3"><x:c r="C3" t="s"><x:v>0</x:v></x:c><x:c r="AB3" t="s"><x:v>1</x:v></x:c></x:row>
      <x:row r="4"><x:c r="C4" t="str"><x:v>a
b</x:v></x:c><x:c r="AB4"><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row><x:row r="5"/>
      <x:row r="9"><x:c r="C9"><x:v>5</x:v></x:c><x:c r="AB9"><x:f>1+1</x:f></x:c></x:row></x:sheetData>)";
  EXPECT_THAT(items_in(book_of({sparse})), HasSubstr(R"(sheet "Sheet1", line 9, column 28 ("size"): "#formula never)"));
  EXPECT_EQ(items_in(book_of(
                {sheet_of({id_and_size(), text_cell("a") + number_cell("1"), "<c/>" + number_cell("2"), text_cell("a")},
                          R"(<mergeCells><mergeCell ref="A2:A3"/></mergeCells>)")})),
            "a: 1 2 nan");
}

TEST(Workbooks, ALongSheetIsReadWhole) {
  std::vector<std::string> rows(5001, number_cell("3"));
  rows[0] = text_cell("a");
  EXPECT_EQ(std::ranges::count(items_in(book_of({sheet_of(rows)})), '3'), 5000);
}

TEST(Workbooks, OtherSheetsAreNamed) {
  const std::string book = book_of(
      {"<sheetData/>", sheet_of({text_cell("a"), number_cell("1")}), sheet_of({text_cell("b"), number_cell("2")})});
  std::string notes;
  EXPECT_EQ(items_in(book, {}, &notes), "a: 1");
  EXPECT_THAT(notes, HasSubstr("--sheet chooses among the others: \"Sheet3\""));
  EXPECT_EQ(items_in(book, {{.sheet = "sheet3"}}), "b: 2");
  EXPECT_THAT(items_in(book_of({sheet_of({text_cell("Read me")}), sheet_of({text_cell("b"), number_cell("2")})})),
              HasSubstr("--sheet chooses another"));
  EXPECT_THAT(items_in(book, {{.sheet = "Data"}}), HasSubstr("the sheets are \"Sheet1\", \"Sheet2\""));
}

TEST(Workbooks, DamageIsRefused) {
  std::string book = book_of({sheet_of({text_cell("a"), number_cell("1234")})});
  EXPECT_THAT(items_in(book.substr(0, book.size() / 2)), HasSubstr("damaged"));
  book[book.find("1234")] = '9';
  EXPECT_THAT(items_in(book), HasSubstr("damaged"));
  EXPECT_THAT(items_in(book_of({sheet_of({R"(<c t="s"><v>2</v></c>)"})})), HasSubstr("no shared text"));
  EXPECT_THAT(items_in(fuzz::zip_of({{"a.csv", "a\n1\n"}})), HasSubstr("no .xlsx workbook"));
}

}  // namespace
}  // namespace lecam::test
