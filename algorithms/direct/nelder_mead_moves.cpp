#include "algorithms/direct/nelder_mead_moves.hpp"

#include <algorithm>
#include <cassert>
#include <numbers>

namespace sonde {

MovingSimplex::MovingSimplex(const Context& context, Simplex vertices)
    : coefficients_(coefficients_for(context)), vertices_(std::move(vertices)) {
  assert(vertices_.size() == context.dimension() + 1);
  sum_vertices();
}

MovingSimplex::Coefficients MovingSimplex::coefficients_for(const Context& context) {
  // These are the coefficients of Gao and Han (2012). At n = 2 they are the standard ones.
  const double n = context.word("coefficients") == "standard" ? 2 : std::max(2.0, real(context.dimension()));
  Coefficients chosen{1, 1 + 2 / n, 0.75 - 0.5 / n, 1 - 1 / n};
  if (context.word("coefficients") == "chebyshev") {
    // After Mehta (2020), they are Chebyshev nodes near the middle of [0, 2], which close in as n grows.
    const double nodes = 2 * (9 + std::floor((n - 1) / 5));
    const auto node = [&](double offset) { return 1 + std::cos((nodes + offset) * std::numbers::pi / (2 * nodes)); };
    chosen = {node(-1), node(-3), node(5), node(3)};
  }
  if (context.given("reflection")) chosen.reflection = context.number("reflection");
  if (context.given("expansion")) chosen.expansion = context.number("expansion");
  if (context.given("contraction")) chosen.contraction = context.number("contraction");
  if (context.given("shrink") && context.word("shrink").empty()) chosen.shrink = context.number("shrink");
  assert(chosen.reflection > 0 && chosen.expansion > 1);
  assert(chosen.contraction > 0 && chosen.contraction < 1 && chosen.shrink > 0 && chosen.shrink < 1);
  return chosen;
}

bool MovingSimplex::move(Context& context) {
  const Vector centre = centroid();
  const Vector outward_centre = perturbed(context, centre);
  const auto place_of = [&](Trial trial) {
    const double inward = trial == inside_contraction ? -1 : 1;
    if (trial == reflection) return along_line(outward_centre, worst().x, -coefficients_.reflection);
    if (trial == expansion) return along_line(outward_centre, worst().x, -coefficients_.expansion);
    return along_line(centre, worst().x, -inward * coefficients_.contraction);
  };
  // Spare slots evaluate the trials that may be needed next.
  std::vector<Vector> places;
  for (const Trial trial : {reflection, inside_contraction, expansion, outside_contraction}) {
    if (places.size() < context.slots()) places.push_back(clipped(context.variables(), place_of(trial)));
  }
  const std::vector<Point> ahead = context.evaluate_batch(places);
  const auto vertex_of = [&](Trial trial) {
    return trial < ahead.size() ? Vertex{std::move(places[trial]), ahead[trial]}
                                : evaluate_vertex(context, place_of(trial));
  };

  Vertex reflected = vertex_of(reflection);
  if (reflected.better_than(best())) {
    Vertex expanded = vertex_of(expansion);
    replace_worst(std::move(expanded.better_than(reflected) ? expanded : reflected));
  } else if (reflected.better_than(vertices_[vertices_.size() - 2])) {
    replace_worst(std::move(reflected));
  } else {
    const bool outside = reflected.better_than(worst());
    Vertex contracted = vertex_of(outside ? outside_contraction : inside_contraction);
    const bool accepted = outside ? !reflected.better_than(contracted) : contracted.better_than(worst());
    if (!accepted && context.word("shrink") != "never") return false;
    replace_worst(std::move(contracted));
  }
  return true;
}

void MovingSimplex::shrink(Context& context) {
  vertices_ = scaled_about_best(context, vertices_, coefficients_.shrink);
  sum_vertices();
}

void MovingSimplex::replace_worst(Vertex vertex) {
  for (std::size_t i = 0; i < sum_.size(); ++i) sum_[i] += vertex.x[i] - worst().x[i];
  vertices_.pop_back();
  const auto place = std::ranges::upper_bound(vertices_, vertex, &Vertex::better_than);
  vertices_.insert(place, std::move(vertex));
  if (++updates_of_sum_ >= vertices_.size()) sum_vertices();  // A fresh sum clears the rounding errors.
}

Vector MovingSimplex::centroid() const {
  Vector centre = move_between(worst().x, sum_);
  for (double& coordinate : centre) coordinate /= real(centre.size());
  return centre;
}

/// Moves the centroid in a random direction, which helps in many variables (Fajfar, Bűrmen and Puhan 2019).
Vector MovingSimplex::perturbed(Context& context, Vector centroid) const {
  const double share = context.number("perturbation");
  if (share == 0) return centroid;
  const Variables& variables = context.variables();
  Vector edge = move_between(best().x, worst().x);
  for (std::size_t i = 0; i < edge.size(); ++i) edge[i] /= variables.scale()[i];
  return displaced(variables, std::move(centroid), context.random().unit_vector(edge.size()), share * norm(edge));
}

void MovingSimplex::sum_vertices() {
  sum_.assign(best().x.size(), 0);
  for (const Vertex& vertex : vertices_) {
    for (std::size_t i = 0; i < sum_.size(); ++i) sum_[i] += vertex.x[i];
  }
  updates_of_sum_ = 0;
}

}  // namespace sonde
