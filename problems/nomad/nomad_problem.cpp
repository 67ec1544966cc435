// A NOMAD parameter file becomes the definition of a command problem, with the file's own lines for messages.

#include "problems/nomad/nomad_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <thread>

#include <sonde/step/registration.hpp>

#include "framework/core/base/append_once.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "problems/command/command.hpp"
#include "problems/command/command_problem.hpp"
#include "problems/nomad/cache_file.hpp"
#include "problems/nomad/names.hpp"
#include "problems/nomad/settings.hpp"
#include "problems/nomad/vectors.hpp"
#include "problems/user/tolerances.hpp"

namespace sonde::nomad {
namespace {

/// Turns BB_EXE into a shell command. Each word is a file in the problem's directory, unless it is absolute or begins
/// with a '$'.
Tree command_of(const Entry& entry) {
  std::string command;
  for (const std::string_view word : words_of(entry.text())) {
    if (word[0] != '$' && word[0] != '/') command += "\"$SONDE_DIRECTORY\"/";
    command.append(word.substr(word[0] == '$' ? 1 : 0)).push_back(' ');
  }
  return Tree::of_scalar("command", command, entry.where);
}

/// Turns BB_OUTPUT_TYPE into the `outputs` of a command problem, with a warning for each type that is read as another.
Tree outputs_of(const Entry& entry, std::vector<std::string>& warnings) {
  const std::map<std::string, std::string> fields{
      {"OBJ", "objective"},      {"PB", "constraint"},        {"CSTR", "constraint"}, {"F", "constraint"},
      {"EB", "hard_constraint"}, {"CNT_EVAL", "charged"},     {"NOTHING", "ignore"},  {"EXTRA_O", "ignore"},
      {"-", "ignore"},           {"BBO_UNDEFINED", "ignore"}, {"EQPB", "equality"}};
  std::vector<Tree> outputs;
  for (const std::string& value : entry.values) {
    if (value == "(" || value == ")") continue;
    const std::string written = upper_case(value);
    const auto found = fields.find(written.ends_with("-R") ? written.substr(0, written.size() - 2) : written);
    if (found == fields.end()) entry.expected("OBJ, PB, CSTR, EB, EQPB, CNT_EVAL, NOTHING or EXTRA_O for each field");
    const std::string read_as = found->first == "F" ? "PB" : found->first;
    if (read_as != written) append_once(warnings, fmt::format("BB_OUTPUT_TYPE: {} is read as {}", written, read_as));
    outputs.push_back(Tree::of_scalar("", found->second, entry.where));
  }
  if (std::ranges::count(outputs, "objective", &Tree::scalar) != 1)
    entry.expected("exactly one OBJ, since sonde has no multi-objective optimization");
  return Tree::of_children(Tree::Shape::list, "outputs", std::move(outputs), entry.where);
}

/// Sets both bounds of each fixed variable, and its coordinate in every start, to its value.
void fix_variables(const std::string& path, const Settings& fixed, Settings& lower, Settings& upper,
                   std::vector<Settings>& starts) {
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    if (fixed[i].line == 0) continue;
    const auto refuse = [&](const char* cause) {
      throw InputError({path, fixed[i].line}, fmt::format("FIXED_VARIABLE: index {} {}", i, cause));
    };
    const Setting value{std::isnan(fixed[i].value) && !starts.empty() ? starts[0][i].value : fixed[i].value,
                        fixed[i].line};
    if (!std::isfinite(value.value)) refuse("has no finite value, here or in X0");
    if (value.value < lower[i].value || value.value > upper[i].value) refuse("lies outside its bounds");
    for (Settings& start : starts) {
      if (start[i].line > 0 && start[i].value != value.value) refuse("has another value in X0");
      start[i] = value;
    }
    lower[i] = upper[i] = value;
  }
}

/// Unsets infinite bounds, and the bounds or granularity that a variable's type implies, since NOMAD overrides those.
void apply_types(const std::vector<std::string>& types, Settings& lower, Settings& upper, Settings& granularity) {
  for (std::size_t i = 0; i < types.size(); ++i) {
    if (types[i] == "binary") lower[i] = upper[i] = granularity[i] = {};
    if (types[i] == "integer" && granularity[i].value < 1) granularity[i] = {};
    if (std::isinf(lower[i].value)) lower[i] = {};
    if (std::isinf(upper[i].value)) upper[i] = {};
  }
}

void require_whole_points(const std::string& path, const std::vector<Settings>& starts) {
  for (const Settings& start : starts) {
    const auto unset = std::ranges::find(start, 0U, &Setting::line);
    if (unset == start.end()) continue;
    throw InputError({path, std::ranges::max(start, {}, &Setting::line).line},
                     fmt::format("X0: expected a value for index {}", unset - start.begin()));
  }
}

/// Reads the indices and ranges of CAT_GROUP.
std::vector<bool> read_categorical(ParameterFile& file, std::size_t n) {
  std::vector<bool> is_categorical(n);
  const Entry* entry = file.find("CAT_GROUP");
  for (const std::string& value : entry == nullptr ? std::vector<std::string>() : entry->values) {
    if (value == "(" || value == ")") continue;
    const std::vector<std::string> ends = split_trimmed(value, '-');
    const double first = parse_real(ends.front()).value_or(-1);
    const double last = parse_real(ends.back()).value_or(-1);
    const Range index = between(0, real(n - 1)).whole_numbers();
    if (ends.size() > 2 || !index.contains(first) || !index.contains(last) || first > last)
      entry->expected(fmt::format("indices from 0 to {}, or ranges such as 0-{}", n - 1, n - 1));
    for (std::size_t i = to_count(first); i <= to_count(last); ++i) is_categorical[i] = true;
  }
  return is_categorical;
}

/// The whole numbers between a categorical variable's bounds become its words.
std::vector<Tree> categories_between(double lower, double upper, const Setting& start, const Location& where) {
  constexpr double most_categories = 1e4;
  if (!between(0, most_categories).whole_numbers().contains(upper - lower) || lower != std::round(lower))
    throw InputError(where, "CAT_GROUP: each of its variables needs whole numbers as its lower and upper bound");
  Tree values = Tree::of_children(Tree::Shape::list, "values", {}, where);
  for (std::size_t k = 0; k <= to_count(upper - lower); ++k)
    values.children.push_back(Tree::of_scalar("", plain_number(lower + real(k)), where));
  std::vector<Tree> properties{values, Tree::of_scalar("ordered", "false", where)};
  if (start.line > 0)
    properties.push_back(Tree::of_scalar("start", plain_number(start.value), {where.file, start.line}));
  return properties;
}

Tree variables_of(ParameterFile& file, std::size_t n, std::vector<Settings>& starts) {
  const Location where = file.at("DIMENSION").where;
  const std::vector<std::string> types = read_types(file, n);
  Settings lower = read_vector(file, "LOWER_BOUND", n);
  Settings upper = read_vector(file, "UPPER_BOUND", n);
  Settings granularity = read_vector(file, "GRANULARITY", n);
  apply_types(types, lower, upper, granularity);
  fix_variables(file.file(), read_vector(file, "FIXED_VARIABLE", n, SingleValue::indices), lower, upper, starts);
  require_whole_points(file.file(), starts);

  const std::vector<bool> is_categorical = read_categorical(file, n);
  std::vector<Tree> variables;
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<Tree> properties{Tree::of_scalar("type", types[i], where)};
    for (const auto& [key, setting] : {std::pair{"lower", lower[i]},
                                       {"upper", upper[i]},
                                       {"granularity", granularity[i]},
                                       {"start", starts.empty() ? Setting{} : starts[0][i]}}) {
      if (setting.line > 0)
        properties.push_back(Tree::of_scalar(key, fmt::to_string(setting.value), {file.file(), setting.line}));
    }
    if (is_categorical[i] && types[i] != "binary") {
      properties = categories_between(lower[i].value, upper[i].value, starts.empty() ? Setting{} : starts[0][i],
                                      file.at("CAT_GROUP").where);
      for (Settings& start : starts) start[i].value -= lower[i].value;
    }
    variables.push_back(Tree::of_children(Tree::Shape::map, "", std::move(properties), where));
  }
  return Tree::of_children(Tree::Shape::list, "variables", std::move(variables), where);
}

/// Adds a start after the first. Throws an InputError if it is not an allowed point.
void add_other_start(Problem& problem, const std::string& path, const Settings& start) {
  Vector x(start.size());
  std::ranges::transform(start, x.begin(), &Setting::value);
  problem.variables.project(x);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::abs(x[i] - start[i].value) <= 1e-9 * problem.variables.granularity()[i]) continue;
    throw InputError(
        {path, start[i].line},
        fmt::format("X0: {} breaks the bounds or the granularity of the variable x{}", start[i].value, i + 1));
  }
  problem.other_starts.push_back(std::move(x));
}

/// Returns the keys of a command problem that say how to call the blackbox.
std::vector<Tree> call_keys_of(ParameterFile& file, std::vector<std::string>& warnings) {
  std::vector<Tree> keys{command_of(file.at(file.is_on("EVAL_SURROGATE_OPTIMIZATION") ? "SURROGATE_EXE" : "BB_EXE"))};
  if (const Entry* entry = file.find("BB_OUTPUT_TYPE")) keys.push_back(outputs_of(*entry, warnings));
  if (const Entry* entry = file.find("BB_REDIRECTION"))
    keys.push_back(Tree::of_scalar("answer", entry->flag() ? "first_line" : "file", entry->where));
  const double cores = std::clamp<double>(std::thread::hardware_concurrency(), 1, max_parallel_calls);
  for (const auto& [name, key, without_limit] :
       {std::tuple{"BB_MAX_BLOCK_SIZE", "block", max_block_size}, {"NB_THREADS_PARALLEL_EVAL", "parallel", cores}}) {
    const Entry* entry = file.find(name);
    if (entry == nullptr) continue;
    const std::string count = std::isinf(entry->count()) ? fmt::to_string(without_limit) : entry->text();
    keys.emplace_back(Tree::of_scalar(key, count, entry->where)).label = name;
  }
  if (const Entry* entry = file.find("TMP_DIR"))
    keys.push_back(Tree::of_scalar("scratch", entry->text(), entry->where));
  if (const Entry* entry = file.find("EVAL_USE_CACHE"))
    keys.push_back(Tree::of_scalar("noisy", entry->flag() ? "false" : "true", entry->where));
  return keys;
}

Problem read_nomad_problem(const Tree& definition) {
  const Tree& name = definition.at("nomad");
  const std::filesystem::path path = path_beside(name.where.file, name.text());
  std::error_code error;
  if (!is_regular_file(path, error)) name.expected("the name of a parameter file, relative to this one");
  std::filesystem::path working_directory;
  if (const Tree* given = definition.find("working_directory")) {
    working_directory = absolute(path_beside(given->where.file, given->text()));
    if (!is_directory(working_directory, error)) given->expected("a directory");
  }
  Problem problem = parse_problem(read_text_file(path, max_file_size), path, working_directory);
  read_tolerances(definition, problem);
  return problem;
}

const Registration nomad_problem{ProblemKind{.key = "nomad",
                                             .other_keys = {"working_directory", "tolerance", "equality_tolerance"},
                                             .read = read_nomad_problem}};

}  // namespace

Problem parse_problem(std::string_view text, const std::string& path, const std::filesystem::path& working_directory) {
  ParameterFile file(text, path);
  check_names(file);
  const Entry& dimension = file.at("DIMENSION");
  if (dimension.count() < 1 || dimension.count() > max_dimension)
    dimension.expected(fmt::format("a whole number from 1 to {}", max_dimension));
  const auto n = static_cast<std::size_t>(dimension.count());

  std::vector<Settings> starts = read_starts(file, n);
  const auto is_given = [&](const char* name) { return std::ranges::count(file.unread(), name, &Entry::name) > 0; };
  const bool has_start = !starts.empty() || is_given("LH_SEARCH") || is_given("LH_EVAL");
  const char* lacks_start = "expected a line with X0, LH_SEARCH or LH_EVAL, or a CACHE_FILE that has points";
  if (!has_start && !is_given("CACHE_FILE")) throw InputError({path}, lacks_start);
  std::vector<std::string> warnings;
  std::vector<Tree> keys = call_keys_of(file, warnings);
  keys.push_back(variables_of(file, n, starts));
  if (starts.empty()) keys.push_back(Tree::of_scalar("failed_start", "continue", dimension.where));
  Problem problem =
      read_command_problem(Tree::of_children(Tree::Shape::map, "", std::move(keys), {path}), working_directory);
  problem.id = std::filesystem::path(path).stem();
  for (std::size_t k = 1; k < starts.size(); ++k) add_other_start(problem, path, starts[k]);
  read_cache_file(file, problem);
  if (!has_start && !problem.earlier) throw InputError(file.at("CACHE_FILE").where, lacks_start);
  read_settings(file, problem);

  constexpr std::size_t longest_name_shown = 60;
  std::vector<std::string> unused;
  for (const Entry& entry : file.unread()) unused.push_back(printable(entry.name.substr(0, longest_name_shown)));
  if (!unused.empty()) warnings.push_back(fmt::format("sonde has no use for {}", fmt::join(unused, ", ")));
  for (const std::string& warning : warnings) problem.warnings.push_back(fmt::format("{}: {}", path, warning));
  return problem;
}

}  // namespace sonde::nomad
