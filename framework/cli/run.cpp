#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "framework/cli/commands.hpp"
#include "framework/cli/evaluating.hpp"
#include "framework/cli/running.hpp"
#include "framework/study/cluster/submission.hpp"

namespace sonde::cli {

std::set<std::size_t> algorithms_labelled(const std::vector<std::string>& labels, const Study& study) {
  std::set<std::size_t> chosen;
  for (const std::string& label : labels) {
    std::vector<std::string> others;
    for (std::size_t a = 0; a < study.algorithms.size(); ++a) {
      if (study.algorithms[a].label == label || study.algorithms[a].base_label == label) {
        chosen.insert(a);
      } else {
        others.push_back(study.algorithms[a].label);
      }
    }
    if (others.size() == study.algorithms.size()) throw InputError("--redo: " + unknown_name("label", label, others));
  }
  return chosen;
}

Exit run(const RunRequest& request, const Registry& registry) {
  const Study study = load_study(request.study, registry);
  const std::set<std::size_t> redo = algorithms_labelled(request.redo, study);
  const Shard shard = request.shard.empty() ? Shard{} : Shard::parse(request.shard);
  const bool is_part = shard.count > 1 || !request.except.empty();
  std::filesystem::path directory = results_directory(request.out, request.study);
  if (is_part && request.out.empty()) directory /= fmt::format("shard-{}-of-{}", shard.number, shard.count);
  std::optional<RunKeys> share;
  if (is_part) share = shard.runs_of(study, request.except.empty() ? RunKeys() : read_run_keys(request.except));

  const bool complete = run_missing(study, directory, usable_jobs(request.jobs), redo, share);
  if (is_part) {
    std::cerr << fmt::format("shard {}/{} is in {}; 'sonde merge' joins the shards\n", shard.number, shard.count,
                             directory.string());
  } else {
    report(directory, false);
  }
  return complete ? Exit::done : Exit::incomplete;
}

}  // namespace sonde::cli
