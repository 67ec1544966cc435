#pragma once

#include "algorithms/direct/simplex.hpp"

namespace sonde {

/// This simplex makes the moves of Nelder and Mead (1965), with the tie rules of Lagarias, Reeds, Wright and Wright
/// (1998).
class MovingSimplex {
 public:
  MovingSimplex() = default;

  /// The vertices must come best first. The coefficients are read from the step's parameters.
  MovingSimplex(const Context& context, Simplex vertices);

  const Simplex& vertices() const { return vertices_; }
  const Vertex& best() const { return vertices_.front(); }
  const Vertex& worst() const { return vertices_.back(); }

  /// Reflects, expands or contracts, in O(n). Returns false if no point is accepted, so that a shrink is due.
  bool move(Context& context);

  void shrink(Context& context);
  void replace_worst(Vertex vertex);

 private:
  /// These are the points that a move may try, in the order of how often it needs them.
  enum Trial : std::size_t { reflection, inside_contraction, expansion, outside_contraction };

  struct Coefficients {
    double reflection;
    double expansion;
    double contraction;
    double shrink;
  };

  static Coefficients coefficients_for(const Context& context);
  Vector centroid() const;
  Vector perturbed(Context& context, Vector centroid) const;
  void sum_vertices();

  Coefficients coefficients_{};
  Simplex vertices_;
  Vector sum_;  ///< The sum of the vertices gives the centroid in O(n).
  std::size_t updates_of_sum_ = 0;
};

}  // namespace sonde
