#include "tests/support/parsers.hpp"

#include <algorithm>

#include "framework/core/base/text_file.hpp"
#include "framework/core/problem/point_labels.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/process/command_sources.hpp"
#include "framework/data/data_table.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/study.hpp"
#include "problems/command/answer_lines.hpp"
#include "problems/command/output_fields.hpp"
#include "problems/nomad/nomad_problem.hpp"

namespace sonde::testing {
namespace {

constexpr const char* fed_file = "/nowhere/fed";

void require_property(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

std::function<bool(const std::string&)> of_text(const std::function<void(const std::string&)>& parse) {
  return [parse](const std::string& bytes) {
    try {
      parse(decode_text(bytes, fed_file));
      return true;
    } catch (const InputError& error) {
      require_property(std::string_view(error.what()).find(':') != std::string_view::npos, "an error names its place");
      return false;
    }
  };
}

void require_sound(const Problem& problem) {
  require_property(problem.dimension() > 0 && problem.start.size() == problem.dimension(), "each variable has a start");
  for (std::size_t i = 0; i < problem.dimension(); ++i) {
    const Variable variable = problem.variables[i];
    require_property(variable.lower <= variable.upper && variable.scale > 0 && std::isfinite(problem.start[i]),
                     "each variable can be searched");
  }
}

void feed_parameter_file(const std::string& text) {
  // Most mutations misspell a name, and would get no further than the slow search for a suggestion.
  const std::string leniency = text.size() % 16 == 0 ? "" : "\nREJECT_UNKNOWN_PARAMETERS no\n";
  const Problem problem = nomad::parse_problem(text + leniency, fed_file);
  require_sound(problem);
  const std::string algorithm = problem.setting("algorithm");
  require_property(algorithm == "auto" || parse_yaml(algorithm, fed_file).is_list(), "its algorithm is a pipeline");
}

bool feed_simulator_output(const std::string& bytes) {
  const auto lines_in_pieces_of = [&](std::size_t size) {
    AnswerLines answers(2, bytes.size() % 2 == 0, "");
    for (std::size_t first = 0; first < bytes.size(); first += size)
      answers.add(std::string_view(bytes).substr(first, size));
    answers.close();
    return answers.lines();
  };
  const auto lines = lines_in_pieces_of(unlimited / 2);
  require_property(lines == lines_in_pieces_of(3), "lines do not depend on how the bytes arrive");
  bool accepted = !lines.empty();
  for (const std::string& line : lines) {
    const Reply reply = parse_answer(line, {Field::constraint, Field::ignore, Field::objective});
    const bool is_whole = std::ranges::none_of(reply.outputs, [](double value) { return std::isnan(value); });
    require_property(reply.outputs.size() == 2 && is_whole == reply.cause.empty(), "a missing output has a cause");
    accepted = accepted && is_whole;
    if (!is_whole) continue;
    const Reply again = parse_answer(PointLabels().values_line(reply.outputs), {Field::objective, Field::constraint});
    require_property(again.outputs == reply.outputs, "what is written reads back exactly");
  }
  return accepted;
}

void feed_table(const std::string& text) {
  const DataTable table = parse_table(text, fed_file, {.output = "y"});
  require_property(table.x.size() == table.y.size(), "each row has an output");
  for (const Vector& row : table.x) {
    require_property(row.size() == table.inputs.size() &&
                         std::ranges::all_of(row, [](double value) { return std::isfinite(value); }),
                     "each row is complete");
  }
}

/// Following a command never fails, since the shell has the last word on its syntax.
void feed_command(const std::string& text) {
  const CommandSources sources = sources_of_command(text, "/nowhere", "/nowhere");
  require_property(sources.files.size() < 10'000, "it names few files");
  if (!sources.doubts.empty()) throw InputError({fed_file}, doubt_warning(sources.doubts));
}

void feed_study(const std::string& text) {
  static const Registry registry = Registry::linked();
  const Study study = parse_study(text, fed_file, registry);
  require_property(study.runs.size() == study.algorithms.size() * study.problems.size() * study.seeds.size(),
                   "each run is planned");
  std::ranges::for_each(study.problems, require_sound);
}

}  // namespace

const std::map<std::string, Parser>& parsers() {
  static const std::map<std::string, Parser> all{
      {"parameter_file",
       {of_text(feed_parameter_file),
        {"DIMENSION 3\nBB_EXE \"$sh $-c $true\"\nBB_OUTPUT_TYPE OBJ PB EB CNT_EVAL -\nX0 (1 2 0)\nX0 1 * "
         "0\nLOWER_BOUND * -5 # all\n"
         "UPPER_BOUND 0-1 5\nBB_INPUT_TYPE ( R I B )\nFIXED_VARIABLE 2\nMAX_BB_EVAL 100\nSEED 3\n",
         "dimension 2\nbb_exe '$true'\nLH_SEARCH 4 1\nGRANULARITY ( 0.5 - )\nINITIAL_MESH_SIZE 0.5\nMIN_FRAME_SIZE * "
         "1e-3\n"
         "DIRECTION_TYPE ORTHO 2N\nBB_REDIRECTION no\nBB_MAX_BLOCK_SIZE 4\nMAX_TIME INF\nRHO 0.2\nVNS_MADS_SEARCH "
         "y\nNM_GAMMA 0.3\nF_TARGET 1\nMAX_BLOCK_EVAL -1\nLH_EVAL 0\nNM_OPTIMIZATION 0\nDISPLAY_DEGREE "
         "2\n"}}},
      {"simulator_output",
       {feed_simulator_output, {"1 x 2\n-3.5e-7\tok\t+inf\r\n", " .5E-02 ***** 1.5D+03\n0.58-104 - -Infinity"}}},
      {"command",
       {of_text(feed_command),
        {"A=\"${B:-x} y\" env -C / timeout 5 sh -c 'cd \"$(dirname \"$0\")\" && cat < a 2>&1 | tail `pwd`' ~/b",
         "f() { echo $((1 + 2)); }; case $1 in a|b) f;; esac; (eval true) > out; sh <<EOF\necho \\$A\nEOF\n"}}},
      {"table",
       {of_text(feed_table),
        {"id,x,y\n1,1,5\n2,2,4\nsub,3,9\n3,3,3.5\n4,4,1\nTotal,10,13.5\nsd,1.29,1.7\n",
         "a,b,y\n1.5,-2,3e2\n0.25,3,4\n,1,2\n", "A title\n\n\"a\";b;y\r\n1,5;-2;1.234,5\r\n25 %;3;4\r\n",
         std::string("\xFF\xFEx\0\t\0y\0\n\0"
                     "1\0\t\0"
                     "2\0",
                     16)}}},
      {"study",
       {of_text(feed_study),
        {"problems: [{suite: bbob, functions: 1-2, dimensions: [2]}, more-wild/f7]\nalgorithms:\n  a: &a {pca_mads: "
         "{dimension: {sweep: [1, n / 2]}}}\n"
         "  b: [once: [uniform: {as: u}], pca: {from: u}, subspace: [*a]]\n  c: {gps: {directions: [[1, 0], [0, 1], "
         "[-1, -1]]}}\nbudget: 5 * n\nseeds: 1-2\n",
         "problems:\n- {suite: more-wild, functions: 7, noise: [none, {type: additive, variance: [1, 2]}]}\n"
         "- bbob/f1/i1/n2+stochastic=0.1\nalgorithms: [robust_mads]\nbudget: 9\nrobustness: {radii: [10%, 1], points: "
         "9}\n",
         "problems:\n- name: p\n  variables: [&v {name: a, lower: 1, upper: 9, scale: log}, {<<: *v, name: b, type: "
         "integer}]\n"
         "  objective: a^2 + sin(b)\n  constraints: [a - b, 1 <= a < 5 && (b == 2 || b != 3)]\n  maximize: true\n- "
         "{name: q, dimension: 2, command: sh "
         "-c true, outputs: [objective, ignore], "
         "parallel: 2, noisy: true}\nanalyses: {s: {sobol: {samples: 1e1, groups: 2}}}\nstop: {target: 1, time: "
         "5}\n"}}},
  };
  return all;
}

}  // namespace sonde::testing
