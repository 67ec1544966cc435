#include "framework/core/problem/known_outputs.hpp"

#include <algorithm>

#include "framework/core/problem/assess.hpp"
#include "framework/core/problem/output_names.hpp"

namespace sonde {

KnownOutputs::KnownOutputs(const Problem& problem)
    : problem_(problem), count_(problem.simulation ? problem.simulation->known.size() : 0) {
  if (count_ > 0) formulas_ = problem.simulation->known.open();
}

Vector KnownOutputs::values_at(Vector x, const Vector& outputs) const {
  x.insert(x.end(), outputs.begin(), outputs.end());
  Vector known(count_);
  formulas_(x, known);
  return known;
}

void KnownOutputs::insert(const Vector& x, Vector& outputs) const {
  if (count_ == 0) return;
  Vector known = values_at(x, outputs);
  if (const Simulation& simulation = *problem_.simulation; simulation.as_read) {
    const Vector rounded = values_at(simulation.as_read(x), outputs);
    for (std::size_t j = 0; j < count_; ++j) {
      const bool rounding_breaks_it = known[j] <= problem_.tolerance && !(rounded[j] <= problem_.tolerance);
      if (simulation.known.bars[j] && rounding_breaks_it) known[j] = rounded[j];
    }
  }
  outputs.insert(outputs.end() - static_cast<std::ptrdiff_t>(problem_.responses), known.begin(), known.end());
}

Vector KnownOutputs::of_barred(const Vector& x) const {
  if (count_ == 0) return {};
  Vector outputs(own_outputs(), not_a_number);
  insert(x, outputs);
  return is_barred(problem_, outputs) ? outputs : Vector();
}

KnownValues KnownOutputs::barring_constraints(const Vector& x) const {
  if (count_ == 0) return {};
  const Vector all = values_at(x, Vector(own_outputs(), not_a_number));
  KnownValues barring;
  for (std::size_t j = 0; j < count_; ++j) {
    if (problem_.simulation->known.bars[j]) barring.values.push_back(all[j] - problem_.tolerance);
  }
  const bool all_hold = std::ranges::all_of(barring.values, [](double value) { return value <= 0; });
  barring.bar_point = !all_hold || (problem_.simulation->as_read && !of_barred(x).empty());
  return barring;
}

std::string KnownOutputs::broken_at(const Vector& x) const {
  const Vector outputs = of_barred(x);
  for (std::size_t j = 0, place = 1 + problem_.constraints - count_; !outputs.empty() && j < count_; ++j, ++place) {
    if (problem_.simulation->known.bars[j] && !(outputs[place] <= problem_.tolerance))
      return name_of_output(problem_, place);
  }
  return "";
}

}  // namespace sonde
