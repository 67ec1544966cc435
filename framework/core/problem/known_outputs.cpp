#include "framework/core/problem/known_outputs.hpp"

#include "framework/core/problem/assess.hpp"

namespace sonde {

KnownOutputs::KnownOutputs(const Problem& problem)
    : problem_(problem), count_(problem.simulation ? problem.simulation->known.size() : 0) {
  if (count_ > 0) formulas_ = problem.simulation->known.open();
}

void KnownOutputs::insert(const Vector& x, Vector& outputs) const {
  if (count_ == 0) return;
  Vector inputs = x;
  inputs.insert(inputs.end(), outputs.begin(), outputs.end());
  Vector known(count_);
  formulas_(inputs, known);
  outputs.insert(outputs.end() - static_cast<std::ptrdiff_t>(problem_.responses), known.begin(), known.end());
}

Vector KnownOutputs::of_barred(const Vector& x) const {
  if (count_ == 0) return {};
  Vector outputs(own_outputs(), not_a_number);
  insert(x, outputs);
  return is_barred(problem_, outputs) ? outputs : Vector();
}

Vector KnownOutputs::barring_constraints(const Vector& x) const {
  if (count_ == 0) return {};
  Vector outputs(own_outputs(), not_a_number);
  insert(x, outputs);
  Vector barring;
  for (std::size_t j = 0, place = 1 + problem_.constraints - count_; j < count_; ++j, ++place) {
    if (problem_.simulation->known.bars[j]) barring.push_back(outputs[place] - problem_.tolerance);
  }
  return barring;
}

}  // namespace sonde
