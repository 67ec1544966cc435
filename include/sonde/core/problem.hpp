#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include <sonde/core/index.hpp>
#include <sonde/core/noise.hpp>
#include <sonde/core/stop_rules.hpp>
#include <sonde/core/variables.hpp>

namespace sonde {

struct Simulation;
struct SolveSettings;

/// Writes the objective at x into outputs[0], then the constraints, which hold where they are at most 0.
/// It may keep state: one run calls it, from one thread. NaN fails the point; an exception fails the run.
using Blackbox = std::function<void(std::span<const double> x, std::span<double> outputs)>;

/// A function to minimize. Describing one is cheap; whatever is costly to set up belongs in `open`.
struct Problem {
  std::string id;
  std::string definition;  ///< All that decides its values, beyond the id, the variables and the start.
  Variables variables;
  Vector start;
  std::size_t constraints = 0;
  std::optional<double> optimum;
  std::vector<Index> known_indices;  ///< True sensitivity indices, for uniform variables.
  double cost = 0;                   ///< Rough seconds per evaluation, to order the runs of a study.
  bool noisy = false;                ///< Its own blackbox gives a point another value at each call.

  /// Called once for each run, from any thread, with the stream that any noise must come from.
  std::function<Blackbox(const Random& noise)> open;

  std::shared_ptr<const Problem> surrogate;  ///< A cheap stand-in on the same variables, if there is one.

  std::shared_ptr<const Simulation> simulation;  ///< In place of `open`, for a program of the user's.

  std::shared_ptr<const Noise> noise;         ///< Laid on the blackbox by a study.
  std::shared_ptr<const Problem> noise_free;  ///< What a noisy problem's answers are judged by, if it is known.

  bool maximize = false;
  std::vector<bool> hard;                ///< By constraint: no iterate may violate it. Empty if none is hard.
  std::vector<std::size_t> logarithmic;  ///< The variables on a log scale, in order. They have positive bounds.
  std::vector<Vector> other_starts;
  StopRules stop;
  std::shared_ptr<const SolveSettings> settings;
  std::vector<std::string> warnings;  ///< From reading it.
  std::string group;                  ///< Reports compare algorithms on each group of problems. A suite is one.
  bool evaluates_start = true;        ///< If not, only a pipeline with a solver evaluates it.

  /// A repeat is then evaluated and charged again.
  bool has_fresh_noise() const { return noisy || (noise && noise->type.fresh); }

  bool is_hard(std::size_t constraint) const { return constraint < hard.size() && hard[constraint]; }

  void add_constraint(bool is_hard) {
    hard.resize(constraints++);
    hard.push_back(is_hard);
  }

  std::size_t dimension() const { return variables.size(); }

  /// Appends a variable with the default scale if it has none, and named x1, x2, ... if it has no name.
  void add_variable(Variable variable, double start_value);

  /// Equal for two problems only if they give the same runs.
  std::string fingerprint() const;

  /// The fingerprint that the first release gave it, which covered fewer of a simulator's files.
  std::string former_fingerprint() const;
};

inline constexpr std::size_t max_dimension = 100'000;

}  // namespace sonde
