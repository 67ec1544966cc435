#include <cmath>

#include <sonde/sonde.hpp>

int main() {
  const auto parabola = [](const std::vector<double>& x) { return (x[0] - 1) * (x[0] - 1); };
  return std::abs(sonde::minimize(parabola, {.start = {3}}).x[0] - 1) < 1e-4 ? 0 : 1;
}
