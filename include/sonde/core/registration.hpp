#pragma once

#include <string>
#include <variant>

#include <sonde/core/step_type.hpp>
#include <sonde/core/suite.hpp>

namespace sonde {

/// A named algorithm as YAML text.
struct RecipeSource {
  std::string name;
  std::string file;  ///< For messages.
  std::string text;
};

/// A constant of this type at namespace scope makes its entry known to pipelines and studies.
class Registration {
 public:
  using Entry = std::variant<StepType, RecipeSource, Suite, ProblemKind, NoiseType>;

  explicit Registration(Entry entry);
  Registration(const Registration&) = delete;
  Registration& operator=(const Registration&) = delete;

 private:
  friend class Registry;

  Entry entry_;
  const Registration* earlier_;
};

}  // namespace sonde
