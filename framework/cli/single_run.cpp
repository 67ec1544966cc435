#include "framework/cli/single_run.hpp"

#include "framework/core/base/text_file.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/problem_file.hpp"

namespace sonde::cli {
namespace {

/// Takes a setting from the command line, or else from the file, or else uses its default.
Tree setting(const ProblemFile& file, const std::string& key, const std::string& given, const std::string& usual) {
  const Tree* written = file.settings.find(key);
  Tree value = given.empty() && written != nullptr ? *written : parse_yaml(given.empty() ? usual : given, "--" + key);
  value.key = key;
  return value;
}

}  // namespace

Study single_run_study(const SolveRequest& request, const Registry& registry) {
  ProblemFile file = find_problem(request.file, registry);
  if (const std::string refusal = file.problem.setting("refusal"); !refusal.empty() && request.algorithm.empty())
    throw InputError(refusal);
  Tree algorithm = setting(file, "algorithm", request.algorithm, "auto");
  algorithm.key = algorithm.is_scalar() ? algorithm.scalar : "algorithm";
  const Location where = algorithm.where;
  Tree seed = setting(file, "seed", request.seed, "1");
  seed.label = std::exchange(seed.key, "seeds");
  const Tree tree = Tree::of_children(Tree::Shape::map, "",
                                      {Tree::of_children(Tree::Shape::map, "algorithms", {algorithm}, where),
                                       setting(file, "budget", request.budget, "1000 * n"), seed},
                                      where);
  Study study = plan_study({.file = request.file,
                            .text = std::move(file.text),
                            .command = "solve",
                            .problems = {std::move(file.problem)},
                            .inputs = file.inputs,
                            .registry = file.registry},
                           tree);
  if (study.runs.size() > 1)
    throw InputError({request.file}, "solve makes one run; for sweeps or several seeds, use 'sonde run'");
  return study;
}

Study study_or_single_run(const SolveRequest& request, const Registry& registry) {
  const std::filesystem::path path(request.file);
  const std::string text = read_text_file(path, yaml_size_limit);
  if (is_parameter_file(path, text)) return single_run_study(request, registry);
  const Tree tree = parse_yaml(text, path);
  if (tree.find("algorithms") == nullptr && tree.find("analyses") == nullptr)
    return single_run_study(request, registry);
  if (!(request.algorithm + request.budget + request.seed).empty())
    throw InputError({path}, "a study has its own algorithms, budget and seeds, so it takes no flag for them");
  return load_study(path, registry);
}

}  // namespace sonde::cli
