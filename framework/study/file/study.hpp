#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "framework/core/plan/plan.hpp"
#include "framework/core/plan/registry.hpp"
#include "framework/pipeline/sweep.hpp"
#include "framework/study/file/input_file.hpp"
#include "framework/study/file/robustness.hpp"

namespace sonde {

/// A labelled pipeline: an optimizer or an analysis. Or the label of imported runs, with an empty plan.
struct Algorithm {
  std::string label;
  std::string base_label;  ///< Without the choices of its sweeps.
  std::string pipeline;    ///< As written, on one line.
  Plan plan;
  bool is_analysis = false;
  std::vector<Setting> settings;  ///< The choices of its sweeps.
  bool is_imported = false;
};

/// One algorithm on one problem with one seed.
struct PlannedRun {
  std::size_t algorithm = 0;
  std::size_t problem = 0;
  std::uint64_t seed = 1;
  std::size_t budget = 1;
  bool records_history = false;
  std::string key;  ///< A digest of all that can change its result. Labels are no part of it.
  std::shared_ptr<const RunResult> imported;
  std::string former_key;  ///< The key that the first release gave it, if that was another.
};

/// A study file, checked and expanded.
struct Study {
  std::string file;
  std::string text;
  std::string about;
  std::string command = "run";        ///< The one of sonde that takes the file.
  std::vector<Algorithm> algorithms;  ///< The analyses come last.
  std::vector<Problem> problems;
  std::vector<std::uint64_t> seeds;
  std::vector<PlannedRun> runs;               ///< By algorithm, then problem, then seed.
  std::vector<Neighbourhood> neighbourhoods;  ///< In which the robustness of each answer is measured.
  std::vector<InputFile> inputs;
  std::vector<std::string> warnings;         ///< Besides those of its problems.
  std::shared_ptr<const Registry> registry;  ///< With its own recipes and plugins. The plans point into it.

  /// False for an imported algorithm on a problem that its table lacks.
  bool can_do(const PlannedRun& run) const { return !algorithms[run.algorithm].is_imported || run.imported; }

  /// "mads on bbob/f1/i1/n10, seed 2".
  std::string name_of(const PlannedRun& run) const;
};

/// These throw an InputError at the first mistake, and evaluate nothing.
Study parse_study(std::string text, const std::string& file, const Registry& registry);
Study load_study(const std::filesystem::path& path, const Registry& registry);

/// The two halves of those. The first reads the recipes, the plugins and the problems, and the second the other keys.
Study begin_study(std::string text, const std::string& file, const Tree& tree, const Registry& registry);
Study plan_study(Study study, const Tree& tree);

/// In a plain list of algorithms each item is one step, labelled by its name.
std::string label_in_list(const Tree& item);

struct StudyKey {
  std::string name;
  std::string about;
};

const std::vector<StudyKey>& study_keys();

}  // namespace sonde
