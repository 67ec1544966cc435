#pragma once

#include "framework/study/file/study.hpp"
#include "framework/tuning/knobs.hpp"

namespace sonde {

/// A study file in which one algorithm has parameters to tune, checked in full. It makes the studies that tuning runs.
class Tuning {
 public:
  /// Throws an InputError at the first mistake, and evaluates nothing.
  Tuning(std::string text, const std::string& file, const Registry& registry);

  const Knobs& knobs() const { return knobs_; }
  const Plan& optimizer() const { return optimizer_; }
  std::size_t trials() const { return trials_; }
  std::size_t runs_of_a_trial() const { return runs_of_a_trial_; }
  std::uint64_t seed() const { return seed_; }

  /// The pipeline that tuning must beat: with its defaults, or if it lacks one, where the tuner starts.
  const Tree& untuned() const { return untuned_; }

  /// On the training problems, with the pipeline first. Where an optimum is unknown, the untuned pipeline and `auto`
  /// run too, so that every trial is scored against the same reference.
  Study training_study(Tree pipeline) const;

  /// On the test problems: the tuned pipeline first, then the untuned one, then the file's other algorithms.
  Study test_study(std::span<const double> x) const;

  std::string recipe_name() const { return label_ + "_tuned"; }
  std::string recipe_text(std::span<const double> x, const std::string& about) const;

 private:
  void split_problems(const Tree* test_problems);

  Tree tree_;
  Study training_;  ///< Without algorithms or runs.
  std::vector<Problem> test_problems_;
  std::vector<Tree> rivals_;
  std::string label_;
  Knobs knobs_;
  Tree untuned_;
  Plan optimizer_;
  std::size_t trials_ = 0;
  std::size_t runs_of_a_trial_ = 0;
  std::uint64_t seed_ = 1;
};

}  // namespace sonde
