#include "support/text.hpp"

#include "helpers/assertions.hpp"
#include "support/csv.hpp"
#include "support/json.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using namespace std::string_literals;

TEST(Text, IsUtf8WithOrWithoutItsMarkAndWithAnyLineEnds) {
  for (const char* bytes : {"pi\xC3\xA8\n", "\xEF\xBB\xBFpi\xC3\xA8\r\n", "pi\xC3\xA8\r"})
    EXPECT_EQ(decode_text(bytes, "f"), "piè\n");
  for (const std::string& bytes : {"\xFF\xFEp\0i\0"s, "\xFE\xFF\0p\0i"s, "p\0i\0"s, "\0p\0i"s})
    EXPECT_REFUSED(decode_text(bytes, "f"), "f:1: is UTF-16");
}

TEST(Text, AStrayByteTakesNoNeighbourWithIt) {
  EXPECT_EQ(decode_text("\"pi\xE8\"\n€\xFF€\xE2\x82", "f"), "\"pi\uFFFD\"\n€\uFFFD€\uFFFD");
  EXPECT_EQ(parse_length(decode_text("65\xB5m", "f")), std::nullopt);
}

TEST(Json, MayHaveAnyBracketsInItsStrings) {
  const std::string brackets(100, '[');
  EXPECT_EQ(parse_json(R"(["\")" + brackets + R"("])", "f").at(0), '"' + brackets);
  EXPECT_REFUSED(parse_json(brackets, "f"), "f: at byte 64: nested more than 64 deep");
  EXPECT_REFUSED(parse_json("[1,\n2,]", "f"), "line 2");
}

TEST(Numbers, AreReadWholeOrNotAtAll) {
  EXPECT_EQ(parse_number("+1.5E-1"), 0.15);
  EXPECT_EQ(parse_number(".5"), 0.5);
  for (const char* text : {"", "10,5", "1.5x", "nan", "inf", "1e999", "+-1", "0x10"}) {
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
  }
}

TEST(Numbers, AreShownWithoutNoiseAndAdviceRoundsUp) {
  EXPECT_EQ(show(3 * 0.1), "0.3");
  EXPECT_EQ(show(123456.7, 3), "123000");
  EXPECT_EQ(show_rounded_up(0.123401), "0.1235");
  EXPECT_EQ(show_rounded_up(0.1 + 0.2), "0.3");
}

TEST(Units, Convert) {
  EXPECT_EQ(parse_length("65um"), 0.065);
  EXPECT_EQ(parse_length("65 µm"), 0.065);
  EXPECT_EQ(parse_length("0.004IN"), 0.1016);
  EXPECT_EQ(parse_length("2 parsecs"), std::nullopt);
  EXPECT_EQ(parse_duration("1h30min"), 5400);
  EXPECT_EQ(parse_duration("1.5h"), 5400);
  EXPECT_EQ(parse_duration(show_duration(4045)), 4045);
  EXPECT_EQ(parse_duration("1h30"), std::nullopt);
  EXPECT_EQ(parse_duration("1e308d"), std::nullopt);
  EXPECT_EQ(parse_memory("1.5GB"), 1.5e9);
}

TEST(Suggest, NamesTheNearestOrElseAll) {
  EXPECT_EQ(suggest("lyaers", {"layer", "layers", "pixel"}), "; did you mean 'layers'?");
  EXPECT_EQ(suggest("everything", {"exact", "cover"}), "; choose from exact, cover");
}

TEST(Csv, ReadsWhatSpreadsheetsWrite) {
  for (const char* text :
       {"z,d\n0,0.5\n1,2\n", "My title\n\nz;d\n0;0,5\n;\n1;2\n", "\"z\"\t\"d\"\n0\t\"0.5\"\n1\t2e0",
        "Profile, 2024\nz,d\n0,0.5\n1,2\n", "My title\nsample;3;of;7\nz;d\n0;0,5\n1;2\n"}) {
    const NumberTable table = read_number_table(text, "f");
    EXPECT_THAT(table.header, ElementsAre("z", "d"));
    ASSERT_EQ(table.rows.size(), 2);
    EXPECT_THAT(table.rows[0].values, ElementsAre(0, 0.5));
  }
  EXPECT_REFUSED(read_number_table("z,d\n0,0,5", "f"),
                 "f:2: expected 2 fields, found 3 (write decimals");
  EXPECT_REFUSED(read_number_table("z,d\n0,1\n#N/A,2\n2,3", "f"), "f:3: a cell holds");
  EXPECT_EQ(read_number_table("z,d,note\n0,1,\n2,3,fine,", "f").rows.at(0).values.at(1), 1);
  const NumberTable spoilt = read_number_table("z,d,note\nn/a,1,fine", "f");
  EXPECT_EQ(read_number_table("z,d\nn/a,1\nn/a,n/a\n2,3", "f").rows.size(), 3);
  EXPECT_EQ(spoilt.column("NOTE"), 2);
  EXPECT_EQ(read_number_table("d,z\n-,mm\n1,0", "f").column("z"), 1);
  EXPECT_EQ(spoilt.number(spoilt.rows.at(0), 1), 1);
  EXPECT_REFUSED(spoilt.number(spoilt.rows.at(0), 0),
                 "f:2: expected a finite number in field 1 of a row with 'n/a'");
}

TEST(Csv, TextStaysText) {
  EXPECT_EQ(csv_text("=1+1"), "'=1+1");
  EXPECT_EQ(csv_text("a,\"b\""), "\"a,\"\"b\"\"\"");
}

}  // namespace
}  // namespace slicegraph
