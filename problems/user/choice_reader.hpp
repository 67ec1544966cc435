#pragma once

#include <sonde/base/tree.hpp>
#include <sonde/problem/problem.hpp>

namespace sonde {

/// Reads an item of `variables` that has the key `values`, and adds it to the problem.
void add_listed_variable(Problem& problem, const std::string& name, const Tree& item);

/// Reads a value of that variable, which is a word or a number. Throws an InputError unless the variable can take it.
double read_allowed_value(const Tree& written, const Variables& variables, std::size_t i);

}  // namespace sonde
