#pragma once

#include <filesystem>
#include <fstream>
#include <unordered_map>

#include "framework/core/base/digest.hpp"
#include "framework/core/problem/point_labels.hpp"
#include "framework/core/run/run.hpp"

namespace sonde::cli {

/// Shows each new answer of `solve` as it comes, and keeps the files that a NOMAD parameter file asks for up to date.
class SolveLog {
 public:
  SolveLog(const Problem& problem, std::uint64_t seed);

  void operator()(const Evaluation& evaluation);
  void operator()(const TraceRow& answer, std::span<const double> x, std::string_view step);

  /// Returns the outputs at a point that has been evaluated, if the user has named them. Otherwise it is empty.
  Vector named_outputs_at(const Vector& x) const;

 private:
  /// Opens a file for writing. The stream stays closed if the path is empty.
  std::ofstream open_output(std::filesystem::path path) const;

  std::string solution_file_;
  bool writes_infeasible_solution_;
  bool adds_seed_to_file_names_;
  std::uint64_t seed_;
  std::ofstream history_;
  PointLabels labels_;
  bool maximizes_;
  bool has_named_outputs_;
  std::size_t confirmations_ = 0;
  std::unordered_map<Digest, Vector, Digest::Hash> outputs_;
  bool has_header_ = false;
};

}  // namespace sonde::cli
