#include "framework/study/file/problem_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/base/text_file.hpp"
#include "framework/core/base/words.hpp"
#include "framework/pipeline/yaml.hpp"
#include "framework/study/file/extensions.hpp"
#include "framework/study/file/problem_list.hpp"

namespace sonde {
namespace {

/// Drops the line numbers of a tree whose text the user did not write, so that a message names only the file.
void relocate_to_file(Tree& tree) {
  tree.where.line = tree.key_line = 0;
  std::ranges::for_each(tree.children, relocate_to_file);
}

void read_yaml_problem(ProblemFile& file, const std::filesystem::path& path, const Registry& registry) {
  Tree tree = parse_yaml(file.text, path);
  file.registry = extended_registry(tree, registry, file.inputs);
  for (const std::string key : {"algorithm", "budget", "seed", "plugins", "recipes"}) {
    if (const Tree* setting = tree.find(key)) file.settings.children.push_back(*setting);
    std::erase_if(tree.children, [&](const Tree& child) { return child.key == key; });
  }
  const Tree* list = tree.find("problems");
  if (!tree.is_map()) tree.expected("a problem: a map with its definition");
  if (const double count = count_problems(list != nullptr ? *list : tree, *file.registry); count > 1)
    throw InputError(tree.where, fmt::format("expected one problem, but found {}", count));
  std::vector<Problem> problems = read_problems(list != nullptr ? *list : tree, *file.registry, path.stem());
  if (problems.size() > 1)
    throw InputError(tree.where, fmt::format("expected one problem, but found {}", problems.size()));
  file.problem = std::move(problems.front());
  if (const Tree* stop = tree.find("stop")) file.problem.stop.complete_from(*stop);
}

}  // namespace

bool is_parameter_file(const std::filesystem::path& path, const std::string& text) {
  if (path.extension() == ".yaml" || path.extension() == ".yml") return false;
  const std::string upper = upper_case(text);
  const std::vector<std::string_view> words = words_of(upper);
  const auto has = [&](std::string_view keyword) { return std::ranges::count(words, keyword) > 0; };
  return has("BB_EXE") || has("X0") || has("BB_OUTPUT_TYPE") ||
         (has("DIMENSION") && upper.find(':') == std::string::npos);
}

ProblemFile read_problem_file(const std::filesystem::path& path, const Registry& registry) {
  const Location where{path};
  ProblemFile file{.text = read_text_file(path, yaml_size_limit),
                   .settings = Tree::of_children(Tree::Shape::map, "", {}, where),
                   .registry = std::make_shared<const Registry>(registry)};
  if (is_parameter_file(path, file.text)) {
    const Tree entry = Tree::of_children(Tree::Shape::map, "",
                                         {Tree::of_scalar("nomad", path.filename(), where),
                                          Tree::of_scalar("working_directory", std::filesystem::current_path(), where)},
                                         where);
    file.problem = read_problems(entry, registry).front();
  } else {
    read_yaml_problem(file, path, registry);
  }
  if (const Problem& problem = file.problem; !problem.settings.empty()) {
    const std::string written = fmt::format("{{algorithm: {}, budget: {}, seed: {}}}", problem.setting("algorithm"),
                                            problem.setting("budget"), problem.setting("seed"));
    for (Tree setting : parse_yaml(written, path).children) {
      relocate_to_file(setting);
      if (file.settings.find(setting.key) == nullptr) file.settings.children.push_back(std::move(setting));
    }
  }
  return file;
}

ProblemFile find_problem(const std::filesystem::path& name, const Registry& registry) {
  std::error_code error;
  const bool ends_in_noise = name.filename().string().find('=') != std::string::npos;
  const bool is_file = (name.has_extension() && !ends_in_noise) || (exists(name, error) && !is_directory(name, error));
  return is_file ? read_problem_file(name, registry)
                 : ProblemFile{.text = name,
                               .problem = problem_by_id(name, registry),
                               .registry = std::make_shared<const Registry>(registry)};
}

}  // namespace sonde
