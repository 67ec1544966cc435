#pragma once

#include <sonde/step/step.hpp>

#include "python/native/crossing.hpp"

namespace sonde::python {

/// Makes a step whose iterations are the calls of an object that `start` returns.
std::unique_ptr<Step> make_python_step(Shared start);

/// Throws the exception of a step or a suite as the engine's own: a refusal, an interruption, or an error
/// whose message has the traceback.
[[noreturn]] void throw_for_engine(nb::python_error& error);

}  // namespace sonde::python
