#pragma once

#include <string>

#include <sonde/core/numbers.hpp>

namespace sonde {

/// One figure of an analysis, such as the total index of x2.
struct Index {
  std::string name;
  std::string variable;  ///< A variable, a group or a direction; empty for a figure of the whole, such as R².
  std::string partner;   ///< The second variable of a pair.
  double value = 0;
  double low = not_a_number;  ///< Its 95 % interval, where the method gives one.
  double high = not_a_number;
  double exact = not_a_number;  ///< Over the whole box, where the problem knows it.
  std::string step;             ///< Who reported it: "sobol", or "sobol#2" for the second of that name.

  /// "x1", or "x1:x3" for a pair.
  std::string subject() const { return partner.empty() ? variable : variable + ':' + partner; }
};

}  // namespace sonde
