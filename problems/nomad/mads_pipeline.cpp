#include "sonde/problems/nomad/mads_pipeline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sonde/core/words.hpp"
#include "sonde/problems/nomad/vectors.hpp"

namespace sonde::nomad {
namespace {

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

}  // namespace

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

std::string read_mads(ParameterFile& file, Problem& problem) {
  const std::optional<double> least_frame = read_frames(file, problem);
  const auto [first_sample, each_sample] = read_samples(file);
  std::vector<std::string> searches;
  if (file.is_on("SPECULATIVE_SEARCH")) searches.emplace_back("speculative");
  if (file.find("QUAD_MODEL_SEARCH") == nullptr) searches.emplace_back("constraint_search");
  if (file.is_on("QUAD_MODEL_SEARCH")) searches.emplace_back("quadratic_search");
  if (file.is_on("NM_SEARCH")) searches.emplace_back("nelder_mead");
  if (file.is_on("VNS_MADS_SEARCH")) searches.emplace_back("vns");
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

}  // namespace sonde::nomad
