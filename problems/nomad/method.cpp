#include "problems/nomad/method.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/core/base/words.hpp"
#include "problems/nomad/mads_pipeline.hpp"

namespace sonde::nomad {
namespace {

/// Each of these flags replaces MADS by another method.
constexpr std::string_view offered_methods =
    "CS_OPTIMIZATION NM_OPTIMIZATION PSD_MADS_OPTIMIZATION QP_OPTIMIZATION QUAD_MODEL_OPTIMIZATION "
    "VNS_MADS_OPTIMIZATION";
constexpr std::string_view lacking_methods =
    "ADS_OPTIMIZATION CATADS_OPTIMIZATION CATMADS_OPTIMIZATION COOP_MADS_OPTIMIZATION DISCO_MADS_OPTIMIZATION "
    "DMULTIMADS_OPTIMIZATION MADSPIP_OPTIMIZATION RANDOM_ALGO_OPTIMIZATION SGTELIB_MODEL_EVAL";

/// Returns the line that asks for another method than MADS, or null. Throws an InputError if there are two.
const Entry* chosen_method(ParameterFile& file) {
  const Entry* chosen = nullptr;
  for (const std::string_view names : {offered_methods, lacking_methods}) {
    for (const std::string_view name : words_of(names)) {
      const Entry* entry = file.find(std::string(name));
      if (entry == nullptr || !entry->flag()) continue;
      if (chosen != nullptr) {
        throw InputError(entry->where, fmt::format("{} does not go with {} on line {}; choose one method", entry->name,
                                                   chosen->name, chosen->where.line));
      }
      chosen = entry;
    }
  }
  return chosen;
}

/// Returns "parameter: value, " for a count that the file gives, and an empty text if it gives none or INF.
std::string count_setting(ParameterFile& file, const std::string& name, const char* parameter, double most) {
  const Entry* entry = file.find(name);
  if (entry == nullptr || std::isinf(entry->count())) return "";
  return fmt::format("{}: {}, ", parameter, std::min(entry->number(at_least(1)), most));
}

/// Returns the step, in YAML, that stands for one of the offered methods. `least` is the frame at which it ends.
std::string method_step(ParameterFile& file, const std::string& method, std::size_t dimension,
                        std::optional<double> least) {
  const auto ending_at = [&](const char* parameter) { return least ? fmt::format("{}: {}", parameter, *least) : ""; };
  if (method == "CS_OPTIMIZATION") {
    return fmt::format("coordinate_search: {{opportunistic: {}, {}}}", file.is_on_by_default("EVAL_OPPORTUNISTIC"),
                       ending_at("min_frame"));
  }
  if (method == "NM_OPTIMIZATION")
    return fmt::format("nelder_mead: {{coefficients: standard, {}{}}}", read_simplex_coefficients(file),
                       ending_at("min_step"));
  if (method == "PSD_MADS_OPTIMIZATION") {
    // NOMAD takes larger counts than these, which are the most that psd_mads does.
    constexpr double most_workers_or_variables = 1e6;
    constexpr double largest_subproblem_budget = 1e4;
    return fmt::format("psd_mads: {{{}{}{}{}}}",
                       count_setting(file, "PSD_MADS_NB_SUBPROBLEM", "workers", most_workers_or_variables),
                       count_setting(file, "PSD_MADS_NB_VAR_IN_SUBPROBLEM", "dimension", most_workers_or_variables),
                       count_setting(file, "PSD_MADS_SUBPROBLEM_MAX_BB_EVAL", "budget", largest_subproblem_budget),
                       ending_at("min_frame"));
  }
  constexpr double end_of_descent = 1e-6;  // A descent of VNS must end, so that the next can begin.
  if (method == "VNS_MADS_OPTIMIZATION")
    return fmt::format("vns: {{steps: {}}}", read_mads(file, dimension, least.value_or(end_of_descent)));
  if (const Entry* radius = file.find(method + "_MIN_TR_RADIUS")) least = radius->number(above(0));
  return fmt::format("quadratic_search: {{{}}}", ending_at("min_step"));
}

/// Returns the step for LH_EVAL, or an empty text if the file has none.
std::string read_sample(ParameterFile& file, const Problem& problem, const Entry* method) {
  const Entry* entry = file.find("LH_EVAL");
  if (entry == nullptr || entry->number(between(0, 1e9).whole_numbers()) == 0) return "";
  const bool excludes_sample = method != nullptr && !is_one_of(method->name, "QP_OPTIMIZATION QUAD_MODEL_OPTIMIZATION");
  if (excludes_sample)
    throw InputError(entry->where, fmt::format("LH_EVAL does not go with {}; choose one method", method->name));
  for (std::size_t i = 0; i < problem.dimension(); ++i) {
    if (std::isinf(problem.variables.extent(i)))
      throw InputError(entry->where,
                       fmt::format("LH_EVAL needs both bounds of every variable, and index {} lacks one", i));
  }
  return fmt::format("once: [latin_hypercube: {{points: {}}}]", entry->number());
}

}  // namespace

void read_method(ParameterFile& file, Problem& problem, bool has_budget, SolveSettings& settings) {
  const std::optional<double> least_frame = read_frames(file, problem);
  const Entry* method = chosen_method(file);
  const std::string sample = read_sample(file, problem, method);
  if (method != nullptr && is_one_of(method->name, lacking_methods)) {
    settings.refusal = located(method->where, method->name +
                                                  " asks for a method that sonde lacks; remove the line, or "
                                                  "choose another with --algorithm");
    settings.algorithm = "auto";
  } else if (method != nullptr) {
    settings.algorithm = fmt::format("[{}{}{}]", sample, sample.empty() ? "" : ", ",
                                     method_step(file, method->name, problem.dimension(), least_frame));
  } else if (!sample.empty()) {
    settings.algorithm = '[' + sample + ']';
    problem.evaluates_start = false;
  } else {
    const std::size_t unread = file.unread().size();
    const std::string mads = read_mads(file, problem.dimension(), least_frame);
    const bool sets_up_mads = least_frame || problem.stop.passes || file.unread().size() < unread;
    settings.algorithm = has_budget && !sets_up_mads ? "auto" : mads;
  }
  settings.algorithm = replaced(replaced(settings.algorithm, ", }", "}"), ": {}", "");
}

}  // namespace sonde::nomad
