#include "framework/data/data_table.hpp"

#include <fmt/format.h>

#include "framework/core/base/text_file.hpp"
#include "tests/support/checks.hpp"

namespace sonde::testing {

BOOST_AUTO_TEST_SUITE(data_table_test)

static DataTable table_in(const std::string& bytes, const TableRequest& request = {"y"}) {
  return parse_table(decode_text(bytes, "d.csv"), "d.csv", request);
}

static std::string content_of(const std::string& bytes, const TableRequest& request = {"y"}) {
  const DataTable table = table_in(bytes, request);
  std::string text = fmt::to_string(fmt::join(table.inputs, " "));
  for (std::size_t q = 0; q < table.y.size(); ++q)
    text += fmt::format("|{} {}", fmt::join(table.x[q], " "), table.y[q]);
  return text;
}

static std::string refusal_of(const std::string& bytes, const TableRequest& request = {"y"}) {
  return input_error_of([&] { table_in(bytes, request); });
}

BOOST_AUTO_TEST_CASE(every_spelling_gives_the_same_table) {
  for (const char* bytes : {
           "é,b,y\n1.5,-2,1234.5\n0.25,3,4\n",
           "\xE9;b;y\r\n1,5;-2;1.234,5\r\n\r\n0,25;3;4",
           "\uFEFFé\tb\ty\r1,5\t−2\t1 234,5\r25 %\t3\t4\r",
           "\"é\",\"b\",\"y\"\n\"1,5\",\"-2\",\"1234,5\"\n\"0,25\",\"3\",\"4\"\n",
           "é, b, y,,\n1.5, -2, \"1,234.5\",,\n,,,,\n.25, +3, 0.4D+01,,\n",
           "Effect of é, y\nrun 3; y\n\né,b,y\nm,s,kg\n1.5,-2,1234.5\né,b,y\n0.25,3,4\nTotal,1,1238.5\nSource: a\n",
           "sep=;\né;y;b\n1.5;1'234.5;-2\n0.25;4;3\n",
           "# é b y\n1.5  -2\t1234.5\n# a comment, 3\n 0.25 3 4 \n",
           ",name,é,b,y\n0,\"first\nrun, \"\"a\"\"\",1.5,-2,1234.5\n1,second,0.25,3,4\n",
       }) {
    BOOST_TEST_INFO(bytes);
    BOOST_TEST(content_of(bytes) == "é b|1.5 -2 1234.5|0.25 3 4");
  }
}

BOOST_AUTO_TEST_CASE(rows_that_lack_a_value_are_dropped_and_counted) {
  const std::string text = "a,b,y\n1,2,3\n,2,3\n1,NaN,3\n1,2,#DIV/0!\n1,NA,3\n1,2,inf\n4,5,6\n";
  BOOST_TEST(content_of(text) == "a b|1 2 3|4 5 6");
  BOOST_TEST(contains(table_in(text).remarks.at(0),
                      "dropped 5 of 7 rows for an empty, NaN or infinite cell, the first on line 3"));
  BOOST_TEST(content_of(text, {"y", {"a"}}) == "a|1 3|1 3|1 3|4 6");
}

BOOST_AUTO_TEST_CASE(an_ambiguous_mark_needs_to_be_told) {
  const std::string text = "a;y\n1,234;2\n5,678;3\n";
  BOOST_TEST(contains(refusal_of(text), "d.csv:2: '1,234' is ambiguous"));
  BOOST_TEST(content_of(text, {"y", {}, DecimalMark::comma}) == "a|1.234 2|5.678 3");
  BOOST_TEST(content_of(text, {"y", {}, DecimalMark::point}) == "a|1234 2|5678 3");
  BOOST_TEST(content_of("a,y\n1.234,2\n") == "a|1.234 2");
}

BOOST_AUTO_TEST_CASE(mistakes_name_their_line_and_cause) {
  BOOST_TEST(contains(refusal_of("a;y\n1.5;2\n1,5;3\n"), "d.csv:3: '1,5' has a decimal comma, but '1.5' on line 2"));
  BOOST_TEST(contains(refusal_of("a,y\n1,5,2,5\n"),
                      "d.csv:2: expected 2 cells as in the header on line 1, but found 4; a comma"));
  BOOST_TEST(contains(refusal_of("a,b,y\n1,2,3\n1,2\n"), "d.csv:3: expected 3 cells"));
  BOOST_TEST(contains(refusal_of("a,y\n1,2\n1O,3\n"), "d.csv:3: column 'a': expected a number, but found '1O'"));
  BOOST_TEST(contains(refusal_of("a,a,y\n1,2,3\n"), "d.csv:1: two columns are named 'a'"));
  BOOST_TEST(contains(refusal_of("Title\na;Y\n1;2\n"), "d.csv:2: unknown column 'y'"));
  BOOST_TEST(contains(refusal_of("a,y\n1,2\n\"3,4\n"), "d.csv:3: this quote is never closed"));
  BOOST_TEST(contains(refusal_of("1,2\n3,4\n"), "expected a header"));
  BOOST_TEST(contains(refusal_of(""), "expected a header"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
