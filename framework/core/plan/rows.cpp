#include "framework/core/plan/rows.hpp"

#include <fmt/format.h>

#include "framework/core/plan/formula.hpp"

namespace sonde {
namespace {

Vector read_row(Tree row, const std::string& subject) {
  row.label = subject;
  if (!row.is_list() || row.children.empty()) row.expected("a list of numbers for each row");
  Vector numbers;
  for (Tree& entry : row.children) {
    entry.label = subject;
    const auto constant = Formula(entry.text(), any_number(), entry.where, subject).constant();
    if (!constant) entry.expected("a constant");
    numbers.push_back(*constant);
  }
  return numbers;
}

}  // namespace

Rows::Rows(const Tree& written, const RowsCheck& objection) : where_(written.where), subject_(written.subject()) {
  if (written.children.empty()) written.expected("a list of lists of numbers");
  for (const Tree& row : written.children) {
    rows_.push_back(read_row(row, subject_));
    if (rows_.back().size() != rows_.front().size()) {
      throw InputError(row.where, fmt::format("{}: row {} has the length {}, but the first has {}", subject_,
                                              rows_.size(), rows_.back().size(), rows_.front().size()));
    }
  }
  if (const std::string cause = objection ? objection(rows_) : ""; !cause.empty()) {
    throw InputError(where_, subject_ + ": " + cause);
  }
}

const std::vector<Vector>& Rows::of_length(std::size_t length) const {
  if (rows_.front().size() != length) {
    throw InputError(where_, fmt::format("{}: its rows have the length {}, but n is {}, the number of free variables",
                                         subject_, rows_.front().size(), length));
  }
  return rows_;
}

std::string Rows::canonical() const {
  std::string text;
  for (const Vector& row : rows_) text += fmt::format("({})", fmt::join(row, ","));
  return text;
}

}  // namespace sonde
