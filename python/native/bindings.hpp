#pragma once

#include "framework/core/plan/registry.hpp"
#include "python/native/crossing.hpp"

// Each function binds one part of the engine. python/sonde/_core.pyi declares what they make.
namespace sonde::python {

void bind_context(nb::module_& module);
void bind_entries(nb::module_& module);
void bind_functions(nb::module_& module);
void bind_studies(nb::module_& module);

/// Gives the built-in registry, with the steps and suites that these declarations describe.
Registry registry_with(const nb::list& declarations);

}  // namespace sonde::python
