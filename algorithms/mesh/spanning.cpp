#include "algorithms/mesh/spanning.hpp"

#include <algorithm>

namespace sonde {

bool Span::extend(Vector v, double least_share) {
  normalize(v);
  for (const Vector& known : basis_) add_multiple(v, -dot(known, v), known);
  if (!(norm(v) > least_share)) return false;
  normalize(v);
  basis_.push_back(std::move(v));
  return true;
}

// They do if they span, and some combination with weights of at least 1 vanishes (Davis 1954). Coordinate descent seeks
// it. If there is none, what remains points into a half-space that holds every direction.
bool spans_positively(std::vector<Vector> directions) {
  Span span;
  Vector rest(directions.front().size());
  for (Vector& direction : directions) {
    normalize(direction);
    span.extend(direction);
    add_multiple(rest, 1, direction);
  }
  if (span.rank() < rest.size()) return false;
  Vector extra_weights(directions.size());
  for (int sweep = 0; sweep < 100'000 && norm(rest) > 1e-9; ++sweep) {
    const double slack = -1e-9 * norm(rest);
    if (std::ranges::all_of(directions, [&](const Vector& d) { return dot(d, rest) >= slack; })) return false;
    for (std::size_t k = 0; k < directions.size(); ++k) {
      const double change = std::max(-extra_weights[k], -dot(directions[k], rest));
      extra_weights[k] += change;
      add_multiple(rest, change, directions[k]);
    }
  }
  return true;
}

}  // namespace sonde
