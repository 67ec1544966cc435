#pragma once

#include <filesystem>

#include "framework/core/plan/registry.hpp"
#include "framework/study/file/input_file.hpp"

namespace sonde {

/// A file with one problem: a problem's definition, a study of one problem, or a NOMAD parameter file.
struct ProblemFile {
  std::string text;
  Problem problem;

  /// This map has those among `algorithm`, `budget`, `seed`, `plugins` and `recipes` that the file gives.
  Tree settings;

  std::shared_ptr<const Registry> registry;  ///< It includes the file's plugins and recipes.
  std::vector<InputFile> inputs;
};

/// Whether a file is one of NOMAD's. Its keywords tell, since YAML would have a colon after them.
bool is_parameter_file(const std::filesystem::path& path, const std::string& text);

ProblemFile read_problem_file(const std::filesystem::path& path, const Registry& registry);

/// Reads a problem's file, or makes a suite's problem if the name is an id.
ProblemFile find_problem(const std::filesystem::path& name, const Registry& registry);

}  // namespace sonde
