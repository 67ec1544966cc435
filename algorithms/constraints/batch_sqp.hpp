#pragma once

#include <memory>

#include <sonde/step/step_type.hpp>

namespace sonde {

/// This makes the form of `sqp` that has several slots.
std::unique_ptr<Step> make_batch_sqp();

}  // namespace sonde
