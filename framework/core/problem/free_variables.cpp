#include "framework/core/problem/free_variables.hpp"

#include <algorithm>

namespace sonde {

namespace {

std::shared_ptr<const Distribution> of_logarithm(const std::shared_ptr<const Distribution>& plain) {
  if (!plain) return nullptr;
  return std::make_shared<const Distribution>(Distribution{"log " + plain->text,
                                                           [plain](double x) { return plain->cdf(std::exp(x)); },
                                                           [plain](double p) { return std::log(plain->quantile(p)); }});
}

}  // namespace

FreeVariables::FreeVariables(const Problem& problem) : problem_(problem), whole_(problem.start) {
  problem.variables.project(whole_);
  for (std::size_t i = 0; i < problem.dimension(); ++i) {
    Variable variable = problem.variables[i];
    if (variable.lower == variable.upper) continue;
    if (std::ranges::binary_search(problem.logarithmic, i)) {
      logarithmic_.push_back(positions_.size());
      variable = {.name = variable.name,
                  .lower = std::log(variable.lower),
                  .upper = std::log(variable.upper),
                  .distribution = of_logarithm(variable.distribution)};
      variable.scale = default_scale(variable.lower, variable.upper, 0);
    }
    if (variable.choices && !variable.choices->numbers.empty()) {
      listed_.push_back(positions_.size());
      const double last = real(variable.choices->size() - 1);
      variable = {
          .name = variable.name, .lower = 0, .upper = last, .granularity = 1, .scale = default_scale(0, last, 0)};
    }
    variables_.add(variable);
    positions_.push_back(i);
  }
  const auto place_of = [&](std::size_t i) {
    return static_cast<std::size_t>(std::ranges::lower_bound(positions_, i) - positions_.begin());
  };
  for (const auto& [first, second, value] : problem.variables.correlations()) {
    if (std::ranges::binary_search(positions_, first) && std::ranges::binary_search(positions_, second))
      variables_.correlate({place_of(first), place_of(second), value});
  }
}

Vector FreeVariables::reduced(Vector whole) const {
  problem_.variables.project(whole);
  Vector x;
  for (const std::size_t position : positions_) x.push_back(whole[position]);
  for (const std::size_t i : logarithmic_) x[i] = std::log(x[i]);
  for (const std::size_t i : listed_)
    x[i] = static_cast<double>(std::ranges::lower_bound(numbers_of(i), x[i]) - numbers_of(i).begin());
  return x;
}

bool FreeVariables::project(Vector& x) const {
  if (!variables_.project(x)) return false;
  for (const std::size_t i : logarithmic_) {
    if (problem_.variables.granularity()[positions_[i]] > 0) x[i] = std::log(exponential(i, x[i]));
  }
  return true;
}

const Vector& FreeVariables::completed(const Vector& x) {
  if (x.size() == whole_.size() && logarithmic_.empty() && listed_.empty()) return x;
  for (std::size_t i = 0; i < x.size(); ++i) whole_[positions_[i]] = x[i];
  for (const std::size_t i : logarithmic_) whole_[positions_[i]] = exponential(i, x[i]);
  for (const std::size_t i : listed_) whole_[positions_[i]] = numbers_of(i)[to_count(x[i])];
  return whole_;
}

double FreeVariables::exponential(std::size_t i, double logarithm) const {
  const std::size_t position = positions_[i];
  const double lower = problem_.variables.lower()[position];
  const double upper = problem_.variables.upper()[position];
  const double step = problem_.variables.granularity()[position];
  if (step > 0) return std::clamp(nearest_multiple(std::exp(logarithm), step), lower, upper);
  // The user's own numbers come back exactly.
  for (const double written : {problem_.start[position], lower, upper}) {
    if (logarithm == std::log(written)) return written;
  }
  return std::clamp(std::exp(logarithm), lower, upper);
}

}  // namespace sonde
