#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/core/problem/point_labels.hpp"
#include "framework/pipeline/outline.hpp"
#include "framework/pipeline/sweep.hpp"
#include "framework/study/file/input_file.hpp"
#include "framework/study/file/platform.hpp"
#include "framework/study/file/robustness.hpp"

namespace sonde {

/// A run as the store has it.
struct StoredRun {
  std::size_t id = 0;
  std::string algorithm;
  std::string problem;
  std::size_t dimension = 0;
  std::optional<double> optimum;
  std::uint64_t seed = 1;
  std::size_t budget = 1;
  bool is_analysis = false;
  std::string noise;  ///< This label of the study's added noise ends the problem's id.
  std::string group;  ///< The problem's group is empty for one of the user's own.
  bool is_imported = false;
  std::optional<RunResult> result;     ///< A run that is missing has none.
  std::vector<Robustness> robustness;  ///< It is measured in the neighbourhoods of the latest study.
  bool lacks_robustness = false;       ///< The run is done, but not measured in all of them yet.
  PointLabels labels;                  ///< These two are read only with the points.
  std::string output_names;

  /// The problem's id without the label of its noise, which is the same under every noise.
  std::string problem_without_noise() const {
    return problem.substr(0, problem.size() - noise.size() - (noise.empty() ? 0 : 1));
  }

  std::span<const TraceRow> trace() const { return result ? result->trace : std::span<const TraceRow>(); }
  bool failed() const { return result && result->status == RunStatus::failed; }
};

/// An algorithm or an analysis as the store has it.
struct LabelledPipeline {
  std::string label;
  std::string pipeline;
  bool is_analysis = false;
  std::string base_label;
  bool is_imported = false;
  std::vector<Setting> settings;
  std::vector<OutlineRow> outline;
};

/// The study as it was last run.
struct Results {
  std::string file;
  std::string text;
  std::string about;
  std::string started;
  std::string command;
  std::vector<Platform> platforms;           ///< These platforms did its runs.
  std::vector<LabelledPipeline> algorithms;  ///< The analyses come last.
  std::vector<StoredRun> runs;               ///< They are ordered by algorithm, then problem, then seed.
  std::vector<InputFile> inputs;
  std::string directory;
};

}  // namespace sonde
