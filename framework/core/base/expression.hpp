#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include <sonde/core/error.hpp>

namespace sonde {

/// Compiled arithmetic over named values. Evaluating changes it, so each thread needs its own.
class Expression {
 public:
  /// Throws an InputError at `where` for bad syntax or an unknown name. `subject` starts that message.
  Expression(const std::string& text, const std::vector<std::string>& names, const Location& where = {},
             const std::string& subject = {});
  Expression(Expression&& other) noexcept;
  Expression& operator=(Expression&& other) noexcept;
  ~Expression();

  /// The values come in the order of the names.
  double operator()(std::span<const double> values);

  bool uses(std::size_t name_index) const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

/// An expression without its blanks, which never change its meaning.
std::string without_blanks(std::string text);

}  // namespace sonde
