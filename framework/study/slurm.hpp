#pragma once

#include <string>
#include <vector>

namespace sonde::slurm {

/// Sends a script with sbatch, and returns the job's id. Throws an InputError with Slurm's words if it refuses.
std::string submit(const std::vector<std::string>& options, const std::string& script);

/// Those of the user's jobs among these that wait or run.
std::vector<std::string> unfinished(const std::vector<std::string>& jobs);

}  // namespace sonde::slurm
