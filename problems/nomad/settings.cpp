#include "sonde/problems/nomad/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <random>

#include "sonde/core/text_file.hpp"
#include "sonde/core/words.hpp"
#include "sonde/problems/nomad/vectors.hpp"

namespace sonde::nomad {
namespace {

bool is_on(ParameterFile& file, const std::string& name) { return file.find(name) != nullptr && file.at(name).flag(); }

/// NaN where a size is unset.
Vector read_sizes(ParameterFile& file, const std::string& name, std::size_t n) {
  Vector sizes;
  for (const Setting& setting : read_vector(file, name, n, Lone::value_for_all)) {
    if (setting.line > 0 && (!std::isnormal(setting.value) || setting.value < 0)) {
      throw InputError({file.file(), setting.line},
                       fmt::format("{}: expected a size above 0, but found {}", name, setting.value));
    }
    sizes.push_back(setting.value);
  }
  return sizes;
}

/// Sets the scales, and returns the least frame in those units if the file has one.
std::optional<double> read_frames(ParameterFile& file, Problem& problem) {
  const std::size_t n = problem.dimension();
  const Vector first_frame = read_sizes(file, "INITIAL_FRAME_SIZE", n);
  const Vector first_mesh = read_sizes(file, "INITIAL_MESH_SIZE", n);
  const Vector least_frame = read_sizes(file, "MIN_FRAME_SIZE", n);
  const Vector least_mesh = read_sizes(file, "MIN_MESH_SIZE", n);
  double least = infinity;
  for (std::size_t i = 0; i < n; ++i) {
    const double first = std::isnan(first_frame[i]) ? first_mesh[i] * std::sqrt(real(n)) : first_frame[i];
    if (std::isfinite(first)) problem.variables.rescale(i, first);
    // The mesh shrinks as the square of the frame.
    const double scale = problem.variables.scale()[i];
    if (problem.variables.granularity()[i] == 0)
      least = std::fmin(least, std::fmax(least_frame[i] / scale, std::sqrt(least_mesh[i] / scale)));
  }
  return std::isfinite(least) ? std::optional(least) : std::nullopt;
}

std::vector<std::string> read_polls(ParameterFile& file) {
  const std::string minimal = "ortho_poll: {directions: n+1}";
  const std::string pair = "ortho_poll: {directions: 2}";
  const std::map<std::string, std::string> steps{
      {"ORTHO 2N", "ortho_poll"},  {"ORTHO", minimal},   {"ORTHO N+1", minimal}, {"ORTHO N+1 NEG", minimal},
      {"ORTHO N+1 QUAD", minimal}, {"N+1 UNI", minimal}, {"SINGLE", pair},       {"DOUBLE", pair},
      {"ORTHO 1", pair},           {"ORTHO 2", pair},    {"QR 2N", "qr_poll"},   {"CS", "coordinate_poll"}};
  std::vector<std::string> polls;
  for (const Entry& entry : file.all("DIRECTION_TYPE")) {
    const auto found = steps.find(upper_case(fmt::to_string(fmt::join(entry.values, " "))));
    if (found == steps.end())
      entry.expected("ORTHO 2N, ORTHO N+1 NEG, ORTHO N+1 QUAD, N+1 UNI, SINGLE, DOUBLE, QR 2N or CS");
    polls.push_back(found->second);
  }
  return polls;
}

/// The points of the first sample, and of each iteration's.
std::array<double, 2> read_samples(ParameterFile& file) {
  const Entry* entry = file.find("LH_SEARCH");
  if (entry == nullptr) return {0, 0};
  if (entry->values.size() != 2) entry->expected("two counts of points");
  const auto count = [&](std::size_t k) { return Entry{entry->name, {entry->values[k]}, entry->where}.count(); };
  if (std::max(count(0), count(1)) > 1e9) entry->expected("two counts of points");
  return {count(0), count(1)};
}

/// A file with one of these was written for MADS.
bool sets_up_mads(ParameterFile& file) {
  constexpr std::array names{"LH_SEARCH",
                             "SPECULATIVE_SEARCH",
                             "QUAD_MODEL_SEARCH",
                             "NM_SEARCH",
                             "VNS_MADS_SEARCH",
                             "DIRECTION_TYPE",
                             "MIN_FRAME_SIZE",
                             "MIN_MESH_SIZE",
                             "EVAL_OPPORTUNISTIC",
                             "ANISOTROPIC_MESH",
                             "ANISOTROPY_FACTOR",
                             "H_MAX_0",
                             "RHO",
                             "MAX_ITERATIONS"};
  return std::ranges::any_of(names, [&](const char* name) { return !file.all(name).empty(); });
}

/// `mads`, with what the file sets.
std::string read_mads(ParameterFile& file, std::optional<double> least_frame) {
  const auto [first_sample, each_sample] = read_samples(file);
  std::vector<std::string> searches;
  if (is_on(file, "SPECULATIVE_SEARCH")) searches.emplace_back("speculative");
  if (file.find("QUAD_MODEL_SEARCH") == nullptr) searches.emplace_back("constraint_search");
  if (is_on(file, "QUAD_MODEL_SEARCH")) searches.emplace_back("quadratic_search");
  if (is_on(file, "NM_SEARCH")) searches.emplace_back("nelder_mead");
  if (is_on(file, "VNS_MADS_SEARCH")) searches.emplace_back("vns");
  if (each_sample > 0) searches.push_back(fmt::format("latin_hypercube: {{points: {}}}", each_sample));

  std::string mads = fmt::format("search: [{}]", fmt::join(searches, ", "));
  if (const auto polls = read_polls(file); !polls.empty()) mads += fmt::format(", poll: [{}]", fmt::join(polls, ", "));
  if (least_frame) mads += fmt::format(", min_frame: {}", *least_frame);
  if (const Entry* entry = file.find("EVAL_OPPORTUNISTIC")) mads += fmt::format(", opportunistic: {}", entry->flag());
  if (const Entry* entry = file.find("ANISOTROPIC_MESH")) mads += entry->flag() ? "" : ", mesh: isotropic";
  for (const auto& [name, parameter] :
       {std::pair{"ANISOTROPY_FACTOR", "anisotropy"}, {"H_MAX_0", "max_violation"}, {"RHO", "trigger"}}) {
    if (const Entry* entry = file.find(name)) mads += fmt::format(", {}: {}", parameter, entry->number());
  }
  const std::string sample =
      first_sample > 0 ? fmt::format("once: [latin_hypercube: {{points: {}}}], ", first_sample) : "";
  return fmt::format("[{}mads: {{{}}}]", sample, mads);
}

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
  if (is_on(file, "STOP_IF_FEASIBLE")) problem.stop.target = std::numeric_limits<double>::max();
  constexpr double as_good_as_none = 1e9;
  const double budget = read_limit(file, "MAX_BB_EVAL").value_or(as_good_as_none);
  if (budget == 0) file.at("MAX_BB_EVAL").expected("at least 1");
  const std::string mads = read_mads(file, read_frames(file, problem));
  // `auto` plans by the budget, and never finishes by itself.
  const bool takes_auto = budget < as_good_as_none && !sets_up_mads(file);
  problem.settings = std::make_shared<const SolveSettings>(
      SolveSettings{takes_auto ? "auto" : mads, static_cast<std::size_t>(budget), read_seed(file),
                    read_path(file, "HISTORY_FILE"), read_path(file, "SOLUTION_FILE")});
}

}  // namespace sonde::nomad
