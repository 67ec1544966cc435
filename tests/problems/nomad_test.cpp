#include "problems/nomad/nomad_problem.hpp"
#include "tests/support/workshop.hpp"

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
  BOOST_TEST((nomad_problem_with("X0 * 0\nDISPLAY_DEGREE 2\nSTATS_FILE c\nBB_OUTPUT_TYPE OBJ PB-R F F").warnings ==
              Words{"param.txt: BB_OUTPUT_TYPE: PB-R is read as PB", "param.txt: BB_OUTPUT_TYPE: F is read as PB",
                    "param.txt: sonde has no use for DISPLAY_DEGREE, STATS_FILE"}));
  BOOST_TEST((nomad_problem_with("X0 * 0\nREJECT_UNKNOWN_PARAMETERS no\nMINE 2").warnings ==
              Words{"param.txt: sonde has no use for MINE"}));
  for (const auto& [line, cause] :
       std::map<std::string, std::string>{{"MAX_BB_EVL 3", "did you mean 'MAX_BB_EVAL'"},
                                          {"MIN_POLL_SIZE 1", "retired; write MIN_FRAME_SIZE"},
                                          {"MAX_CONSECUTIVE_FAILED_ITERATIONS 3", "retired, with no successor"},
                                          {"LH_EVAL 5", "needs both bounds"},
                                          {"USE_IBEX yes", "not supported"},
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
    BOOST_TEST(read_file(path() / "mon modèle/s.0.txt") == "3 0\n");
    BOOST_TEST(read_file(path() / "mon modèle/h.0.txt").starts_with("0 1 x -3 26 1\n4 0 x 1 1 0\n"));
  }
}

BOOST_AUTO_TEST_CASE(a_file_takes_auto_if_it_has_a_budget_and_no_setting_of_mads) {
  const auto algorithm = [](const std::string& lines) {
    return nomad_problem_with("X0 * 0\n" + lines).setting("algorithm");
  };
  BOOST_TEST(algorithm("MAX_BB_EVAL 50") == "auto");
  BOOST_TEST(
      algorithm("") ==
      "[mads: {search: [speculative, quadratic_search, when: {if: stagnation > 2 * n + 6, steps: [nelder_mead]}], "
      "poll: [ortho_poll: {directions: n+1}]}]");
  BOOST_TEST(algorithm("MAX_BB_EVAL 50\nNM_SEARCH no") ==
             "[mads: {search: [speculative, quadratic_search], poll: [ortho_poll: {directions: n+1}]}]");
}

BOOST_AUTO_TEST_CASE(its_limits_and_its_blocks_are_honoured) {
  script("sim", R"(log $(wc -l < "$1"); echo banner; awk '{ print 1, $1 != 0 || $2 != 0 }' "$1" > "$1.output")");
  const auto ending = [this](const std::string& lines) {
    write("param.txt", "DIMENSION 2\nBB_EXE sim\nBB_OUTPUT_TYPE OBJ CNT_EVAL\nBB_REDIRECTION no\nX0 * 0\n" + lines);
    const std::string out = output_of({"solve", "param.txt"});
    return field_of(out, "stop") + ' ' + field_of(out, "evaluations");
  };
  BOOST_TEST(ending("LH_SEARCH 7 0\nBB_MAX_BLOCK_SIZE 3\nMAX_BB_EVAL 5") == "budget 6");  // The start is free.
  BOOST_TEST((calls() == Words{"1", "3", "2"}));
  const std::string polls_only = "QUAD_MODEL_SEARCH no\nNM_SEARCH no\n";
  BOOST_TEST(ending(polls_only + "DIRECTION_TYPE ORTHO 2N\nMAX_ITERATIONS 2") == "passes 9");
  BOOST_TEST(ending("MAX_EVAL 3") == "proposals 3");
  BOOST_TEST(ending(polls_only + "MIN_FRAME_SIZE 0.3\nDIRECTION_TYPE ORTHO N+1 NEG") == "min_frame 7");
}

constexpr const char* nomad_bowl =
    R"sh(log $(wc -l < "$1"); awk '{ printf "%.17g\n", ($1 - 1)^2 + 9 * ($2 - $1^2)^2 }' "$1")sh";

static std::string in_a_box(const std::string& lines) {
  return "DIMENSION 2\nBB_EXE sim\nX0 ( -1 2 )\nLOWER_BOUND * -5\nUPPER_BOUND * 5\n" + lines;
}

// NOMAD 4.6 makes five calls for each of the first two files.
BOOST_AUTO_TEST_CASE(no_limit_on_the_calls_is_passed_over) {
  script("sim", nomad_bowl);
  for (const auto& [lines, expected] : std::map<std::string, std::size_t>{
           {"LH_EVAL 5", 5},
           {"MAX_BLOCK_EVAL 5", 5},
           {"MAX_BLOCK_EVAL 4\nBB_MAX_BLOCK_SIZE 2\nNB_THREADS_PARALLEL_EVAL 2\nLH_SEARCH 50 0", 4},
           {"MAX_EVAL 12\nEVAL_USE_CACHE no", 12},
           {"MAX_BLOCK_EVAL 6\nEVAL_USE_CACHE no", 6},
           {"LH_EVAL 50\nMAX_BB_EVAL 7", 7},
           {"MAX_BB_EVAL 3\nMAX_EVAL -1\nMAX_TIME -1\nLOWER_BOUND ( NaN -5 )", 3},
           {"F_TARGET 14", 1},
           {"STOP_IF_PHASE_ONE_SOLUTION yes", 1},
           {"EVAL_SURROGATE_OPTIMIZATION yes\nSURROGATE_EXE sim\nMAX_SURROGATE_EVAL_OPTIMIZATION 4", 4}}) {
    remove(path() / "calls");
    remove_all(path() / "results");
    write("param.txt", in_a_box(lines));
    output_of({"solve", "param.txt"});
    BOOST_TEST(calls().size() == expected, lines << " makes " << calls().size());
  }
}

BOOST_AUTO_TEST_CASE(solve_runs_and_names_the_method_that_the_file_asks_for) {
  script("sim", nomad_bowl);
  for (const auto& [flag, name] : std::map<std::string, std::string>{{"CS_OPTIMIZATION", "coordinate_search"},
                                                                     {"NM_OPTIMIZATION", "nelder_mead"},
                                                                     {"PSD_MADS_OPTIMIZATION", "psd_mads"},
                                                                     {"QUAD_MODEL_OPTIMIZATION", "quadratic_search"},
                                                                     {"VNS_MADS_OPTIMIZATION", "vns"}}) {
    write("param.txt", in_a_box("MAX_BB_EVAL 12\n" + flag + " yes"));
    BOOST_TEST(contains(field_of(output_of({"solve", "param.txt"}), "algorithm"), name));
    if (name != "vns") BOOST_TEST(exported("results/param", "history").back().at("step") == name);
  }
  write("param.txt", in_a_box("MAX_BB_EVAL 3\nDISCO_MADS_OPTIMIZATION yes"));
  BOOST_TEST(contains(refusal_of({"solve", "param.txt"}), "param.txt:7: DISCO_MADS_OPTIMIZATION asks for a method"));
  BOOST_TEST(field_of(output_of({"solve", "param.txt", "--algorithm", "mads"}), "algorithm") == "mads");
  write("param.txt", in_a_box("NM_OPTIMIZATION yes\nCS_OPTIMIZATION yes"));
  BOOST_TEST(contains(refusal_of({"solve", "param.txt"}), "choose one method"));
}

BOOST_AUTO_TEST_CASE(a_mesh_setting_leaves_the_default_searches_on) {
  script("sim", nomad_bowl);
  write("param.txt", in_a_box("MAX_BB_EVAL 300\nMIN_MESH_SIZE * 1e-12"));
  const std::string out = output_of({"solve", "param.txt"});
  for (const char* search : {"speculative", "quadratic_search", "nelder_mead"})
    BOOST_TEST(contains(field_of(out, "algorithm"), search));
  BOOST_TEST(std::stod(field_of(out, "objective")) < 1e-8);
}

// The names are those that NOMAD 4.6 gives.
BOOST_AUTO_TEST_CASE(files_carry_the_seed_and_the_blackbox_works_where_sonde_was_called) {
  create_directory(path() / "sub");
  script("sub/sim", "cat value");
  write("value", "1");
  write("sub/value", "2");
  write("sub/param.txt", "% a remark\n" + in_a_box("MAX_BB_EVAL 1\nSEED 1\nHISTORY_FILE h.txt\nSOLUTION_FILE best"));
  BOOST_TEST(field_of(output_of({"solve", "sub/param.txt"}), "objective") == "1");
  output_of({"solve", "sub/param.txt", "--seed", "2"});
  for (const char* name : {"h.1.txt", "h.2.txt"}) BOOST_TEST(read_file(path() / "sub" / name) == "-1 2 1\n");
  BOOST_TEST(read_file(path() / "sub/best.1.") == "-1 2\n");
  write("sub/param.txt", in_a_box("MAX_BB_EVAL 1\nHISTORY_FILE h.txt\nADD_SEED_TO_FILE_NAMES no"));
  output_of({"solve", "sub/param.txt"});
  BOOST_TEST(read_file(path() / "sub/h.txt") == "-1 2 1\n");
  write("s.yaml", "{problems: [nomad: sub/param.txt], algorithms: mads, budget: 1}");
  output_of({"run", "s.yaml"});
  BOOST_TEST(exported("results/s", "runs").at(0).at("best") == "2");
}

BOOST_AUTO_TEST_CASE(a_cache_gives_the_start_and_a_categorical_group_has_no_order) {
  script("sim",
         "log $x $y; case $1 in */mine/*) ;; *) exit 1;; esac; case $y in 7) echo 1 -1;; 3) echo 4 -1;; *) echo 9 -1;; "
         "esac");
  const std::string file =
      "DIMENSION 2\nBB_EXE sim\nBB_OUTPUT_TYPE OBJ PB\nBB_INPUT_TYPE ( I I )\nLOWER_BOUND ( 0 3 )\nUPPER_BOUND ( 0 8 "
      ")\n"
      "CAT_GROUP 1\nCACHE_FILE cache.txt\nTMP_DIR mine\nCS_OPTIMIZATION yes\nMAX_BB_EVAL 20\nSOLUTION_FILE s.txt\n";
  write("param.txt", file);
  BOOST_TEST(contains(refusal_of({"solve", "param.txt"}), "param.txt:8: expected a line with X0"));
  write("cache.txt",
        "CACHE_HITS 9\nBB_OUTPUT_TYPE OBJ PB\n(  0   3 ) BB_EVAL_OK ( 4 -1 ) SURROGATE_EVAL_NOT_STARTED ( )\n"
        "( 0 4 ) BB_EVAL_FAILED (  ) SURROGATE_EVAL_NOT_STARTED ( )\n( 0 5 ) BB_EVAL_NOT_STARTED ( ) SURROGATE_EVAL_OK "
        "( 0 0 )\n");
  const Ended ended = sonde({"solve", "param.txt"});
  BOOST_TEST(contains(ended.err, "cache.txt:5: this earlier result is left out, as it was never evaluated"));
  BOOST_TEST((calls() == Words{"0 5", "0 6", "0 7", "0 8"}));
  BOOST_TEST(read_file(path() / "s.0.txt") == "0 7\n");
  write("cache.txt", "CACHE_HITS 0\nBB_OUTPUT_TYPE PB OBJ\n( 0 3 ) BB_EVAL_OK ( -1 4 )\n");
  BOOST_TEST(contains(refusal_of({"solve", "param.txt"}), "cache.txt:2: the cache has the outputs PB OBJ"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace sonde::testing
