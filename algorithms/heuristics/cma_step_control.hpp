#pragma once

#include <algorithm>

#include <sonde/core/numbers.hpp>

#include "algorithms/heuristics/cma_rates.hpp"

namespace sonde {

/// The two ways in which CMA-ES changes its step after a generation.
class CmaStepControl {
 public:
  struct Change {
    double factor = 1;
    bool is_steady = true;  ///< False while the step grows fast, when a move says little about the shape.
  };

  explicit CmaStepControl(std::size_t dimension = 0) : path_(dimension) {}

  /// By the length of the path of the mean's moves, taken before shaping.
  Change by_path(const arma::vec& move, const CmaRates& rates) {
    const double rate = rates.step_path;
    path_ = (1 - rate) * path_ + std::sqrt(rate * (2 - rate) * rates.selected) * move;
    path_variance_ += rate * (2 - rate) * (1 - path_variance_);
    const double length = arma::norm(path_) / rates.normal_length;
    const double expected = std::sqrt(path_variance_);
    return {std::exp(std::min(1.0, rate / rates.step_damping * (length - expected))),
            length < expected * (1.4 + 2 / real(path_.n_elem + 1))};
  }

  /// By the ranks of the first two samples, which lie ahead of and behind the last move (Akimoto and Hansen 2016).
  Change by_two_points(const arma::uvec& ranks) {
    lead_ += 0.3 * ((real(ranks[1]) - real(ranks[0])) / real(ranks.n_elem - 1) - lead_);
    return {std::exp(lead_ / std::sqrt(real(path_.n_elem))), lead_ < 0.5};
  }

 private:
  arma::vec path_;
  double path_variance_ = 0;  ///< What it has gathered since it was 0, under random selection.
  double lead_ = 0;
};

}  // namespace sonde
