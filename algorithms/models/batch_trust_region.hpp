#pragma once

#include <memory>

#include <sonde/step/step_type.hpp>

namespace sonde {

/// This makes the form of `trust_region` that has several slots.
std::unique_ptr<Step> make_batch_trust_region();

}  // namespace sonde
