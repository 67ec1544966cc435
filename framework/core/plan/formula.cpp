#include "framework/core/plan/formula.hpp"

#include <fmt/core.h>

#include <array>

namespace sonde {
namespace {

/// Those from `of_evaluations` on are not known before a run.
enum QuantityIndex : std::size_t { of_n, of_budget, of_evaluations, of_frame, of_additive, of_rugged };

constexpr std::array quantity_names{"n",      "budget",     "evaluations", "frame",       "additive",
                                    "rugged", "stagnation", "restarts",    "constraints", "noisy"};

std::array<double, quantity_names.size()> in_order(const Quantities& q) {
  const auto truth = [](bool holds) { return holds ? 1.0 : 0.0; };
  return {
      q.n,          q.budget,   q.evaluations, q.frame,       truth(q.diagnosis.additive), truth(q.diagnosis.rugged),
      q.stagnation, q.restarts, q.constraints, truth(q.noisy)};
}

}  // namespace

Formula::Formula(std::string text, Range range, Location where, std::string subject)
    : text_(std::move(text)), range_(range), where_(std::move(where)), subject_(std::move(subject)) {
  if (const auto number = parse_real(text_)) {
    constant_ = checked(*number, nullptr);
    return;
  }
  Expression compiled = compile();
  uses_frame_ = compiled.uses(of_frame);
  uses_diagnosis_ = compiled.uses(of_additive) || compiled.uses(of_rugged);
  for (std::size_t i = of_evaluations; i < quantity_names.size(); ++i) varies_ = varies_ || compiled.uses(i);
  if (!varies_ && !compiled.uses(of_n) && !compiled.uses(of_budget)) {
    constant_ = checked(compiled(in_order({})), nullptr);
  }
}

Expression Formula::compile() const {
  return {text_, {quantity_names.begin(), quantity_names.end()}, where_, subject_};
}

double Formula::value(Expression& compiled, const Quantities& quantities) const {
  return checked(compiled(in_order(quantities)), &quantities);
}

double Formula::value(const Quantities& quantities) const {
  if (constant_) return *constant_;
  Expression compiled = compile();
  return value(compiled, quantities);
}

double Formula::checked(double value, const Quantities* quantities) const {
  const double used = range_.whole ? round_nearest(value) : value;
  if (range_.contains(used)) return used;
  std::string found = "found " + quote(text_);
  if (quantities != nullptr) {
    found = fmt::format("{} is {} for n = {}", quote(text_), value, quantities->n);
    if (varies_) found += fmt::format(" after {} evaluations", quantities->evaluations);
  }
  throw InputError(where_, fmt::format("{}: expected {}, but {}", subject_, range_.text(), found));
}

std::string Formula::canonical() const { return constant_ ? fmt::format("{}", *constant_) : without_blanks(text_); }

}  // namespace sonde
