#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include <sonde/base/numbers.hpp>
#include <sonde/problem/distribution.hpp>

namespace sonde {

/// A variable may take only listed values: numbers, which are ordered, or words, which are not.
struct Choices {
  Vector numbers;                  ///< They rise. Steps see their places in the list, from 0.
  std::vector<std::string> words;  ///< A point holds a word's place in the list, from 0.

  std::size_t size() const { return numbers.size() + words.size(); }
};

struct Variable {
  std::string name;
  double lower = -infinity;
  double upper = infinity;
  double granularity = 0;  ///< Values are multiples of it, counted from zero. A continuous variable has 0.
  double scale = 0;  ///< It is the length of one scaled unit, in which steps measure all sizes. 0 asks for the default.
  std::shared_ptr<const Distribution> distribution;  ///< Without one, a design takes it as uniform between its bounds.
  std::shared_ptr<const Choices> choices;            ///< They decide the bounds and the granularity.
};

/// A scaled unit is a tenth of the range, else a tenth of the start's size, else 1.
double default_scale(double lower, double upper, double start);

double nearest_multiple(double value, double granularity);

/// The variables of a problem or of a subspace are stored by property, for fast loops.
class Variables {
 public:
  /// The bounds of a granular variable move inwards to multiples of its granularity.
  void add(const Variable& variable);

  void rescale(std::size_t i, double scale) { scale_[i] = scale; }

  std::size_t size() const { return lower_.size(); }
  Variable operator[](std::size_t i) const {
    return {names_[i], lower_[i], upper_[i], granularity_[i], scale_[i], distributions_[i], choices_[i]};
  }

  const std::vector<std::string>& names() const { return names_; }
  const Vector& lower() const { return lower_; }
  const Vector& upper() const { return upper_; }
  const Vector& granularity() const { return granularity_; }
  const Vector& scale() const { return scale_; }

  /// It is null for a variable that has none.
  const Distribution* distribution(std::size_t i) const { return distributions_[i].get(); }

  /// It is null for a variable that has none.
  const Choices* choices(std::size_t i) const { return choices_[i].get(); }

  /// These variables take words. Their values have no order, and no distance but "same" or "other".
  const std::vector<std::size_t>& unordered() const { return unordered_; }
  bool is_unordered(std::size_t i) const { return choices_[i] && !choices_[i]->words.empty(); }

  /// A discrete variable takes words, or has at most ten values in a scaled unit, which is a hundred between bounds.
  /// One that is finer can pass for continuous.
  bool is_discrete(std::size_t i) const { return is_unordered(i) || 10 * granularity_[i] >= scale_[i]; }
  std::size_t discrete_count() const;

  /// Pairs that are not listed are independent. Together the correlations must be positive definite.
  const std::vector<Correlation>& correlations() const { return correlations_; }
  void correlate(const Correlation& correlation) { correlations_.push_back(correlation); }

  /// The extent is the width of the bounds in scaled units. It is infinite for an unbounded variable.
  double extent(std::size_t i) const { return upper_[i] / scale_[i] - lower_[i] / scale_[i]; }

  /// This moves x to the nearest point that respects granularity, choices and bounds. It returns false if that point is
  /// not finite.
  bool project(std::span<double> x) const;

  /// The count is infinite unless all variables are granular and bounded.
  double point_count() const;

  /// A point is far out beyond 1e50 scaled units. Models take fourth powers of distances, which must not overflow.
  bool is_far_out(std::span<const double> x) const;

 private:
  std::vector<std::string> names_;
  Vector lower_, upper_, granularity_, scale_;
  std::vector<std::size_t> granular_;
  std::vector<std::shared_ptr<const Distribution>> distributions_;
  std::vector<Correlation> correlations_;
  std::vector<std::shared_ptr<const Choices>> choices_;
  std::vector<std::size_t> unordered_;
  std::vector<std::size_t> listed_;  ///< These variables take listed numbers.
};

}  // namespace sonde
