#include "problems/command/command_problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sonde/step/registration.hpp>

#include "framework/core/problem/simulator.hpp"
#include "problems/command/command.hpp"
#include "problems/command/identity.hpp"
#include "problems/command/output_roles.hpp"
#include "problems/user/tolerances.hpp"
#include "problems/user/variable_reader.hpp"

namespace sonde {
namespace {

/// Appends the keys that say how to call a simulator.
std::vector<std::string> with_call_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"outputs", "answer", "marker", "timeout", "block", "parallel", "persistent",
                           "private_directory", "files", "unwatched", "version"});
  return keys;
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
  if (command.persistent && command.answer != Command::Answer::first_line) {
    definition.at("answer").expected(
        "first_line, since a persistent command answers line by line; `marker` passes over its other lines");
  }
  return command;
}

/// Completes a problem that has its variables. Returns the fields of its answers.
std::vector<Field> attach_simulator(Problem& problem, const Tree& definition, std::vector<Field> usual_fields,
                                    const std::filesystem::path& working_directory) {
  const Tree* outputs = definition.find("outputs");
  const OutputRoles roles =
      outputs != nullptr ? read_output_roles(*outputs, problem.variables) : OutputRoles{std::move(usual_fields)};
  Command command = read_command(definition, roles.fields);
  command.working_directory = working_directory.empty() ? command.directory : working_directory;
  for (const Field field : command.fields) {
    if (field == Field::constraint || field == Field::hard_constraint)
      problem.add_constraint(field == Field::hard_constraint);
    if (field == Field::equality) problem.add_equality();
  }
  problem.output_names = roles.names_of_outputs();
  problem.responses = static_cast<std::size_t>(std::ranges::count(roles.fields, Field::response));
  problem.has_objective = std::ranges::count(roles.fields, Field::objective) > 0;

  Simulation simulation{
      .width = command.block * command.parallel, .limits = fmt::format("{}", command.timeout), .block = command.block};
  problem.slots = simulation.width;
  simulation.responses_in = [fields = roles.fields](std::string_view line) { return parse_responses(line, fields); };
  identify(definition, command, simulation, problem);
  simulation.survives_failed_start = choice_of(definition.find("failed_start"), {"stop", "continue"}) == 1;
  problem.noisy = is_set(definition, "noisy");
  constexpr std::size_t default_confirmations = 5;
  if (problem.noisy)
    simulation.confirmations = count_of(definition, "confirmations", between(1, 1e6), default_confirmations);
  if (const Tree* given = definition.find("confirmations"); given != nullptr && !problem.noisy) {
    throw InputError(given->where, "confirmations: only a problem with 'noisy: true' needs them");
  }
  problem.definition = fmt::format("{} {} {} {} {} {}", simulation.former_identity, simulation.limits, command.block,
                                   command.parallel, simulation.survives_failed_start, simulation.confirmations);
  // Runs of the first release may have called an answer feasible against its confirmations, so they are replayed.
  if (problem.noisy && problem.constraints > 0) problem.definition += " confirmed constraints";
  // The identity does not tell which of the ignored fields are responses, and no answer depends on the names.
  for (std::size_t k = 0; k < roles.fields.size(); ++k) {
    if (roles.fields[k] == Field::response) problem.definition += fmt::format(" response {}", k);
  }
  if (!roles.names.empty()) problem.definition += fmt::format(" names {}", fmt::join(roles.names, ","));
  problem.cost = 1;

  const std::size_t most_calls =
      command.private_directory && definition.find("parallel") == nullptr ? unlimited : command.parallel;
  simulation.connect = simulator_factory(std::move(command), most_calls);
  problem.simulation = std::make_shared<const Simulation>(std::move(simulation));
  return roles.fields;
}

const Registration command_problem{ProblemKind{
    .key = "command",
    .other_keys = with_variable_keys(
        with_call_keys({"noisy", "confirmations", "failed_start", "surrogate", "tolerance", "equality_tolerance"})),
    .read = [](const Tree& definition) { return read_command_problem(definition); },
}};

}  // namespace

Problem read_command_problem(const Tree& definition, const std::filesystem::path& working_directory) {
  Problem problem = read_variables(definition);
  read_tolerances(definition, problem);
  Problem surrogate = problem;
  const std::vector<Field> fields = attach_simulator(problem, definition, {Field::objective}, working_directory);
  if (const Tree* written = definition.find("surrogate")) {
    written->allow_only(with_call_keys({"command"}), "key of a surrogate");
    attach_simulator(surrogate, *written, fields, working_directory);
    std::ranges::copy(surrogate.warnings, std::back_inserter(problem.warnings));
    problem.surrogate = std::make_shared<const Problem>(std::move(surrogate));
  }
  return problem;
}

}  // namespace sonde
