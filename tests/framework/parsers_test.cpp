#include "tests/support/parsers.hpp"

#include "framework/core/problem/point_labels.hpp"
#include "problems/command/output_fields.hpp"
#include "tests/support/lab.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(parsers_test, Lab)

static std::string mutated(std::string bytes, const std::vector<std::string>& examples, Random& random) {
  const std::vector<std::string> awkward{
      "-", "*", "(", "\"", "\n",  " ",  "0",    "-1",  "1e308", "1e-320", "inf", "nan", "99999999999999999999",
      "[", "{", ",", ":",  "&a ", "*a", "\xFF", {'\0'}};
  for (std::size_t edits = 1 + random.below(3); edits > 0; --edits) {
    const std::string& donor = examples[random.below(examples.size())];
    const std::string piece = random.sign() > 0 ? awkward[random.below(awkward.size())]
                                                : donor.substr(random.below(donor.size()), random.below(12));
    bytes.replace(random.below(bytes.size() + 1), random.below(4), piece);
  }
  return bytes;
}

BOOST_AUTO_TEST_CASE(damaged_input_gives_a_sound_result_or_a_located_error) {
  Random random(1);
  for (const auto& [name, parser] : parsers()) {
    std::size_t accepted = 0;
    for (const std::string& example : parser.examples) {
      BOOST_TEST(parser.feed(example), name << " refuses " << example);
      for (int trial = 0; trial < 1500; ++trial) {
        const std::string bytes = mutated(example, parser.examples, random);
        BOOST_TEST_CONTEXT(name << " on " << bytes) { BOOST_CHECK_NO_THROW(accepted += parser.feed(bytes) ? 1 : 0); }
      }
    }
    BOOST_TEST((accepted > 10 && accepted < 1500 * parser.examples.size()), name << " accepts " << accepted);
  }
}

BOOST_AUTO_TEST_CASE(any_double_survives_the_way_to_a_simulator_and_back_in_c_or_fortran) {
  Random random(2);
  for (int trial = 0; trial < 20'000; ++trial) {
    const double value =
        trial % 2 == 0 ? std::bit_cast<double>(random.bits()) : random.normal() * std::pow(10, random.uniform(-17, 23));
    if (!std::isfinite(value)) continue;
    BOOST_TEST_REQUIRE(std::strtod(plain_number(value).c_str(), nullptr) == value);
    std::string printed = fmt::format("{:.16E}", value);
    BOOST_TEST_REQUIRE(parse_field(printed).value_or(0) == value);
    const std::size_t letter = printed.find('E');
    printed.replace(letter, 1, printed.size() - letter == 5 ? "" : "D");
    BOOST_TEST_REQUIRE(parse_field(printed).value_or(0) == value);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
