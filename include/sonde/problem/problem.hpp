#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include <sonde/problem/index.hpp>
#include <sonde/problem/noise.hpp>
#include <sonde/problem/stop_rules.hpp>
#include <sonde/problem/variables.hpp>

namespace sonde {

struct Simulation;

/// A blackbox writes the objective at x into outputs[0], then the constraints, which hold where they are at most 0, and
/// then any responses. It may keep state, since one run calls it, from one thread. NaN fails the point, and an
/// exception fails the run.
using Blackbox = std::function<void(std::span<const double> x, std::span<double> outputs)>;

/// A test problem may know what an analyzer should find in it. It gives one of these three.
struct Structure {
  Vector weights;                                ///< Each variable has this much influence.
  std::vector<Vector> directions;                ///< Only these orthonormal directions matter, in scaled variables.
  std::vector<std::vector<std::size_t>> groups;  ///< Variables interact within these groups only.
};

/// An evaluation that was paid for before the run. Its outputs are in the order of a Blackbox's.
struct EarlierResult {
  Vector x;
  Vector outputs;
};

/// A problem describes a function to minimize. Making one must be cheap, so whatever is costly to set up belongs in
/// `open`.
struct Problem {
  std::string id;
  std::string definition;  ///< It holds all that decides the values, beyond the id, the variables and the start.
  Variables variables;
  Vector start;
  std::size_t constraints = 0;
  std::optional<double> optimum;
  std::vector<Index> known_indices;  ///< These are the true sensitivity indices, for uniform variables.
  double cost = 0;                   ///< An evaluation takes roughly so many seconds, by which a study orders its runs.
  bool noisy = false;                ///< Its own blackbox gives a point another value at each call.

  /// Each run calls this once, from any thread, with the stream that any noise must come from.
  std::function<Blackbox(const Random& noise)> open;

  std::shared_ptr<const Problem> surrogate;  ///< A surrogate is a cheap stand-in on the same variables.

  std::shared_ptr<const Simulation> simulation;  ///< A user's program has this in place of `open`.

  std::shared_ptr<const Noise> noise;         ///< A study has laid this noise on the blackbox.
  std::shared_ptr<const Problem> noise_free;  ///< A noisy problem's answers are judged by this one, if it is known.

  bool maximize = false;
  std::vector<bool> hard;  ///< No iterate may violate a hard constraint. The list may be empty if none is hard.

  /// These variables are on a log scale. They are in order, and have positive bounds.
  std::vector<std::size_t> logarithmic;
  std::vector<Vector> other_starts;
  StopRules stop;
  std::map<std::string, std::string>
      settings;                          ///< Its file may leave these for a command, which alone knows what they mean.
  std::vector<std::string> warnings;     ///< These arose while it was read.
  std::string group;                     ///< Reports compare algorithms on each group of problems. A suite is one.
  bool evaluates_start = true;           ///< If false, only a pipeline with a solver evaluates the start.
  std::function<Structure()> structure;  ///< Only the page of `sonde explain` reads it. No step can.

  std::vector<std::size_t> equalities;    ///< These constraints, in order, hold where they are 0.
  double tolerance = 0;                   ///< Any other constraint holds up to this value.
  double equality_tolerance = 1e-6;       ///< An equality holds up to this magnitude.
  std::vector<std::string> output_names;  ///< A user may name each output.
  std::size_t responses =
      0;  ///< So many outputs follow the constraints. They are recorded and analyzed, never optimized.
  bool has_objective = true;         ///< A problem that is only analyzed may lack one. Its first output is then 0.
  bool starts_from_earlier = false;  ///< Nobody chose `start`, so the best earlier result may replace it.

  std::size_t slots = 1;                                      ///< It evaluates so many points at once, in one round.
  std::shared_ptr<const std::vector<EarlierResult>> earlier;  ///< Each run has these in its history, free of charge.

  std::size_t outputs() const { return 1 + constraints + responses; }

  /// Under fresh noise a repeat is evaluated and charged again.
  bool has_fresh_noise() const { return noisy || (noise && noise->type.fresh); }

  bool is_hard(std::size_t constraint) const { return constraint < hard.size() && hard[constraint]; }

  void add_constraint(bool is_hard) {
    hard.resize(constraints++);
    hard.push_back(is_hard);
  }

  void add_equality() {
    equalities.push_back(constraints);
    add_constraint(false);
  }

  /// Steps see each equality as two inequalities, one for each side.
  std::size_t inequalities() const { return constraints + equalities.size(); }

  /// A setting that the problem's file does not have is empty.
  std::string setting(const std::string& key) const {
    return settings.contains(key) ? settings.at(key) : std::string();
  }

  std::size_t dimension() const { return variables.size(); }

  /// A variable without a scale gets the default one, and variables without names are called x1, x2, and so on.
  void add_variable(Variable variable, double start_value);

  /// Two problems have the same fingerprint only if they give the same runs.
  std::string fingerprint() const;

  /// The first release gave it this fingerprint, which covered fewer of a simulator's files.
  std::string former_fingerprint() const;
};

inline constexpr std::size_t max_dimension = 100'000;

}  // namespace sonde
