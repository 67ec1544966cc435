#include "sonde/problems/nomad/settings.hpp"

#include <random>

#include "sonde/core/solve_settings.hpp"
#include "sonde/core/text_file.hpp"
#include "sonde/problems/nomad/mads_pipeline.hpp"

namespace sonde::nomad {
namespace {

std::optional<double> read_limit(ParameterFile& file, const std::string& name) {
  const Entry* entry = file.find(name);
  return entry == nullptr || std::isinf(entry->count()) ? std::nullopt : std::optional(entry->count());
}

std::string read_path(ParameterFile& file, const std::string& name) {
  const Entry* entry = file.find(name);
  return entry == nullptr ? "" : path_beside(file.file(), entry->text());
}

std::size_t read_seed(ParameterFile& file) {
  const Entry* entry = file.find("SEED");
  if (entry == nullptr) return 0;
  if (!between(-1, 0x1p32 - 1).whole_numbers().contains(entry->number()))
    entry->expected("a whole number from -1 to 4294967295");
  return entry->number() < 0 ? std::random_device()() : static_cast<std::size_t>(entry->number());
}

}  // namespace

void read_settings(ParameterFile& file, Problem& problem) {
  problem.stop = {.seconds = read_limit(file, "MAX_TIME"),
                  .proposals = read_limit(file, "MAX_EVAL"),
                  .passes = read_limit(file, "MAX_ITERATIONS")};
  if (file.is_on("STOP_IF_FEASIBLE")) problem.stop.target = std::numeric_limits<double>::max();
  constexpr double as_good_as_none = 1e9;
  const double budget = read_limit(file, "MAX_BB_EVAL").value_or(as_good_as_none);
  if (budget == 0) file.at("MAX_BB_EVAL").expected("at least 1");
  const std::string mads = read_mads(file, problem);
  // `auto` plans by the budget, and never finishes by itself.
  const bool takes_auto = budget < as_good_as_none && !sets_up_mads(file);
  problem.settings = std::make_shared<const SolveSettings>(
      SolveSettings{takes_auto ? "auto" : mads, static_cast<std::size_t>(budget), read_seed(file),
                    read_path(file, "HISTORY_FILE"), read_path(file, "SOLUTION_FILE")});
}

}  // namespace sonde::nomad
