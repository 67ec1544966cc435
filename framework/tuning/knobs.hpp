#pragma once

#include "framework/core/plan/registry.hpp"

namespace sonde {

bool has_tune_mark(const Tree& tree);

/// The places of a pipeline that are marked `{tune: ...}`, as the variables of a problem.
class Knobs {
 public:
  /// A range holds whole numbers where the parameter that it reaches is declared so. Throws an InputError if a mark is
  /// malformed, or if the pipeline refuses an end of a range or a choice.
  Knobs(Tree pipeline, const Registry& registry);

  std::size_t size() const { return knobs_.size(); }
  const std::string& name(std::size_t k) const { return knobs_[k].name; }

  /// It starts in the middle of each range, at each first choice. A choice is its position.
  Problem as_problem() const;

  Tree value(std::size_t k, double x) const;
  Tree pipeline_at(std::span<const double> x) const;

  /// With each marked parameter left to its default. Empty if a mark stands for a step, which has none.
  Tree unmarked_pipeline() const;

 private:
  struct Knob {
    std::string name;
    std::vector<std::size_t> path;  ///< From child to child.
    Tree mark;
    std::vector<Tree> choices;
    double low = 0;
    double high = 0;
    double granularity = 0;
    bool logarithmic = false;

    double start() const;
  };

  static Knob read_knob(const Tree& mark, Knob knob);
  void collect(const Tree& tree, const Knob& place);
  Tree& place_in(Tree& pipeline, std::size_t k) const;
  void learn_granularity(std::size_t k, const Registry& registry);
  void check_values(std::size_t k, const Registry& registry) const;

  Tree pipeline_;
  std::vector<Knob> knobs_;
};

}  // namespace sonde
