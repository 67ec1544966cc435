#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/core/plan/registry.hpp"

// One file each. Data goes to standard output and messages to standard error; bad input throws an InputError.
namespace sonde::cli {

enum class Exit { done = 0, incomplete = 1, bad_input = 2 };

struct RunRequest {
  std::string study;
  std::string out;       ///< Empty for results/<the study's stem>.
  std::size_t jobs = 0;  ///< 0 for all cores.
  std::vector<std::string> redo;
  std::string shard;   ///< "I/N", or empty for all runs.
  std::string except;  ///< A file with the keys of runs to leave out.
};

struct CheckRequest {
  std::string study;
  bool graph = false;
  std::string step;     ///< Checks this in place of the study, whose plugins and recipes it uses.
  std::string example;  ///< A pipeline in place of the step's own example.
};

struct SubmitRequest {
  std::string study;
  std::string out;
  std::size_t shards = 16;
  std::size_t jobs = 1;
  std::vector<std::string> sbatch_options;
  std::size_t max_running = 0;  ///< 0 for no limit.
};

struct ExportRequest {
  std::string directory;
  std::string table;
  std::string out;  ///< For the exports that are folders; empty for one of that name in the directory.
  bool all = false;
};

/// What is left empty comes from the file, or has its default.
struct SolveRequest {
  std::string file;
  std::string algorithm;  ///< A pipeline, in YAML.
  std::string budget;
  std::string seed;
  std::string out;
};

struct AnalyzeRequest {
  std::string file;
  std::string output;
  std::string method;               ///< A step, in YAML.
  std::vector<std::string> inputs;  ///< Empty for all other columns of numbers.
  std::string decimal;              ///< "point", "comma", or empty to tell from the file.
  bool all_rows = false;
};

Exit run(const RunRequest& request, const Registry& registry);
Exit tune(const RunRequest& request, const Registry& registry);
Exit submit(const SubmitRequest& request, const Registry& registry);
Exit merge(const std::vector<std::string>& directories, const std::string& out);
Exit solve(const SolveRequest& request, const Registry& registry);
Exit check(const CheckRequest& request, const Registry& registry);
Exit check_step(const CheckRequest& request, const Registry& given);
Exit new_project(const std::string& kind, const std::string& directory, const Registry& registry);

/// Unless it must rebuild, it follows a run and keeps a report whose results have not changed. The page goes into the
/// directory unless `out` names a file.
Exit report(const std::string& directory, bool must_rebuild = true, const std::string& out = {});
Exit status(const std::string& directory);
Exit export_results(const ExportRequest& request);
std::vector<std::string> export_names();
Exit eval(const std::string& problem_name, const Registry& registry);
Exit analyze(const AnalyzeRequest& request, Registry registry);
Exit list(const std::string& what, const Registry& registry);
Exit describe(const std::string& name, const Registry& registry);

}  // namespace sonde::cli
