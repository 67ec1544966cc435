#include <fmt/format.h>

#include <sonde/problem/problem.hpp>

#include "framework/core/base/digest.hpp"
#include "framework/core/problem/simulator.hpp"

namespace sonde {

void Problem::add_variable(Variable variable, double start_value) {
  if (variable.name.empty()) variable.name = fmt::format("x{}", dimension() + 1);
  if (variable.scale == 0) variable.scale = default_scale(variable.lower, variable.upper, start_value);
  variables.add(variable);
  start.push_back(start_value);
}

std::string Problem::fingerprint() const {
  std::string identities;
  for (const Problem* part : {this, surrogate.get()}) {
    if (part != nullptr && part->simulation && !part->simulation->former_identity.empty())
      identities += part->simulation->identity;
  }
  return identities.empty() ? former_fingerprint() : digest(former_fingerprint() + identities).hex();
}

std::string Problem::former_fingerprint() const {
  std::string text = fmt::format("{}\n{}\n{}\n", id, definition, constraints);
  for (const std::string& name : variables.names()) text += name + '\n';
  for (const Vector* values :
       {&variables.lower(), &variables.upper(), &variables.granularity(), &variables.scale(), &start}) {
    text += digest(*values).hex();
  }
  text += fmt::format("{} {} {} {} {}", noisy, maximize, stop.canonical(), fmt::join(logarithmic, ","),
                      other_starts.size());
  for (std::size_t j = 0; j < constraints; ++j) text += is_hard(j) ? 'h' : 's';
  for (const Vector& other : other_starts) text += digest(other).hex();
  if (surrogate) text += surrogate->former_fingerprint();
  if (noise) text += noise->label + noise->type.plugin;
  if (noise_free) text += noise_free->former_fingerprint();
  if (!evaluates_start) text += "no start";
  if (tolerance > 0) text += fmt::format("tolerance {}", tolerance);
  if (!equalities.empty()) text += fmt::format("equalities {} {}", fmt::join(equalities, ","), equality_tolerance);
  if (responses > 0) text += fmt::format("responses {} {}", has_objective, fmt::join(output_names, ","));
  for (std::size_t i = 0; i < dimension(); ++i) {
    if (const Distribution* distribution = variables.distribution(i))
      text += fmt::format("{}~{}", i, distribution->text);
  }
  for (const auto& [first, second, value] : variables.correlations())
    text += fmt::format("({} {} {})", first, second, value);
  if (slots > 1 && !simulation) text += fmt::format("slots {}", slots);
  for (std::size_t i = 0; i < dimension(); ++i) {
    if (const Choices* choices = variables.choices(i))
      text += fmt::format("{}:{}{}", i, fmt::join(choices->numbers, "\t"), fmt::join(choices->words, "\t"));
  }
  if (earlier) {
    text += fmt::format("earlier {}", starts_from_earlier);
    for (const auto& [x, values] : *earlier) text += digest(x).hex() + digest(values).hex();
  }
  return digest(text).hex();
}

}  // namespace sonde
