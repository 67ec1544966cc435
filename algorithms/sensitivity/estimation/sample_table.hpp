#pragma once

#include <armadillo>

#include <sonde/core/step.hpp>

#include "algorithms/sensitivity/estimation/outputs.hpp"

namespace sonde {

/// Declines with fewer rows.
void require_rows(std::size_t rows, std::size_t least);

/// A sample as a table, with a row for each point.
struct SampleTable {
  /// Declines with too few rows, and throws NoVariation for a constant output.
  SampleTable(const Sample& sample, std::size_t least_rows);
  SampleTable(arma::mat inputs, arma::vec outputs, std::size_t least_rows);

  arma::mat x;
  arma::vec y;          ///< Centred, and of length 1. Rows whose output failed are left out.
  double unit = 1;      ///< What y was divided by.
  double rounding = 0;  ///< How much of y's length may be rounding.
};

/// From 1; ties share their average rank.
arma::vec ranks_of(const arma::vec& values);

/// Centred and of length 1; zero for a constant.
arma::vec standardized(arma::vec values);

inline Vector to_vector(const arma::vec& values) { return {values.begin(), values.end()}; }

}  // namespace sonde
