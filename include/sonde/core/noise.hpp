#pragma once

#include <functional>
#include <string>

#include <sonde/core/random.hpp>

namespace sonde {

/// What noise does to one evaluation: the blackbox gets `x`, and its objective f becomes factor * f + offset.
struct Disturbance {
  Vector x;  ///< Empty for the point itself.
  double factor = 1;
  double offset = 0;
};

/// A kind of noise that a study can lay on any problem.
struct NoiseType {
  std::string name;
  std::string level_key;  ///< What a study calls its strength.
  bool fresh = false;     ///< It is drawn anew at each call. Otherwise a point always gets the same stream.
  std::function<Disturbance(Vector x, double level, Random& random)> disturb;
  std::string plugin;  ///< As for a step.
};

struct Noise {
  NoiseType type;
  double level = 0;
  std::string label;  ///< "stochastic=0.01", which ends the problem's id after a plus sign.
};

}  // namespace sonde
