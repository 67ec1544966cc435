#include "framework/pipeline/yaml.hpp"

#include <fmt/core.h>

#include "framework/core/base/text_file.hpp"
#include "tests/support/checks.hpp"

namespace sonde::testing {

BOOST_AUTO_TEST_SUITE(yaml_test)

static std::string flow_of(const std::string& bytes) {
  return parse_yaml(decode_text(bytes, "a.yaml"), "a.yaml").flow();
}

static std::string refusal_of(const std::string& bytes) {
  return input_error_of([&] { flow_of(bytes); });
}

static std::string utf16(const std::string& latin1, bool big_endian) {
  std::string bytes;
  for (const char c : latin1) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

BOOST_AUTO_TEST_CASE(every_encoding_and_line_end_gives_the_same_tree) {
  const std::string latin1 = "a: caf\xE9\r\nb: 2\r\n";
  for (const std::string& bytes : {latin1,
                                   std::string("\xEF\xBB\xBF"
                                               "a: café\rb: 2"),
                                   "\xFF\xFE" + utf16(latin1, false), "\xFE\xFF" + utf16(latin1, true),
                                   utf16(latin1, false), std::string("---\na: café\nb: 2\n---\n")}) {
    BOOST_TEST(flow_of(bytes) == "{a: café, b: 2}");
  }
}

BOOST_AUTO_TEST_CASE(text_that_would_turn_into_nonsense_is_refused) {
  BOOST_TEST(contains(refusal_of("a: caf\xE9\nb: café"), "a.yaml:2: this line is in UTF-8, but another one is not"));
  BOOST_TEST(contains(refusal_of("a: 1\nb: \xE7\xEE\xED\xE4"), "a.yaml:2: this text is neither"));
}

BOOST_AUTO_TEST_CASE(a_no_break_space_is_a_blank) { BOOST_TEST(flow_of("a:\n\u00A0 b:\u00A01") == "{a: {b: 1}}"); }

BOOST_AUTO_TEST_CASE(aliases_and_merge_keys_are_resolved) {
  BOOST_TEST(flow_of("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}") == "{a: {x: 1, y: 2}, b: {y: 3, x: 1}}");
}

BOOST_AUTO_TEST_CASE(quoting_changes_nothing) {
  BOOST_TEST(flow_of("['n', \"010\", 'null']") == flow_of("[n, 010, null]"));
}

BOOST_AUTO_TEST_CASE(an_empty_value_is_on_the_line_of_its_key) {
  BOOST_TEST(parse_yaml("a:\n\n\nb: 1", "a.yaml").at("a").where.line == 1U);
}

BOOST_AUTO_TEST_CASE(mistakes_name_their_line_and_cause) {
  BOOST_TEST(contains(refusal_of("a: 1\nb: 2\na: 3"), "a.yaml:3: duplicate key 'a'"));
  BOOST_TEST(contains(refusal_of("\n{dimension: min(n, 8)}"), "a.yaml:2: 'min(n' lacks its ')'"));
  BOOST_TEST(contains(refusal_of("sweep: [1, max(n, 8)]"), "in quotes"));
  BOOST_TEST(contains(refusal_of("a: {points:10}"), "a blank after the colon"));
  BOOST_TEST(contains(refusal_of("a: 1\nb: \"open\nc: 3\n"), "a.yaml:2: this quote is never closed"));
  BOOST_TEST(contains(refusal_of("a:\n\t- b"), "a.yaml:2: expected blanks as indentation, but found a tab"));
  BOOST_TEST(contains(refusal_of("a: 1\n---\nb: 2"), "a.yaml:3: expected one YAML document"));
  BOOST_TEST(contains(refusal_of("a: [1, 2\nb: 3"), "invalid YAML"));
  BOOST_TEST(contains(refusal_of(","), "invalid YAML"));
  BOOST_TEST(contains(refusal_of(std::string("PK\x03\x04\0\0", 6)), "binary data"));
}

BOOST_AUTO_TEST_CASE(a_small_file_cannot_stand_for_a_huge_tree) {
  std::string text = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 12; ++level) {
    text += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", level, level - 1);
  }
  BOOST_TEST(contains(refusal_of(text), "stands for over"));
  BOOST_TEST(contains(refusal_of("&a [*a]"), "inside the value that it names"));
  BOOST_TEST(contains(refusal_of(std::string(1000, '[') + std::string(1000, ']')), "nested over"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
