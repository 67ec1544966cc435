#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "framework/study/file/study.hpp"

// Each command has a file of its own. Data goes to standard output and messages to standard error; bad input throws an
// InputError.
namespace sonde::cli {

/// These are the program's exit statuses.
enum class Exit { done = 0, incomplete = 1, bad_input = 2 };

struct RunRequest {
  std::string study;
  std::string out;       ///< If it is empty, the results go to results/<the study's stem>.
  std::size_t jobs = 0;  ///< 0 means one job for each core.
  std::vector<std::string> redo;
  std::string shard;   ///< The shard is written "I/N". An empty one means all runs.
  std::string except;  ///< This file holds the keys of runs to leave out.
};

struct CheckRequest {
  std::string study;
  bool graph = false;
  std::string step;     ///< If given, this step is checked, and the study only supplies plugins and recipes.
  std::string example;  ///< This pipeline replaces the step's own example.
};

struct SubmitRequest {
  std::string study;
  std::string out;
  std::size_t shards = 16;
  std::size_t jobs = 1;
  std::vector<std::string> sbatch_options;
  std::size_t max_running = 0;  ///< 0 means no limit.
  std::string program;          ///< If it is empty, the jobs call this process's own program.
};

struct ExportRequest {
  std::string directory;
  std::string table;
  std::string out;  ///< An export that is a folder goes here, or else under its own name into the directory.
  bool all = false;
};

/// A setting that is left empty comes from the file, or has its default.
struct SolveRequest {
  std::string file;
  std::string algorithm;  ///< The algorithm is a pipeline in YAML.
  std::string budget;
  std::string seed;
  std::string out;
};

/// The file is a problem's, with the settings of `solve`, or a study. The problem may be left out if there is only one.
struct AskRequest : SolveRequest {
  std::string problem;
  std::vector<std::string> answers;  ///< These two are for `tell`.
  std::string decimal;
};

/// A name may be empty if the study has only one. Without a seed, it is the study's first.
struct ExplainRequest {
  std::string study;
  std::string out;
  std::string algorithm;
  std::string problem;
  std::string seed;
  std::string page;
};

struct AnalyzeRequest {
  std::string file;
  std::string output;
  std::string method;               ///< The method is a step in YAML.
  std::vector<std::string> inputs;  ///< An empty list means all other columns of numbers.
  std::string decimal;              ///< The mark is "point" or "comma". If it is empty, the file decides.
  bool all_rows = false;
  std::vector<std::string> missing;
};

Exit run(const RunRequest& request, const Registry& registry);
Exit tune(const RunRequest& request, const Registry& registry);
Exit submit(const SubmitRequest& request, const Registry& registry);
Exit merge(const std::vector<std::string>& directories, const std::string& out);
Exit solve(const SolveRequest& request, const Registry& registry);
Exit ask(const AskRequest& request, const Registry& registry);
Exit tell(const AskRequest& request, const Registry& registry);
Exit explain(const ExplainRequest& request, const Registry& registry);

/// Finds the run that a request names. Throws an InputError if it names none, or leaves a choice.
const PlannedRun& chosen_run(const Study& study, const ExplainRequest& request);

Exit check(const CheckRequest& request, const Registry& registry);
Exit check_step(const CheckRequest& request, const Registry& given);
Exit new_project(const std::string& kind, const std::string& directory, const Registry& registry);

/// Prints the summary and writes the page, into the directory unless `out` names a file. After a run `must_rebuild` is
/// false, and a page whose results have not changed is kept.
Exit report(const std::string& directory, bool must_rebuild = true, const std::string& out = {});
/// Throws an InputError if a page would replace a file that is no page, such as a store or a study.
void require_no_other_file(const std::string& page);

Exit status(const std::string& directory);
Exit export_results(const ExportRequest& request);
std::vector<std::string> export_names();
Exit eval(const std::string& problem_name, const Registry& registry);
Exit analyze(const AnalyzeRequest& request, const Registry& registry);
Exit list(const std::string& what, const Registry& registry);
Exit describe(const std::string& name, const Registry& registry);
std::string description_of(const std::string& name, const Registry& registry);

/// Finds the algorithms with these labels. A label without its brackets stands for all the choices of its sweeps.
std::set<std::size_t> algorithms_labelled(const std::vector<std::string>& labels, const Study& study);

}  // namespace sonde::cli
