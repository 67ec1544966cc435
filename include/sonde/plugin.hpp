#pragma once

// The one header of a plugin: steps, analyzers and problems, and the Registration that makes each known.

#include <algorithm>
#include <cmath>

#include <sonde/core/step.hpp>
#include <sonde/plugin_stamp.hpp>
