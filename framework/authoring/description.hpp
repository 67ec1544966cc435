#pragma once

#include "framework/core/plan/registry.hpp"

namespace sonde {

/// What the declaration of a step or a recipe says to a user. `describe`, the manual and the schema all show this.
struct Description {
  struct Row {
    std::string name;
    std::string takes;     ///< Empty where a recipe passes it on unchecked.
    std::string fallback;  ///< "default 2 * n", "required" or "optional".
    std::string about;

    /// "a number above 0; default 1".
    std::string value() const { return takes.empty() ? fallback : takes + "; " + fallback; }
  };

  explicit Description(const StepType& step);
  explicit Description(const RecipeSource& source);

  /// Throws an InputError if it is neither.
  static Description of(const std::string& name, const Registry& registry);

  std::string plain() const;
  std::string markdown() const;

  std::string name;
  std::string kind;
  std::string about;
  std::vector<std::string> flows;  ///< "Reads a Sample."
  std::vector<Row> parameters;
  std::string pipeline;  ///< A recipe's.
  std::string example;
};

std::string describe_suite(const Suite& suite);

/// The manual's page on every step and recipe, in Markdown.
std::string step_reference(const Registry& registry);

}  // namespace sonde
