#include "problems/command/command_problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sonde/step/registration.hpp>

#include "framework/core/problem/simulator.hpp"
#include "problems/command/command.hpp"
#include "problems/command/identity.hpp"
#include "problems/command/known_constraints.hpp"
#include "problems/command/output_roles.hpp"
#include "problems/command/templates.hpp"
#include "problems/user/tolerances.hpp"
#include "problems/user/variable_reader.hpp"

namespace sonde {
namespace {

/// Appends the keys that say how to call a simulator.
std::vector<std::string> with_call_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"outputs", "answer", "marker", "timeout", "block", "parallel", "persistent",
                           "private_directory", "files", "unwatched", "version", "templates", "launcher", "scratch"});
  return keys;
}

/// Appends the keys that a problem has whether a command answers it or a person.
std::vector<std::string> with_answer_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"noisy", "confirmations", "tolerance", "equality_tolerance", "constraints",
                           "hard_constraints", "equalities"});
  return with_variable_keys(std::move(keys));
}

/// Returns the position of the given word among the choices, or 0 if none is given.
std::size_t choice_of(const Tree* given, const std::vector<std::string>& choices) {
  if (given == nullptr) return 0;
  const auto found = std::ranges::find(choices, given->text());
  if (found == choices.end()) given->expected(alternatives(choices));
  return static_cast<std::size_t>(found - choices.begin());
}

bool is_set(const Tree& definition, const char* key) {
  return definition.find(key) != nullptr && definition.at(key).flag();
}

std::size_t count_of(const Tree& definition, const char* key, const Range& range, std::size_t otherwise) {
  const Tree* given = definition.find(key);
  return given == nullptr ? otherwise : static_cast<std::size_t>(given->number(range.whole_numbers()));
}

Command read_command(const Tree& definition, std::vector<Field> fields) {
  const Tree& written = definition.at("command");
  Command command{
      .text = written.text(),
      .directory = std::filesystem::absolute(written.where.file.empty() ? "." : written.where.file).parent_path(),
      .fields = std::move(fields)};
  command.text.erase(command.text.find_last_not_of(" \t\n") + 1);
  command.answer =
      static_cast<Command::Answer>(choice_of(definition.find("answer"), {"first_line", "last_line", "file"}));
  if (const Tree* marker = definition.find("marker")) command.marker = marker->text();
  if (const Tree* timeout = definition.find("timeout")) command.timeout = timeout->number(above(0).or_infinite());
  command.block = count_of(definition, "block", between(1, max_block_size), 1);
  command.parallel = count_of(definition, "parallel", between(1, max_parallel_calls), 1);
  command.persistent = is_set(definition, "persistent");
  command.private_directory = is_set(definition, "private_directory");
  if (const Tree* launcher = definition.find("launcher")) {
    command.launcher = launcher->text().substr(0, launcher->text().find_last_not_of(" \t\n") + 1);
    command.scratch = command.directory;  // Another node cannot see this one's temporary files.
  }
  if (const Tree* scratch = definition.find("scratch")) command.scratch = command.directory / scratch->text();
  if (command.persistent && command.answer != Command::Answer::first_line) {
    definition.at("answer").expected(
        "first_line, since a persistent command answers line by line; `marker` passes over its other lines");
  }
  return command;
}

/// Gives a problem that has its variables the outputs of a simulator, and reads whether they are noisy.
Simulation add_outputs(Problem& problem, const Tree& definition, const OutputRoles& roles) {
  for (const Field field : roles.fields) {
    if (field == Field::constraint || field == Field::hard_constraint)
      problem.add_constraint(field == Field::hard_constraint);
    if (field == Field::equality) problem.add_equality();
  }
  problem.output_names = roles.names_of_outputs();
  problem.responses = static_cast<std::size_t>(std::ranges::count(roles.fields, Field::response));
  problem.has_objective = std::ranges::count(roles.fields, Field::objective) > 0;
  problem.cost = 1;
  problem.noisy = is_set(definition, "noisy");

  Simulation simulation{.read = [fields = roles.fields](std::string_view line) { return parse_answer(line, fields); },
                        .columns = roles.columns()};
  constexpr std::size_t default_confirmations = 5;
  if (problem.noisy)
    simulation.confirmations = count_of(definition, "confirmations", between(1, 1e6), default_confirmations);
  if (const Tree* given = definition.find("confirmations"); given != nullptr && !problem.noisy) {
    throw InputError(given->where, "confirmations: only a problem with 'noisy: true' needs them");
  }
  return simulation;
}

/// Completes a problem whose simulation has its identity. `constrained` may list known constraints.
void attach(Problem& problem, Simulation simulation, const OutputRoles& roles, const Tree& constrained) {
  // The identity does not tell which of the ignored fields are responses, and no answer depends on the names.
  for (std::size_t k = 0; k < roles.fields.size(); ++k) {
    if (roles.fields[k] == Field::response) problem.definition += fmt::format(" response {}", k);
  }
  if (!roles.names.empty()) problem.definition += fmt::format(" names {}", fmt::join(roles.names, ","));
  simulation.known = add_known_constraints(constrained, problem);
  problem.slots = simulation.width;
  problem.simulation = std::make_shared<const Simulation>(std::move(simulation));
  warn_of_barred_starts(constrained, problem);
}

OutputRoles roles_in(const Tree& definition, const Problem& problem, OutputRoles usual) {
  const Tree* outputs = definition.find("outputs");
  return outputs != nullptr ? read_output_roles(*outputs, problem.variables) : std::move(usual);
}

/// Completes a problem that has its variables.
void attach_command(Problem& problem, const Tree& definition, const OutputRoles& roles, const Tree& constrained,
                    const std::filesystem::path& working_directory) {
  Command command = read_command(definition, roles.fields);
  command.working_directory = working_directory.empty() ? command.directory : working_directory;
  command.labels = PointLabels(problem.variables);
  read_templates(definition, command, problem);
  round_variables_as_written(command, definition.at("command").where, problem);

  Simulation simulation = add_outputs(problem, definition, roles);
  simulation.width = command.block * command.parallel;
  simulation.limits = fmt::format("{}", command.timeout);
  simulation.block = command.block;
  simulation.as_written = point_as_written(command, problem.dimension());
  simulation.as_read = point_as_read(command, problem.variables);
  identify(definition, command, simulation, problem);
  simulation.survives_failed_start = choice_of(definition.find("failed_start"), {"stop", "continue"}) == 1;
  problem.definition = fmt::format("{} {} {} {} {} {}", simulation.former_identity, simulation.limits, command.block,
                                   command.parallel, simulation.survives_failed_start, simulation.confirmations);
  // Runs of the first release may have called an answer feasible against its confirmations, so they are replayed.
  if (problem.noisy && problem.constraints > 0) problem.definition += " confirmed constraints";

  const bool runs_may_overlap = is_set(definition, "private_directory") && definition.find("parallel") == nullptr;
  const std::size_t most_calls = runs_may_overlap ? unlimited : command.parallel;
  simulation.connect = simulator_factory(std::move(command), most_calls);
  attach(problem, std::move(simulation), roles, constrained);
}

/// An answer by hand belongs to the names of what was measured, whatever their roles.
Problem read_manual_problem(const Tree& definition) {
  Problem problem = read_variables(definition);
  read_tolerances(definition, problem);
  const OutputRoles roles = read_output_roles(definition.at("outputs"), problem.variables);
  Simulation simulation = add_outputs(problem, definition, roles);
  simulation.width = count_of(definition, "parallel", between(1, max_block_size), 1);
  simulation.survives_failed_start = true;
  const auto text_of = [&](const char* key) {
    return definition.find(key) == nullptr ? "" : definition.at(key).text();
  };
  simulation.identity =
      digest(fmt::format("by hand\n{}\n{}\n{}\n{}", text_of("name"), fmt::join(problem.variables.names(), "\t"),
                         fmt::join(simulation.columns, "\t"), text_of("version")))
          .hex();
  problem.definition = fmt::format("{} {} {}", simulation.identity, simulation.width, simulation.confirmations);
  for (const Field field : roles.fields) problem.definition += std::to_string(static_cast<int>(field));
  attach(problem, std::move(simulation), roles, definition);
  return problem;
}

const Registration command_problem{ProblemKind{
    .key = "command",
    .other_keys = with_answer_keys(with_call_keys({"failed_start", "surrogate"})),
    .read = [](const Tree& definition) { return read_command_problem(definition); },
}};

// It lists `command` only so that a misspelling of that key gets its correction.
const Registration manual_problem{ProblemKind{
    .key = "outputs",
    .other_keys = with_answer_keys({"parallel", "version", "command"}),
    .read = read_manual_problem,
}};

}  // namespace

Problem read_command_problem(const Tree& definition, const std::filesystem::path& working_directory) {
  Problem problem = read_variables(definition);
  read_tolerances(definition, problem);
  Problem surrogate = problem;
  const OutputRoles roles = roles_in(definition, problem, {{Field::objective}});
  attach_command(problem, definition, roles, definition, working_directory);
  if (const Tree* written = definition.find("surrogate")) {
    written->allow_only(with_call_keys({"command"}), "key of a surrogate");
    attach_command(surrogate, *written, roles_in(*written, surrogate, roles), definition, working_directory);
    std::ranges::copy(surrogate.warnings, std::back_inserter(problem.warnings));
    problem.surrogate = std::make_shared<const Problem>(std::move(surrogate));
  }
  return problem;
}

}  // namespace sonde
