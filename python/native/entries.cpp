// This file turns what Python's decorators have declared into steps and suites of the registry.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "framework/authoring/step_checks.hpp"
#include "framework/cli/commands.hpp"
#include "framework/study/file/plugin.hpp"
#include "python/native/bindings.hpp"
#include "python/native/step_call.hpp"

namespace sonde::python {
namespace {

template <class Value>
Value field_of(nb::handle declaration, const char* name) {
  return nb::cast<Value>(declaration[name]);
}

std::string text_in(nb::handle declaration, const char* name) { return field_of<std::string>(declaration, name); }

Parameter parameter_of(nb::handle declared) {
  const std::string name = text_in(declared, "name");
  const std::string kind = text_in(declared, "kind");
  const std::string about = text_in(declared, "about");
  if (kind == "flag") return parameter::flag(name, field_of<bool>(declared, "default"), about);
  if (kind == "choice") return parameter::choice(name, field_of<std::vector<std::string>>(declared, "choices"), about);
  const Range range = between(field_of<double>(declared, "lower"), field_of<double>(declared, "upper"));
  const auto fallback = field_of<std::optional<std::string>>(declared, "default");
  return (kind == "whole" ? parameter::whole : parameter::number)(
      name, fallback ? Default(fallback->c_str()) : required, range, about);
}

StepType step_of(nb::handle declared) {
  const bool is_analyzer = text_in(declared, "kind") == "analyzer";
  const std::string words = text_in(declared, "words");
  StepType type{.name = text_in(declared, "name"),
                .kind = is_analyzer ? StepKind::provider : StepKind::solver,
                .about = text_in(declared, "about"),
                .example = text_in(declared, "example"),
                .cost = [](double /*n*/) { return 2e-5; },
                .make = [start = shared(declared["start"])] { return make_python_step(start); },
                .words = words == "handled" ? Words::handled : (words == "polled" ? Words::polled : Words::held)};
  for (const nb::handle parameter : declared["parameters"]) type.parameters.push_back(parameter_of(parameter));
  if (field_of<bool>(declared, "reads_sample")) {
    type.reads.push_back(optional_input<Sample>());
    type.history = history_unless_sampled;
  }
  if (field_of<bool>(declared, "reads_history")) type.history = whole_history;
  if (field_of<bool>(declared, "reads_sensitivity")) type.reads.push_back(input<Sensitivity>());
  if (is_analyzer) type.publishes.push_back(output<Sensitivity>());
  for (const std::string& name : field_of<std::vector<std::string>>(declared, "numbers"))
    type.publishes.push_back(number_output(name));
  return type;
}

/// Calls Python for the engine, which knows nothing of Python's exceptions.
template <class Work>
auto for_engine(const Work& work) {
  return with_python([&] {
    try {
      return work();
    } catch (nb::python_error& error) {
      throw_for_engine(error);
    }
  });
}

Problem problem_of(nb::handle made) {
  Problem problem{.optimum = field_of<std::optional<double>>(made, "optimum"),
                  .cost = 1e-5,
                  .noisy = field_of<bool>(made, "noisy")};
  const Vector start = numbers_in(made["start"]);
  const Vector lower = numbers_in(made["lower"]);
  const Vector upper = numbers_in(made["upper"]);
  const Vector granularity = numbers_in(made["granularity"]);
  for (std::size_t i = 0; i < start.size(); ++i)
    problem.add_variable({.lower = lower.at(i), .upper = upper.at(i), .granularity = granularity.at(i)}, start[i]);
  for (auto count = field_of<std::size_t>(made, "constraints"); count > 0; --count) problem.add_constraint(false);
  for (auto count = field_of<std::size_t>(made, "equalities"); count > 0; --count) problem.add_equality();
  problem.tolerance = field_of<double>(made, "tolerance");
  problem.equality_tolerance = field_of<double>(made, "equality_tolerance");
  problem.open = [function = shared(made["function"])](const Random& /*noise*/) -> Blackbox {
    return [function](std::span<const double> x, std::span<double> outputs) {
      for_engine([&] { take_outputs(call(*function, bytes_of(x)), outputs); });
    };
  };
  return problem;
}

Suite suite_of(nb::handle declared) {
  Suite suite{.name = text_in(declared, "name"),
              .about = text_in(declared, "about"),
              .functions = field_of<std::vector<std::string>>(declared, "functions"),
              .numbered = field_of<bool>(declared, "numbered"),
              .has_instances = field_of<bool>(declared, "instances"),
              .least_dimension = field_of<std::size_t>(declared, "least_dimension"),
              .usual_dimensions = field_of<std::vector<std::size_t>>(declared, "dimensions")};
  suite.make = [make = shared(declared["make"])](const SuiteMember& member) {
    return for_engine([&] { return problem_of(call(*make, member.function, member.instance, member.dimension)); });
  };
  return suite;
}

Registration::Entry entry_of(nb::handle declared) {
  if (text_in(declared, "kind") == "suite") return suite_of(declared);
  return step_of(declared);
}

ScriptPlugin load_script(const std::filesystem::path& path) {
  return with_python([&] {
    try {
      const nb::object loaded = nb::module_::import_("sonde._session").attr("load_plugin")(path.string());
      ScriptPlugin plugin{.identity = nb::cast<std::string>(loaded[1])};
      for (const nb::handle declared : loaded[0]) plugin.entries.push_back(entry_of(declared));
      return plugin;
    } catch (nb::python_error& error) {
      if (error.matches(PyExc_KeyboardInterrupt)) throw;
      throw std::invalid_argument(
          nb::cast<std::string>(nb::module_::import_("sonde._errors").attr("text_of")(error.value())));
    }
  });
}

nb::list check_step(const std::string& name, const std::string& example, const nb::list& declarations) {
  const Registry registry = registry_with(declarations);
  nb::list found;
  for (const StepCheck& check : checks_of(name, registry, example)) {
    std::string objection;
    without_python([&] { objection = check.objection(); });
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    found.append(nb::make_tuple(check.claim, objection, check.is_advice));
  }
  return found;
}

/// Tells whether a step needs points from a sampler, and whether it can draw its own.
nb::tuple needs_of(const std::string& name, const nb::list& declarations) {
  const Registry registry = registry_with(declarations);
  if (!registry.steps().contains(name)) return nb::make_tuple(false, false);
  const StepType& type = registry.steps().at(name);
  return nb::make_tuple(std::ranges::count(type.reads, Sample::kind, &Input::kind) > 0,
                        std::ranges::count(type.parameters, "samples", &Parameter::name) > 0);
}

}  // namespace

Registry registry_with(const nb::list& declarations) {
  static const Registry built_in = Registry::linked();
  Registry registry = built_in;
  for (const nb::handle declared : declarations) {
    Registration::Entry entry = entry_of(declared);
    mark_with_identity(entry, text_in(declared, "identity"));
    registry.add_as_linked(entry);
  }
  return registry;
}

void bind_entries(nb::module_& module) {
  set_python_loader(load_script);
  module.def("check", check_step);
  module.def("needs_of", needs_of);
  module.def("describe", [](const std::string& name, const nb::list& declarations) {
    return cli::description_of(name, registry_with(declarations));
  });
}

}  // namespace sonde::python
