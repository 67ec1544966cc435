#include "framework/cli/solve_log.hpp"

#include <fmt/format.h>

#include <iostream>
#include <utility>

namespace sonde::cli {

SolveLog::SolveLog(const Problem& problem, std::uint64_t seed)
    : solution_file_(problem.setting("solution_file")),
      writes_infeasible_solution_(!problem.setting("writes_infeasible_solution").empty()),
      adds_seed_to_file_names_(!problem.setting("adds_seed_to_file_names").empty()),
      seed_(seed),
      history_(open_output(problem.setting("history_file"))),
      labels_(problem.variables),
      maximizes_(problem.maximize),
      has_named_outputs_(problem.simulation && !problem.output_names.empty()) {
  if (!has_named_outputs_ || !problem.earlier) return;
  for (const auto& [x, outputs] : *problem.earlier) outputs_[digest(x)] = outputs;
}

Vector SolveLog::named_outputs_at(const Vector& x) const {
  const auto found = outputs_.find(digest(x));
  return found == outputs_.end() ? Vector() : found->second;
}

std::ofstream SolveLog::open_output(std::filesystem::path path) const {
  if (path.empty()) return {};
  // NOMAD 4.6 writes h.7.txt for h.txt, and h.7. for a name with no extension.
  if (adds_seed_to_file_names_)
    path.replace_filename(
        fmt::format("{}.{}{}", path.stem().string(), seed_, path.has_extension() ? path.extension().string() : "."));
  std::ofstream file(path);
  if (!file) throw InputError({path}, "cannot write it: " + std::generic_category().message(errno));
  return file;
}

void SolveLog::operator()(const Evaluation& evaluation) {
  if (has_named_outputs_ && evaluation.step != "confirmation")
    outputs_[digest(evaluation.x)] = evaluation.reply.outputs;
  if (has_named_outputs_ && evaluation.step == "confirmation" && evaluation.cause.empty()) {
    // A noisy answer's outputs are the means of its confirmations, as its objective is.
    Vector& means = outputs_[digest(evaluation.x)];
    if (confirmations_++ == 0) means = evaluation.reply.outputs;
    for (std::size_t k = 0; k < means.size(); ++k)
      means[k] += (evaluation.reply.outputs[k] - means[k]) / real(confirmations_);
  }
  if (history_.is_open()) history_ << labels_.values_line(evaluation.x) << ' ' << evaluation.reply.text << std::endl;
}

void SolveLog::operator()(const TraceRow& answer, std::span<const double> x, std::string_view step) {
  if (step == "confirmation" || std::isinf(answer.violation)) return;
  if (!std::exchange(has_header_, true))
    std::cerr << fmt::format("{:>10}  {:>16}  {:>10}  step\n", "evaluation", "objective", "violation");
  std::cerr << fmt::format("{:>10}  {:>16.10g}  {:>10.3g}  {}\n", answer.evaluation,
                           maximizes_ ? 0 - answer.value : answer.value, answer.violation, step);
  if ((answer.violation == 0 || writes_infeasible_solution_) && !solution_file_.empty())
    open_output(solution_file_) << labels_.values_line(x) << '\n';
}

}  // namespace sonde::cli
