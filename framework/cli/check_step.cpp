#include <algorithm>
#include <iostream>

#include "framework/authoring/step_checks.hpp"
#include "framework/cli/commands.hpp"
#include "framework/core/base/text_file.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/extensions.hpp"

namespace sonde::cli {

Exit check_step(const CheckRequest& request, const Registry& given) {
  // In a project from `sonde new`, that file names the plugin.
  constexpr const char* usual_study = "study.yaml";
  const bool looks_around = request.study.empty() &&
                            std::ranges::count(given.step_and_recipe_names(), request.step) == 0 &&
                            std::filesystem::exists(usual_study);
  const std::string study = looks_around ? usual_study : request.study;
  std::vector<InputFile> inputs;
  const auto registry = extended_registry(
      study.empty() ? Tree{} : parse_yaml(read_text_file(study, yaml_size_limit), study), given, inputs);

  Exit exit = Exit::done;
  for (const StepCheck& check : checks_of(request.step, *registry, request.example)) {
    std::cout << request.step << ' ' << check.claim << ": " << std::flush;  // a crash or a hang then shows where
    const std::string objection = check.objection();
    const char* verdict = check.is_advice ? "no, which may be meant; " : "FAILED; ";
    std::cout << (objection.empty() ? "ok" : verdict + objection) << '\n';
    if (!objection.empty() && !check.is_advice) exit = Exit::incomplete;
  }
  return exit;
}

}  // namespace sonde::cli
