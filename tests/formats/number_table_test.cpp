#include "formats/number_table.hpp"

#include "formats/report_text.hpp"
#include "tests/support/inputs.hpp"

namespace splinecert::testing {
namespace {

/// The exact numbers, or the complaint.
std::string table_content(const std::string& text) {
  std::string content;
  try {
    read_number_table(text, 3, [&](std::span<const TableNumber> row) {
      for (const TableNumber& number : row) {
        content += readable(parse_rational(number.digits)) + " ";
      }
      content += "|";
    });
  } catch (const InputError& error) {
    return error_text("", error.diagnostic());
  }
  return content;
}

TEST(NumberTable, ReadsWhatPeopleSave) {
  for (const char* text : {
           "0.5,1,-2.25\n3,4,5",
           "0.5, 1, -2.25\n3,\t4 , 5\n",
           "0,5;1;-2,25\n3;4;5;\n",
           "sep=;\nx;y;z\n;;\n0,5; 1; -2,25\n\n3;4;5\n;;\n",
           "0.5\t1\t-2.25\t\n3\t4\t5",
           "x [m]\ty [m]\tz [m]\n0,5\t1\t-2,25\n3\t4\t5",
           "  .5   +1  -225e-2\n\n  3.  4 0.5D+01\n",
           "Scan 7, taken 2024; raw\nx,y,z\n0.5,1,-2.25\n,,\n# a remark\n3,4,5",
           "2024 survey\n0.5 1 -2.25\n3 4 5",
           "Run 3,,\n\"x\",\"y\",\"z\"\n\"0,5\",\"1\",\"\u22122,25\"\n3,4,5",
           ",x,y,z\n0,0.5,1,-2.25\n1,3,4,5",
           "\"\",\"x\",\"y\",\"z\"\n\"a\",0.5,1,-2.25\n\"b\",3,4,5",
       }) {
    EXPECT_EQ(table_content(text), "0.5 1 -2.25 |3 4 5 |") << text;
  }
}

TEST(NumberTable, NamesTheRowThatIsBad) {
  for (const auto& [text, complaint] : std::vector<std::pair<std::string, std::string>>{
           {"1,2,3\n4,five,6", ":2:3: 'five' is no number"},
           {"1,abc,3\n4,5,6", ":1:3: 'abc' is no number"},
           {"x,y,z\n1,NaN,NaN\n4,5,6", ":2:3: 'NaN' is no number"},
           {"x,y,z\n1,2,NaN\n", ":2:5: 'NaN' is no number"},
           {"1,2,3\n\n4,,6", ":3:3: a number is missing"},
           {"1\t2\t3\t4\n4\t\t6\t7", ":2: this row has 3 numbers, where 4"},
           {"1,2\n4,5,6", ":1: this row has 2 numbers, where 3"},
           {"1 2 3\n4 5 6 7", ":2: this row has 4 numbers, where 3"},
           {"1;2;3\n1.000,5;2;3", ":2:1: '1.000,5' is no number"},
           {"1,2,3\ntotal,2,3", ":2:1: 'total' is no number"},
           {"x,y,z\n", "no row of numbers"},
       }) {
    EXPECT_TRUE(mentions(table_content(text), complaint));
  }
}

}  // namespace
}  // namespace splinecert::testing
