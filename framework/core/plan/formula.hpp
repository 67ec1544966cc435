#pragma once

#include <optional>
#include <string>

#include <sonde/core/quantities.hpp>
#include <sonde/core/range.hpp>

#include "framework/core/base/expression.hpp"

namespace sonde {

/// A numeric parameter as the user wrote it. It is immutable, so runs share it; each compiles its own Expression.
class Formula {
 public:
  /// Throws an InputError for bad syntax, or for a constant outside the range. `subject` names it in messages.
  Formula(std::string text, Range range, Location where, std::string subject);

  const std::string& text() const { return text_; }
  const Range& range() const { return range_; }
  const std::optional<double>& constant() const { return constant_; }
  bool uses_frame() const { return uses_frame_; }
  bool uses_diagnosis() const { return uses_diagnosis_; }

  /// Whether it depends on more than `n` and `budget`.
  bool varies() const { return varies_; }

  Expression compile() const;

  /// Rounded if the range is of whole numbers. Throws an InputError outside the range.
  double value(Expression& compiled, const Quantities& quantities) const;
  double value(const Quantities& quantities) const;

  /// The same for two spellings of one constant, and for expressions that differ in blanks.
  std::string canonical() const;

 private:
  double checked(double value, const Quantities* quantities) const;

  std::string text_;
  Range range_;
  Location where_;
  std::string subject_;
  std::optional<double> constant_;
  bool uses_frame_ = false;
  bool uses_diagnosis_ = false;
  bool varies_ = false;
};

}  // namespace sonde
