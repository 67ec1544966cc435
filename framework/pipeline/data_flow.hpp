#pragma once

#include <string>

#include "framework/core/plan/plan.hpp"
#include "framework/core/plan/registry.hpp"

namespace sonde {

/// Fills in each step's sources: for each kind of value that it reads, the nearest earlier step that publishes one,
/// or the step named by `from`. Throws an InputError for a missing input or one of the wrong kind.
void connect_data_flow(Plan& plan, const Registry& registry);

/// The steps of a plan, what contains them and what they pass on, as a Graphviz digraph.
std::string data_flow_dot(const Plan& plan, const std::string& title);

}  // namespace sonde
