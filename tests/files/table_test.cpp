#include <gmock/gmock.h>

#include "files/read_table.hpp"
#include "search/random.hpp"
#include "structures/names.hpp"
#include "zip_writer.hpp"

namespace lecam::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using Grid = std::vector<std::vector<std::string>>;

/// For Latin-1 text.
std::string encoded(const std::string& text, int encoding) {
  std::string bytes = std::array{"", "\xef\xbb\xbf", "", "\xff\xfe", "\xfe\xff", ""}.at(encoding);
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (encoding < 2 && code >= 0x80) bytes += {static_cast<char>(0xC0U | code >> 6U), static_cast<char>(code & 0xBFU)};
    if (encoding == 2 || (encoding < 2 && code < 0x80)) bytes += letter;
    if (encoding > 2) bytes += encoding == 4 ? std::string{'\0', letter} : std::string{letter, '\0'};
  }
  return bytes;
}

/// One way of saving a table, drawn from all combinations of what spreadsheets and scripts do.
class Dialect {
 public:
  explicit Dialect(Random& random) : random_(random) {}

  std::string save(Grid rows) {
    for (std::string& header : rows[0]) {
      if (header.starts_with('!')) header = coin() ? header.substr(1) : " " + upper(header.substr(1)) + " ";
    }
    if (coin()) {
      for (std::size_t k = 0; k < rows.size(); ++k)
        rows[k].insert(rows[k].begin(), k == 0 ? "" : std::to_string(k - 1));
    }
    const std::size_t width = rows[0].size();
    if (coin()) rows.insert(rows.begin() + 2, std::vector<std::string>(coin() ? width : 1));
    if (coin()) {
      rows.insert(rows.begin(), 2, std::vector<std::string>(coin() ? width : 1));
      rows[0][0] = "Report for March";
    }
    std::string text = pick(4) == 0 ? std::string("sep=") + separator_ + "\n" : "";
    const std::string line_end = std::array{"\n", "\r\n", "\r"}.at(pick(3));
    const bool trails = coin();
    for (const std::vector<std::string>& row : rows) {
      for (const std::string& cell : row) text += written(cell) + separator_;
      if (!trails) text.pop_back();
      text += line_end;
    }
    if (coin()) text.resize(text.size() - line_end.size());
    const std::string bytes = encoded(text, pick(6));
    return pick(4) == 0 ? fuzz::gzip_of(bytes) : bytes;
  }

 private:
  int pick(int count) { return static_cast<int>(random_.uniform() * count); }
  bool coin() { return pick(2) == 0; }

  static std::string upper(std::string text) {
    for (char& letter : text) letter = static_cast<char>(std::toupper(letter));
    return text;
  }

  /// A `_` in a number is where its thousands part, and `?` is a missing sample.
  std::string written(const std::string& cell) {
    if (cell == "?") return std::array{"", "NA", "NaN", "#N/A", "null"}.at(pick(5));
    std::string text;
    for (const char letter : cell) {
      const bool in_number = is_digit(cell[0]) && cell.find(':') == std::string::npos;
      text += in_number && letter == '_' ? gap_ : std::string(1, in_number && letter == '.' && comma_ ? ',' : letter);
    }
    return quotes_ || text.find(separator_) != std::string::npos ? '"' + text + '"' : text;
  }

  Random& random_;
  char separator_ = std::string_view(",;\t").at(pick(3));
  bool comma_ = coin();
  bool quotes_ = coin();
  std::string gap_ = std::array{"", comma_ ? "." : ",", "\xa0", "'"}.at(pick(4));
};

// A header that starts with `!` is a role, whose case may vary.
TEST(Tables, EveryFormReadsAlikeInEveryDialect) {
  struct Case {
    Grid rows;
    std::string expected;
    bool is_network = false;
  };
  const std::vector<Case> cases = {
      {{{"!time", "caf\xe9", "007"}, {"2024-03-01 10:00", "1_200", "2.5"}, {"2024-03-01 10:05", "?", "1_000_000.25"}},
       "café: 1200 nan; 007: 2.5 1000000.25"},
      {{{"!name", "!duration"}, {"caf\xe9", "1_200"}, {"007", "0.125"}, {"caf\xe9", "?"}, {"7", "3"}},
       "café: 1200 nan; 007: 0.125; 7: 3"},
      {{{"!id", "!size", "!probability"}, {"a, b; c", "1_200", "0.25"}, {"a, b; c", "1.125", "0.75"}},
       "a, b; c: 1.125@0.75 1200@0.25"},
      {{{"!id", "!distribution", "!mean", "!std"}, {"a", "Gamma", "1_200", "2.5"}, {"b", "poisson", "3", "?"}},
       "a: gamma mean=1200 sd=2.5; b: poisson mean=3"},
      {{{"!source", "!target", "h0", "h1"}, {"007", "7", "1_200", "?"}, {"7", "007", "2.5", "3"}},
       "007-7: 1200 nan; 7-007: 2.5 3",
       true},
  };
  Random random(1, 0);
  for (const auto& [rows, expected, is_network] : cases) {
    for (int round = 0; round < 150; ++round) {
      const std::string bytes = Dialect(random).save(rows);
      ASSERT_EQ(is_network ? edges_in(bytes) : items_in(bytes), expected) << bytes;
    }
  }
}

TEST(Tables, ANumberWithTwoReadingsIsSettledByItsNeighboursOrRefused) {
  EXPECT_EQ(items_in("a;b\n1,200;2\n3;4,5\n"), "a: 1.2 3; b: 2 4.5");
  EXPECT_EQ(items_in("a;b\n1.200;2\n3;4,5\n"), "a: 1200 3; b: 2 4.5");
  EXPECT_EQ(items_in("a;b\n1.200;2\n3;4.5\n"), "a: 1.2 3; b: 2 4.5");
  EXPECT_EQ(items_in("\"a\",b\n1.200,\"2\"\n"), "a: 1.2; b: 2");
  EXPECT_EQ(items_in("a\tb\n1.200\t2,5\n"), "a: 1200; b: 2.5");
  for (const char* table :
       {"id;size\na;1,200\n", "id;size\na;1.200\n", "id,size\na,\"1,200\"\n", "id;size\n1.5;1.200\n"}) {
    EXPECT_THAT(items_in(table), AllOf(HasSubstr("in, line 2, column 2"), HasSubstr("--decimal comma"))) << table;
  }
  EXPECT_EQ(items_in("id;size\na;1,200\n", {{.decimal = io::DecimalMark::comma}}), "a: 1.2");
  EXPECT_EQ(items_in("id;size\na;1,200\n", {{.decimal = io::DecimalMark::point}}), "a: 1200");
  EXPECT_THAT(items_in("id;size\na;1.5\n", {{.decimal = io::DecimalMark::comma}}), HasSubstr("--decimal names"));
  EXPECT_THAT(items_in("id,size\na,1,5\n"), HasSubstr("needs quotation marks"));
  for (const std::string cell : {"1,2,3", "12,34.5", "1.2.3", "1 2", "0x10", "1e999", "-"}) {
    EXPECT_THAT(items_in("id;size\na;" + cell), HasSubstr("is not a number")) << cell;
  }
}

TEST(Tables, WhatIsAboveTheHeaderIsSkippedAndNamed) {
  std::string notes;
  EXPECT_EQ(items_in("# Exported: 1 March, 2024\n# By: cron\nid,size\na,1\n", {}, &notes), "a: 1");
  EXPECT_THAT(notes, HasSubstr("The header is line 3"));
  EXPECT_EQ(items_in("Date,2024-03-01\nid,size\na,1\n"), "a: 1");
  EXPECT_EQ(items_in("Loads,Servers,\nstep,a,b\n0,1,2\n"), "a: 1; b: 2");
  EXPECT_EQ(items_in("Loads\nstep,1,2\n0,5,6\n1,7,8\n"), "1: 5 7; 2: 6 8");
  EXPECT_EQ(items_in("# id,size\na,1\n"), "a: 1");
  EXPECT_EQ(items_in("```\n| id | size |\n|---|--:|\n| a | 1 |\n```\n"), "a: 1");
  EXPECT_EQ(items_in("x,y\na,b\n1,2\n", {{.header_line = 2}}), "a: 1; b: 2");
  EXPECT_EQ(items_in("id size\na 1\n", {{.separator = ' '}}), "a: 1");
  EXPECT_THAT(items_in("1,2\n3,4\n"), HasSubstr("only numbers"));
  EXPECT_THAT(items_in("2024-03-01,1,2\n2024-03-02,3,4\n"), HasSubstr("only numbers"));
  EXPECT_THAT(items_in("a,b,\n1,2,3\n4,5,6\n"), HasSubstr("no header"));
}

TEST(Tables, TotalsAreNoItemsAndNoSamples) {
  std::string notes;
  EXPECT_EQ(items_in("id,size\na,1\nb,2\nTotal,3\n", {}, &notes), "a: 1; b: 2");
  EXPECT_THAT(notes, HasSubstr("Line 4 holds totals"));
  EXPECT_EQ(items_in("id,size\na,1\nb,2\ntotal,9\n", {}, &notes), "a: 1; b: 2; total: 9");
  EXPECT_THAT(notes, HasSubstr("not the sum"));
  EXPECT_EQ(items_in("step,a,b,Total\n0,1,2,3\n1,3,,3\nSum,4,2,6\nAverage,2,2,3\n"), "a: 1 3; b: 2 nan");
  EXPECT_EQ(items_in("a,b,sum\n1,2,7\n"), "a: 1; b: 2; sum: 7");
}

TEST(Tables, AColumnThatMayBeNoItemIsSetAsideOrRefused) {
  EXPECT_EQ(items_in("Zeit,a\n31.01.2024,1\n01.02.2024,2\n"), "a: 1 2");
  EXPECT_EQ(items_in("index,a\n0,1\n3,2\n"), "a: 1 2");
  EXPECT_EQ(items_in("a,b,Notes\n1,2,\n3,4,late\n"), "a: 1 3; b: 2 4");
  EXPECT_EQ(items_in("step,a,b,site\n0,1,2,x\n1,3,4,x\n"), "a: 1 3; b: 2 4");
  EXPECT_EQ(items_in("a,b\n1,2\n", {{.ignored = {"B"}}}), "a: 1");
  EXPECT_THAT(items_in("step,cpu,ram,site\n0,1,2,x\n0,3,4,y\n"), HasSubstr("--column id=site"));
  EXPECT_THAT(items_in("hour,a\n23,1\n0,2\n"), HasSubstr("--column time=hour"));
  EXPECT_THAT(items_in("when,a\n1700000000,1\n1700000059,2\n1700000121,2\n"), HasSubstr("--column time=when"));
  EXPECT_EQ(items_in("hour,a\n23,1\n0,2\n", {.columns = {{"time", ""}}}), "hour: 23 0; a: 1 2");
  EXPECT_THAT(items_in("step,a,b,c\n0,1,2,#REF!\n"), HasSubstr("spreadsheet's error"));
}

TEST(Tables, LooseHeadersAreTakenOnlyWhereNothingElseFits) {
  std::string notes;
  EXPECT_EQ(items_in("procedure,minutes\nhip,90\n", {}, &notes), "hip: 90, in min");
  EXPECT_THAT(notes, HasSubstr("The size is column 2"));
  EXPECT_EQ(items_in("Job ID,time\nx,4\n"), "x: 4");
  EXPECT_EQ(items_in(",size\nx,4\n"), "x: 4");
  EXPECT_EQ(items_in("job,cpu\n1,4\n"), "job: 1; cpu: 4");
  EXPECT_THAT(items_in("service,cpu,memory\nx,1,2\n"), HasSubstr("--column size=HEADER"));
  EXPECT_THAT(items_in("item,weight,value\nx,1,2\n"), HasSubstr("could both be the size"));
}

TEST(Tables, ANetworksOtherColumnsAreNoSamples) {
  std::string notes;
  EXPECT_EQ(edges_in("origin,destination,street,h0,h1\na,b,Main,1,2\n"), "a-b: 1 2");
  EXPECT_EQ(edges_in("from,to,length,Travel time (s)\na,b,900,1\na,b,900,2\n"), "a-b: 1 2, in s");
  EXPECT_EQ(edges_in("from,to,size\na-b,c,1\na,b-c,2\n"), "a-b-c: 1; a-b-c#2: 2");
  EXPECT_THAT(edges_in("from,to,length,time\na,b,900,2\n"), HasSubstr("--column size=HEADER"));
  EXPECT_THAT(edges_in("from,to,w\na,b,1\na,b,2\n"), HasSubstr("parallel edges"));
  EXPECT_EQ(edges_in("from,to,w\na,b,1\na,b,2\n", {.columns = {{"size", ""}}}), "a-b: 1; a-b#2: 2");
  EXPECT_EQ(edges_in("from,to,size\n1,2.0,1\n2,3.0,1\n", {}, &notes), "1-2.0: 1; 2-3.0: 1");
  EXPECT_THAT(notes, HasSubstr("two nodes"));
}

TEST(Tables, NamesThatLookTheSameAreOne) {
  EXPECT_EQ(items_in("id,size\ncafe\u0301 x,1\ncaf\u00e9\u00a0x,2\nCafé x,3\n"), "cafe\u0301 x: 1 2; Café x: 3");
  EXPECT_EQ(items_in("id,size\n\"say \"\"a\"\"\n\",1\nNA,2\n"), "say \"a\"\n: 1; NA: 2");
}

TEST(Tables, NamesThatNearlyLookTheSameGetAWarning) {
  std::string notes;
  for (const std::string other : {"Web", "web.", "\" web\"", "\uff57eb"}) {
    items_in("id,size\nweb,1\ndb,1\n" + other + ",2\n", {}, &notes);
    EXPECT_THAT(notes, HasSubstr("are two items")) << other;
  }
  items_in("id,size\nWeb,1\nWeb,1\nweb1,2\n007,1\n7,1\n", {}, &notes);
  EXPECT_EQ(notes, "");
}

TEST(Tables, RowsOfOneItemNeedNotBeTogether) {
  EXPECT_EQ(items_in("id,size\na,3\nb,3\nc,5\na,1\nd,3\nc,\ne,3.5\n"), "a: 3 1; b: 3; c: 5 nan; d: 3; e: 3.5");
  EXPECT_EQ(items_in("id,size,prob\na,3,0.5\nb,3,1\na,1,0.5\n"), "a: 1@0.5 3@0.5; b: 3@1");
  EXPECT_THAT(items_in("id,size,prob\na,3,1\nb,3,0.5\n"), HasSubstr("line 3: \"b\": the probabilities sum to 0.5"));
}

TEST(Tables, NumbersAsIdsStayApart) {
  Random random(2, 0);
  std::map<std::string, int> positions;
  Names names;
  for (int k = 0; k < 20'000; ++k) {
    const auto number = static_cast<std::int64_t>(std::pow(10, 11 * random.uniform())) - 1;
    const auto entry = positions.try_emplace((k % 7 == 0 ? "0" : "") + std::to_string(number), positions.size()).first;
    ASSERT_EQ(names.add(entry->first), entry->second) << entry->first;
  }
}

TEST(Tables, OtherTextsCanStandForMissingSamples) {
  EXPECT_EQ(items_in("a,b\n9999,1\n2,-\n", {{.missing = {"9999", "-"}}}), "a: nan 2; b: 1 nan");
}

TEST(Tables, ErrorsNameTheLineOfTheFile) {
  EXPECT_THAT(items_in("Title\r\rid,size\r\"a\rb\",1\r\rc,x\r"), HasSubstr("in, line 7, column 2 (\"size\")"));
  EXPECT_THAT(items_in("id,size\na,1\nb,\"2\n"), HasSubstr("line 3, column 2: a quotation mark"));
  EXPECT_THAT(items_in("id,size,prob\na,1\n"), HasSubstr("line 2, column 3: the line has 2 cells"));
}

TEST(Encodings, WhatIsNeitherUnicodeNorWesternNeedsItsName) {
  const std::string russian = "id,size\n\xcc\xee\xf1\xea\xe2\xe0,1\n";
  EXPECT_THAT(items_in(russian), AllOf(HasSubstr("line 2, column 1"), HasSubstr("--encoding")));
  EXPECT_EQ(items_in(russian, {{.encoding = "cp1251"}}), "Москва: 1");
  EXPECT_THAT(items_in(russian, {{.encoding = "klingon"}}), HasSubstr("not known"));
  EXPECT_THAT(items_in("id,size\né,1\nx\xe9,2\n"), HasSubstr("line 3, column 2: this byte is not UTF-8"));
  EXPECT_EQ(items_in("id,size\n\x80 \x9c,1\n"), "€ œ: 1");
  EXPECT_THAT(items_in(std::string("id,size\na\0,1\n", 13)), HasSubstr("NUL"));
  EXPECT_THAT(items_in("\xd0\xcf\x11\xe0 and more"), HasSubstr("save it as .xlsx"));
}

TEST(Gzip, JoinedFilesAreReadWholeAndDamagedOnesNotAtAll) {
  const std::string packed = fuzz::gzip_of("id,size\na,1\n");
  EXPECT_EQ(items_in(packed + fuzz::gzip_of("b,2\n")), "a: 1; b: 2");
  for (std::size_t length = 2; length < packed.size(); ++length) {
    EXPECT_THAT(items_in(packed.substr(0, length)), HasSubstr("damaged or cut short")) << length;
  }
}

TEST(Times, SpellingsOfOneMomentAreAlignedAndSorted) {
  const std::vector<std::string> spellings = {
      "2024-01-31T14:30:00",  "2024/01/31 14:30",         "31.01.24 14:30",      "31/01/2024 14:30",
      "1/31/2024 2:30:00 PM", "31-Jan-2024 14:30:00.000", "Jan 31, 2024 2:30pm", "Wed Jan 31 14:30:00 2024"};
  for (const std::string& time : spellings) {
    EXPECT_EQ(items_in("id;time;size\na;" + time + ";1\na;2024-01-31 09:00;2\nb;2024-01-31 14:30;3\n"),
              "a: 2 1; b: nan 3")
        << time;
  }
  EXPECT_EQ(items_in("id,time,size\na,2024-03-01T00:30+01:00,1\nb,2024-02-29T23:30:00Z,2\n"), "a: 1; b: 2");
  EXPECT_EQ(items_in("id,step,size\na,10,1\na,9,2\nb,10.0,3\n"), "a: 2 1; b: nan 3");
  EXPECT_EQ(items_in("id,time,size\na,1700000000000000001,1\na,1700000000000000000,2\n"), "a: 2 1");
  EXPECT_EQ(items_in("id,date,time,size\na,2024-03-02,9:00,1\na,2024-03-01,9:00,2\n"), "a: 2 1");
  EXPECT_EQ(items_in("id,time,size\na,late,1\na,early,2\nb,early,3\n"), "a: 1 2; b: nan 3");
  EXPECT_THAT(items_in("id,time,size\na,2024-03-01 10:00,1\nb,2024-03-01 10:00Z,2\n"), HasSubstr("cannot be compared"));
}

TEST(Times, DayOrMonthFirstIsNotGuessed) {
  const std::string open = "id,date,size\na,01/02/2024,1\na,02/01/2024,2\n";
  EXPECT_THAT(items_in(open), HasSubstr("--dates day-first"));
  EXPECT_EQ(items_in(open, {{.dates = io::DateOrder::day_first}}), "a: 2 1");
  EXPECT_EQ(items_in(open, {{.dates = io::DateOrder::month_first}}), "a: 1 2");
  EXPECT_EQ(items_in(open + "a,13/01/2024,3\n"), "a: 2 3 1");
  EXPECT_EQ(items_in("id,date,size\na,02/03/2024,1\na,01/03/2024,2\n"), "a: 2 1");
}

}  // namespace
}  // namespace lecam::test
