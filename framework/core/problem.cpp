#include "sonde/core/problem.hpp"

#include <fmt/format.h>

#include "sonde/core/digest.hpp"

namespace sonde {

void Problem::add_variable(Variable variable, double start_value) {
  if (variable.name.empty()) variable.name = fmt::format("x{}", dimension() + 1);
  if (variable.scale == 0) variable.scale = default_scale(variable.lower, variable.upper, start_value);
  variables.add(variable);
  start.push_back(start_value);
}

std::string Problem::fingerprint() const {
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
  if (surrogate) text += surrogate->fingerprint();
  if (noise) text += noise->label + noise->type.plugin;
  if (noise_free) text += noise_free->fingerprint();
  return digest(text).hex();
}

}  // namespace sonde
