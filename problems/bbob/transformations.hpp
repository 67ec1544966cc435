#pragma once

#include "problems/bbob/elementary.hpp"
#include "problems/bbob/loops.hpp"

// The building blocks of the formulas. Those that take a Vector by value reuse its storage.
namespace sonde::bbob {

using Coordinates = std::span<const double>;

Vector minus(Coordinates x, const Vector& shift);
Vector times(const Vector& diagonal, Vector v);
Vector times(double factor, Vector v);
Vector plus(Vector v, double offset);

/// T_osz: a smooth ripple in the logarithm.
double oscillate(double value);
Vector oscillate(Vector v);

/// T_asy: stretches positive coordinates, each as strongly as its entry of `strengths`, the papers' β i / (n - 1).
Vector skew(Vector v, const Vector& strengths);

/// The squared distance to [-5, 5]^n.
double penalty(Coordinates x);

double squares(Coordinates z);
double weighted_squares(const Vector& weights, const Vector& z);

/// 10 (n - the sum of cos 2πz).
double cosine_ripple(const Vector& z);
double rastrigin_sum(const Vector& z);

inline double rosenbrock_term(const Vector& z, std::size_t i) {
  return 100 * square(square(z[i]) - z[i + 1]) + square(z[i] - 1);
}

/// Halves go up, also below zero.
inline double round_half_up(double value) { return std::floor(value + 0.5); }

}  // namespace sonde::bbob
