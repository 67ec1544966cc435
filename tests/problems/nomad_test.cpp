#include "sonde/core/solve_settings.hpp"
#include "sonde/problems/nomad/nomad_problem.hpp"
#include "sonde/testing/workshop.hpp"

namespace sonde::testing {

BOOST_FIXTURE_TEST_SUITE(nomad_test, Workshop)

static Problem nomad_problem_with(const std::string& lines) {
  return nomad::parse_problem("DIMENSION 3\nBB_EXE '$true'\n" + lines, "param.txt");
}

BOOST_AUTO_TEST_CASE(every_form_of_a_vector_is_read) {
  const Problem problem = nomad_problem_with(
      "x0 (1 2 0)  # a comment\nLower_Bound * -5\nLOWER_BOUND 1 -INF\nUPPER_BOUND ( 4 - - )\nupper_bound 1-2 9\n"
      "BB_INPUT_TYPE ( R i B )\nGRANULARITY (0.5 0.1 -)\nINITIAL_FRAME_SIZE 2\nX0 1 * 1\nX0 1 0 -2.5");
  BOOST_TEST(problem.start == (Vector{1, 2, 0}));
  BOOST_TEST(problem.variables.lower() == (Vector{-5, -infinity, 0}));
  BOOST_TEST(problem.variables.upper() == (Vector{4, 9, 1}));
  BOOST_TEST(problem.variables.granularity() == (Vector{0.5, 1, 1}));
  BOOST_TEST(problem.variables.scale() == Vector(3, 2));
  BOOST_TEST((problem.other_starts == std::vector<Vector>{{-2.5, 1, 1}}));
  const Problem fixed = nomad_problem_with("X0 * 2\nX0 1 7\nFIXED_VARIABLE 1-2\nBB_INPUT_TYPE *I");
  BOOST_TEST(fixed.variables.lower() == (Vector{-infinity, 7, 2}));
  BOOST_TEST(fixed.variables.upper() == (Vector{infinity, 7, 2}));
}

BOOST_AUTO_TEST_CASE(what_sonde_lacks_is_one_warning_and_mistakes_name_their_line) {
  BOOST_TEST((nomad_problem_with("X0 * 0\nDISPLAY_DEGREE 2\nCACHE_FILE c\nBB_OUTPUT_TYPE OBJ PB-R F").warnings ==
              Words{"param.txt: BB_OUTPUT_TYPE: PB-R is read as PB", "param.txt: BB_OUTPUT_TYPE: F is read as PB",
                    "param.txt: sonde has no use for DISPLAY_DEGREE, CACHE_FILE"}));
  BOOST_TEST(nomad_problem_with("X0 * 0\nREJECT_UNKNOWN_PARAMETERS no\nMINE 2").warnings.size() == 1U);
  for (const auto& [line, cause] :
       std::map<std::string, std::string>{{"MAX_BB_EVL 3", "did you mean 'MAX_BB_EVAL'"},
                                          {"F_TARGET 0", "retired"},
                                          {"VARIABLE_GROUP 0-1", "not supported"},
                                          {"DIMENSION 3", "on line 1 already"},
                                          {"LOWER_BOUND ( 1 2 )", "3 values between parentheses"},
                                          {"UPPER_BOUND 3 1", "from 0 to 2"},
                                          {"LOWER_BOUND * 1,5", "found '1,5'"},
                                          {"BB_OUTPUT_TYPE OBJ OBJ", "multi-objective"},
                                          {"BB_INPUT_TYPE * C", "categorical"},
                                          {"FIXED_VARIABLE 0 5", "another value in X0"},
                                          {"MAX_BB_EVAL many", "a whole number"},
                                          {"HISTORY_FILE 'h", "closing quote"},
                                          {"BB_REDIRECTION maybe", "yes or no"},
                                          {"X0 1 ( 1 - 1 )", "index 1"},
                                          {"X0 gone.txt", "a file of points"},
                                          {"DIRECTION_TYPE LT 2N", "ORTHO 2N"}}) {
    const std::string error = input_error_of([&, text = line] { nomad_problem_with("X0 * 0\n" + text); });
    BOOST_TEST(contains(error, "param.txt:4: "));
    BOOST_TEST(contains(error, cause));
  }
  BOOST_TEST(
      contains(input_error_of([] { nomad_problem_with("LOWER_BOUND * 1\nX0 * 0"); }), "param.txt:4: variable x1"));
}

BOOST_AUTO_TEST_CASE(a_file_runs_unchanged_from_another_directory_in_any_encoding) {
  create_directory(path() / "mon modèle");
  write("mon modèle/model.awk", "{ print \"x\", $1 - 3, ($1 - 5)^2 + $2, ($2 > 0) }");
  write("mon modèle/starts.txt", "0 1\n4\t0\n");
  const std::string text =
      "# é\r\nDIMENSION\t2\r\nBB_EXE \"$awk $-f model.awk\"\r\nBB_OUTPUT_TYPE - EB OBJ CNT_EVAL\r\nX0 "
      "starts.txt\r\nBB_INPUT_TYPE ( I B )\r\n"
      "MAX_BB_EVAL 1e1\r\nHISTORY_FILE h.txt\r\nSOLUTION_FILE s.txt\r\n";
  std::string latin = text;
  latin.replace(2, 2, "\xE9");
  std::string utf16 = "\xFF\xFE";
  for (const char c : latin) utf16 += {c, '\0'};
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, latin, utf16}) {
    write("mon modèle/param.txt", bytes);
    BOOST_TEST(field_of(output_of({"solve", "mon modèle/param.txt"}), "objective") == "4");
    BOOST_TEST(read_file(path() / "mon modèle/s.txt") == "3 0\n");
    BOOST_TEST(read_file(path() / "mon modèle/h.txt").starts_with("0 1 x -3 26 1\n4 0 x 1 1 0\n"));
  }
}

BOOST_AUTO_TEST_CASE(a_file_takes_auto_if_it_has_a_budget_and_no_setting_of_mads) {
  const auto algorithm = [](const std::string& lines) {
    return nomad_problem_with("X0 * 0\n" + lines).settings->algorithm;
  };
  BOOST_TEST(algorithm("MAX_BB_EVAL 50") == "auto");
  BOOST_TEST(algorithm("").starts_with("[mads: "));
  BOOST_TEST(algorithm("MAX_BB_EVAL 50\nNM_SEARCH no").starts_with("[mads: "));
}

BOOST_AUTO_TEST_CASE(its_limits_and_its_blocks_are_honoured) {
  script("sim", R"(log $(wc -l < "$1"); echo banner; awk '{ print 1, $1 != 0 || $2 != 0 }' "$1" > "$1.output")");
  const auto ending = [this](const std::string& lines) {
    write("param.txt", "DIMENSION 2\nBB_EXE sim\nBB_OUTPUT_TYPE OBJ CNT_EVAL\nBB_REDIRECTION no\nX0 * 0\n" + lines);
    const std::string out = output_of({"solve", "param.txt"});
    return field_of(out, "stop") + ' ' + field_of(out, "evaluations");
  };
  BOOST_TEST(ending("LH_SEARCH 7 0\nBB_MAX_BLOCK_SIZE 3\nMAX_BB_EVAL 5") == "budget 6");  // the start is not charged
  BOOST_TEST((calls() == Words{"1", "3", "2"}));
  BOOST_TEST(ending("MAX_ITERATIONS 2") == "passes 9");
  BOOST_TEST(ending("MAX_EVAL 3") == "proposals 3");
  BOOST_TEST(ending("MIN_FRAME_SIZE 0.3\nDIRECTION_TYPE ORTHO N+1 NEG") == "min_frame 7");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
