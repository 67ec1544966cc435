#pragma once

#include "framework/core/plan/registry.hpp"
#include "framework/study/file/input_file.hpp"

namespace sonde {

/// A copy of the registry with what the map's `plugins` and `recipes` add. Their files join `inputs`.
std::shared_ptr<const Registry> extended_registry(const Tree& map, const Registry& registry,
                                                  std::vector<InputFile>& inputs);

}  // namespace sonde
