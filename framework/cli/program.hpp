#pragma once

#include "framework/cli/commands.hpp"

namespace sonde::cli {

/// Runs a command line, and prints any error. A cluster's jobs call the program by `path`, or else as this process was.
Exit execute(int argc, char** argv, const std::function<Registry()>& registry = Registry::linked,
             const std::string& path = {});

}  // namespace sonde::cli
