#include "tests/support/program.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(analyze_test, Shell)

static Vector values_in(const std::string& csv, const std::string& index) {
  Vector values;
  for (const CsvRow& row : parse_csv(csv)) {
    if (row.at("index") == index) values.push_back(std::stod(row.at("value")));
  }
  return values;
}

BOOST_AUTO_TEST_CASE(the_check_values_of_the_given_data) {
  const auto expect = [&](const std::string& method, const std::string& index, const Vector& expected) {
    const std::string csv =
        output_of({"analyze", source_path("tests/data/given-data.csv"), "--output", "y", "--method", method});
    BOOST_TEST(csv.starts_with("analysis,problem,seed,variable,index,value,low,high"));
    BOOST_TEST(near(values_in(csv, index), expected, 1e-9));
  };
  expect("src", "src", {0.8660271260, -0.4193392072, 0.1968546376, 0.0484489754});
  expect("srrc", "srrc", {0.8700512623, -0.3775759959, 0.1881471290, 0.0559744848});
  expect("pearson", "pearson", {0.8726842341, -0.2432797003, 0.5158677174, 0.0649084048});
  expect("spearman", "spearman", {0.8759438986, -0.2055111378, 0.5004605115, 0.0614629354});
  expect("pcc", "pcc", {0.9702044131, -0.9045349404, 0.6768533342, 0.2420056352});
  expect("prcc", "prcc", {0.9529168823, -0.8283330944, 0.5665567839, 0.2175425128});
  expect("correlation_ratio", "first_raw", {0.7616671154, 0.1125257603, 0.3395930547, 0.0796525932});
  expect("correlation_ratio", "first", {0.7450094407, 0.0504979908, 0.2934355801, 0.0205928666});
  expect("rbd_fast", "first", {0.7503923728, 0.0735956391, 0.2939139836, 0.0221856071});
  expect("src", "r2", {0.9624806341});
  expect("srrc", "r2", {0.9373127318});
  expect("src", "q2", {0.9601962394});
  expect("src: {holdout: 0.25}", "q2_holdout", {0.9545569719});
}

/// The words add 0, 2 and 1, whose variance is 2/3. The other input adds -1 or 1, so the words explain 2/5.
BOOST_AUTO_TEST_CASE(a_column_of_words_is_an_input_if_it_is_named) {
  std::string table = "label,metal,sign,y\n";
  for (std::size_t row = 0; row < 60; ++row) {
    const double sign = row % 2 == 0 ? -1 : 1;
    table += fmt::format("r{},{},{},{}\n", row, std::array{"red gold", "Na", "Cu"}.at(row % 3), sign,
                         std::array{0, 2, 1}.at(row % 3) + sign);
  }
  write("t.csv", table + "last,,1,7\n");
  const Words command{"analyze", "t.csv", "--output", "y", "--method", "correlation_ratio"};
  const auto naming = [&](const std::string& inputs) {
    Words all = command;
    all.insert(all.end(), {"--inputs", inputs});
    return all;
  };
  const Ended named = sonde(naming("metal,sign"));
  BOOST_TEST(near(values_in(named.out, "first_raw"), {0.4, 0.6}, 1e-12));
  BOOST_TEST(contains(named.err, "the input 'metal' has 3 words: Cu, Na, red gold"));
  BOOST_TEST(contains(named.err, "dropped 1 of 61 rows"));
  BOOST_TEST(!contains(named.err, "misspelt"));
  write("t.csv", table + "a,?,1,7\nb,?,1,9\nc,Total,3,99\n");
  Words with_mark = naming("metal,sign");
  with_mark.insert(with_mark.end(), {"--missing", "?"});
  BOOST_TEST(near(values_in(output_of(with_mark), "first_raw"), {0.4, 0.6}, 1e-12));
  write("t.csv", table + "a,316,1,2\nb,316,-1,0\n");
  BOOST_TEST(contains(sonde(naming("metal")).err, "4 words: 316, Cu, Na, red gold"));
  write("t.csv", table + "last,cu,1,7\n");
  BOOST_TEST(contains(sonde(naming("metal")).err, "warning: only line 62 has the word 'cu' under 'metal'"));
  BOOST_TEST(contains(sonde(command).err, "passed over the column 'metal', which has no number; --inputs can name it"));
  BOOST_TEST(
      contains(refusal_of(naming("label,sign")), "t.csv:1: column 'label': expected numbers, or words that recur"));
}

BOOST_AUTO_TEST_CASE(a_spreadsheets_file_in_utf16_gives_the_same_table) {
  std::string text = "Essais de l'\xE9t\xE9;;;;\r\n;;;;\r\n";
  for (const char c : read_file(source_path("tests/data/given-data.csv"))) {
    const std::map<char, std::string> spelling{{',', ";"}, {'.', ","}, {'\n', "\r\n"}};
    text += spelling.contains(c) ? spelling.at(c) : std::string(1, c);
  }
  std::string bytes = "\xFF\xFE";
  for (const char c : text + "1;2;;4;5\r\n1;2;3;4;NaN\r\n") bytes += {c, '\0'};
  write("given-data.csv", bytes);
  const Ended ended = sonde({"analyze", "given-data.csv", "--output", "y", "--method", "pcc"});
  BOOST_TEST(ended.out ==
             output_of({"analyze", source_path("tests/data/given-data.csv"), "--output", "y", "--method", "pcc"}));
  BOOST_TEST(contains(ended.err, "dropped 2 of 202 rows"));
}

BOOST_AUTO_TEST_CASE(repeated_inputs_are_separate_rows_and_a_constant_column_gets_zero) {
  write("d.csv", "c,x,y\n7,0,0\n7,0,2\n7,1,2\n7,1,4\n");
  BOOST_TEST(near(values_in(output_of({"analyze", "d.csv", "--output", "y", "--method", "pearson"}), "pearson"),
                  {0, std::sqrt(0.5)}));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_analyzed_is_refused_with_its_cause) {
  const auto refusal = [&](const std::string& table, const std::string& method) {
    write("d.csv", table);
    return refusal_of({"analyze", "d.csv", "--output", "y", "--method", method});
  };
  const std::string four_rows = "a,y\n1,1\n2,3\n3,2\n4,5\n";
  BOOST_TEST(contains(refusal("a,y\n1,5\n2,5\n3,5\n", "src"), "d.csv: src: no variation"));
  BOOST_TEST(contains(refusal("a,y\n1,4\n1,5\n1,6\n", "src"), "no variation in any input"));
  BOOST_TEST(
      contains(refusal("a,b,y\n1,2,3\n2,1,5\n", "src"), "d.csv: src: there are too few rows: it needs 4, and has 2"));
  BOOST_TEST(contains(refusal("a,y\n", "src"), "too few rows"));
  BOOST_TEST(contains(refusal(four_rows, "sobol"), "sobol does not work on data that is already there"));
  BOOST_TEST(contains(refusal(four_rows, "rbd_fast: {samples: 99}"), "a table has none"));
  BOOST_TEST(contains(refusal(four_rows, "person"), "did you mean 'pearson'?"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
