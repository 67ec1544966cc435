#include "framework/study/file/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <sonde/values/sensitivity.hpp>

#include "framework/core/base/append_once.hpp"
#include "framework/core/base/digest.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/core/problem/free_variables.hpp"
#include "framework/core/problem/simulator.hpp"
#include "framework/core/process/command_sources.hpp"
#include "framework/pipeline/canonical.hpp"
#include "framework/pipeline/compile.hpp"
#include "framework/pipeline/sweep.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/extensions.hpp"
#include "framework/study/file/imports.hpp"
#include "framework/study/file/problem_list.hpp"
#include "framework/study/file/selection.hpp"

namespace sonde {
namespace {

constexpr std::size_t max_seed = 4'294'967'295;

/// All the runs are planned in memory before the first begins, which limits their number.
constexpr double max_runs = 5e6;

/// Raise it when a change to the core alters results, so that stored runs are done again.
constexpr int core_revision = 1;

bool has_analyzer(const Plan& plan) {
  bool found = false;
  for_each_step(plan.steps, [&](const StepPlan& step) { found = found || step.type->publishes_a(Sensitivity::kind); });
  return found;
}

/// Appends the pipelines under `algorithms` or `analyses`, one for each combination of their sweeps.
void read_pipelines(const Tree& tree, const Registry& registry, std::vector<Algorithm>& algorithms) {
  if (!tree.is_scalar() && tree.children.empty()) tree.expected("a map from labels to pipelines, or a list of names");
  const bool is_analysis = tree.key == "analyses";
  std::set<std::string> labels;
  for (const Algorithm& earlier : algorithms) labels.insert(earlier.label);
  for (const Tree& entry : tree.is_map() ? tree.children : tree.items()) {
    const std::string base = tree.is_map() ? entry.key : label_in_list(entry);
    for (const Variant& variant : expand_sweeps(entry)) {
      const std::string label = variant.label(base);
      if (!labels.insert(label).second) throw InputError(entry.where, "two pipelines have the label " + quote(label));
      algorithms.push_back(
          {label, base, variant.pipeline.flow(), compile(variant.pipeline, registry), is_analysis, variant.settings});
      if (is_analysis && !has_analyzer(algorithms.back().plan)) {
        variant.pipeline.expected("an analysis with an analyzer in it, such as sobol or morris");
      }
    }
  }
}

Formula read_budget(const Tree& budget) {
  Formula formula(budget.text(), at_least(1).whole_numbers(), budget.where, "budget");
  if (formula.varies()) budget.expected("a number, or an expression in n alone");
  return formula;
}

/// Reads whether every evaluation is kept. Without the key it returns nothing, which leaves the choice to each problem.
std::optional<bool> read_records_history(const Tree* record) {
  if (record == nullptr) return std::nullopt;
  if (record->text() != "all" && record->text() != "improvements") record->expected("improvements or all");
  return record->text() == "all";
}

void read_robustness(const Tree& written, bool has_algorithms, Study& study) {
  constexpr double max_design_numbers = 0x1p29;  // So many doubles take 4 GiB.
  if (std::ranges::any_of(study.algorithms, &Algorithm::is_imported))
    throw InputError(written.key_location(), "robustness: imported runs have no point around which to measure it");
  if (!has_algorithms) throw InputError(written.key_location(), "robustness: only the answers of algorithms have one");
  study.neighbourhoods = read_neighbourhoods(written);
  for (const Problem& problem : study.problems) {
    if (real(study.neighbourhoods.front().points) * real(problem.dimension()) <= max_design_numbers) continue;
    throw InputError(written.where, "robustness: so many points would take over 4 GiB for " + quote(problem.id));
  }
}

/// Works out the budget for each problem. Without a `budget`, there is no limit.
std::vector<std::size_t> budgets_of(const Study& study, const Tree* written) {
  std::vector<std::size_t> budgets(study.problems.size(), no_budget);
  if (written == nullptr) return budgets;
  const Formula budget = read_budget(*written);
  Expression compiled = budget.compile();
  std::ranges::transform(study.problems, budgets.begin(), [&](const Problem& problem) {
    return to_count(budget.value(compiled, {.n = real(problem.dimension()), .budget = not_a_number}));
  });
  return budgets;
}

/// The fingerprint that the first release gave a problem. Only that of a simulator has changed since.
std::string former_fingerprint_of(const Problem& problem, const std::string& present) {
  return problem.simulation ? problem.former_fingerprint() : present;
}

/// A step may have a revision of its own for several slots.
std::string revisions_on(const Problem& problem, const Plan& plan) {
  return problem.slots > 1 ? parallel_revisions_text(plan) : "";
}

/// Adds the runs of the algorithms, or those of the analyses.
void plan_runs(Study& study, bool analyses, const std::vector<std::size_t>& budgets,
               std::optional<bool> records_history) {
  std::vector<std::string> fingerprints;
  std::vector<std::string> former_fingerprints;
  std::set<std::pair<std::size_t, std::size_t>> sizes;  // Each pair is a number of free variables and a budget.
  for (std::size_t p = 0; p < study.problems.size(); ++p) {
    fingerprints.push_back(study.problems[p].fingerprint());
    former_fingerprints.push_back(former_fingerprint_of(study.problems[p], fingerprints[p]));
    sizes.emplace(FreeVariables(study.problems[p]).variables().size(), budgets[p]);
  }
  for (std::size_t a = 0; a < study.algorithms.size(); ++a) {
    if (study.algorithms[a].is_analysis != analyses || study.algorithms[a].is_imported) continue;
    const Plan& plan = study.algorithms[a].plan;
    for (const auto& [n, evaluations] : sizes) {
      if (n > 0) check_expressions(plan, n, evaluations);
    }
    const std::string pipeline = digest((analyses ? "analysis " : "") + canonical_text(plan)).hex();
    const std::string former_pipeline = digest((analyses ? "analysis " : "") + former_canonical_text(plan)).hex();
    for (std::size_t p = 0; p < study.problems.size(); ++p) {
      check_groups(plan, study.problems[p]);
      require_objective(study.problems[p], plan, analyses);
      const std::string revisions = revisions_on(study.problems[p], plan);
      for (const std::uint64_t seed : study.seeds) {
        const auto key_of = [&](const std::string& steps, const std::string& problem) {
          return digest(fmt::format("{} {} {} {} {}", core_revision, steps + revisions, problem, budgets[p], seed))
              .hex();
        };
        const bool had_other_key = former_pipeline != pipeline || former_fingerprints[p] != fingerprints[p];
        study.runs.push_back({a, p, seed, budgets[p], records_history.value_or(study.problems[p].simulation != nullptr),
                              key_of(pipeline, fingerprints[p]), nullptr,
                              had_other_key ? key_of(former_pipeline, former_fingerprints[p]) : ""});
      }
    }
  }
}

bool lists_files(const StepPlan& step) {
  return std::ranges::any_of(step.type->parameters, [&](const Parameter& parameter) {
    return parameter.type == Parameter::Type::files &&
           !std::holds_alternative<std::monostate>(step.argument(parameter.name));
  });
}

/// Adds the external solvers and the simulators' files to the study's inputs, and warns of a solver's unclear command.
void note_programs(Study& study) {
  for (const Algorithm& algorithm : study.algorithms) {
    for_each_step(algorithm.plan.steps, [&](const StepPlan& step) {
      for (const Argument& argument : step.arguments) {
        const auto* command = std::get_if<ShellCommand>(&argument);
        if (command == nullptr) continue;
        append_once(study.inputs, {"solver", command->text,
                                   command->sources.empty() ? command->programs : digest(command->sources).hex()});
        if (!command->doubts.empty() && !lists_files(step))
          append_once(study.warnings, located(step.where, doubt_warning(command->doubts)));
      }
    });
  }
  for (const Problem& problem : study.problems) {
    if (!problem.simulation) continue;
    for (const std::string& name : problem.simulation->watched)
      append_once(study.inputs, {"simulator", name, problem.simulation->identity});
  }
}

void require_few_runs(const Tree& study, double runs) {
  if (runs > max_runs)
    throw InputError(study.where, fmt::format("expected at most {:.0f} runs, but found {:.0f}", max_runs, runs));
}

/// Counts the runs from the text alone, since the problems of too large a study would not fit into memory.
double count_runs(const Tree& study, const Registry& registry) {
  double pipelines = 0;
  for (const char* key : {"algorithms", "analyses"}) {
    const Tree* written = study.find(key);
    if (written == nullptr || written->is_empty()) continue;
    for (const Tree& entry : written->is_map() ? written->children : written->items())
      pipelines += count_variants(entry);
  }
  const Tree* seeds = study.find("seeds");
  return count_problems(study.at("problems"), registry) * std::max(pipelines, 1.0) *
         (seeds == nullptr ? 1 : real(read_selection(*seeds, 0, max_seed).size()));
}

}  // namespace

std::string label_in_list(const Tree& item) {
  if (item.is_map() && item.children.size() == 1 && item.find("sweep") == nullptr) return item.children[0].key;
  if (!item.is_scalar()) item.expected("the name of a step or recipe; give a longer pipeline as 'label: pipeline'");
  return item.scalar;
}

const std::vector<StudyKey>& study_keys() {
  static const std::vector<StudyKey> keys{
      {"about", "Text for the top of the report."},
      {"plugins", "Shared libraries that register steps and problems."},
      {"recipes", "Recipe files, each named after its file."},
      {"problems", "Suites, ids of problems, and problems of your own."},
      {"algorithms", "A map from labels to pipelines, or a list of steps and recipes."},
      {"import", "Trace tables whose algorithms join the comparison."},
      {"analyses", "Sensitivity analyses, written like algorithms."},
      {"budget", "Evaluations for one run: a number, or an expression in n."},
      {"seeds", "One value, a range such as 1-3, or a list of those."},
      {"record", "Whether every evaluation is kept."},
      {"stop", "Rules that end a run before its budget does."},
      {"robustness", "Radii at which each answer's robustness is measured."},
      {"tuning", "Settings for 'sonde tune'."}};
  return keys;
}

std::string Study::name_of(const PlannedRun& run) const {
  return fmt::format("{} on {}, seed {}", algorithms[run.algorithm].label, problems[run.problem].id, run.seed);
}

Study parse_study(std::string text, const std::string& file, const Registry& registry) {
  const Tree tree = parse_yaml(text, file);
  return plan_study(begin_study(std::move(text), file, tree, registry), tree);
}

Study begin_study(std::string text, const std::string& file, const Tree& tree, const Registry& registry) {
  std::vector<std::string> keys;
  for (const StudyKey& key : study_keys()) keys.push_back(key.name);
  tree.allow_only(keys, "key of a study");
  Study study{.file = file, .text = std::move(text)};
  study.registry = extended_registry(tree, registry, study.inputs);
  require_few_runs(tree, count_runs(tree, *study.registry));
  study.problems = read_problems(tree.at("problems"), *study.registry);
  return study;
}

Study plan_study(Study study, const Tree& tree) {
  study.seeds = {1};
  if (const Tree* about = tree.find("about")) study.about = about->text();
  if (const Tree* stop = tree.find("stop")) {
    for (Problem& problem : study.problems) problem.stop.complete_from(*stop);
  }
  const Tree* analyses = tree.find("analyses");
  const Tree* import = tree.find("import");
  if (tree.find("algorithms") != nullptr || (analyses == nullptr && import == nullptr))
    read_pipelines(tree.at("algorithms"), *study.registry, study.algorithms);
  const Imports imports = import == nullptr ? Imports() : read_imports(*import, study);
  const bool compares = !study.algorithms.empty();
  if (analyses != nullptr) read_pipelines(*analyses, *study.registry, study.algorithms);
  if (const Tree* seeds = tree.find("seeds")) study.seeds = read_selection(*seeds, 0, max_seed);
  if (const Tree* robustness = tree.find("robustness")) read_robustness(*robustness, compares, study);
  note_programs(study);

  require_few_runs(tree, real(study.algorithms.size()) * real(study.problems.size()) * real(study.seeds.size()));
  const auto records_history = read_records_history(tree.find("record"));
  if (compares) {
    const std::vector<std::size_t> budgets = budgets_of(study, &tree.at("budget"));
    plan_runs(study, false, budgets, records_history);
    plan_imported_runs(study, imports, budgets);
  }
  // A budget beside algorithms was chosen for them, and would rarely pay for a design.
  if (analyses != nullptr)
    plan_runs(study, true, budgets_of(study, compares ? nullptr : tree.find("budget")), records_history);
  return study;
}

Study load_study(const std::filesystem::path& path, const Registry& registry) {
  return parse_study(read_text_file(path, yaml_size_limit), path, registry);
}

}  // namespace sonde
