#pragma once

#include <vector>

#include "framework/core/plan/registry.hpp"

namespace sonde {

/// The `problems` of a study: for each suite by noise, dimension, function and instance. No two may share an id.
/// That of a user's own problem is its `name`, or else the given one.
std::vector<Problem> read_problems(const Tree& list, const Registry& registry, const std::string& default_name = {});

/// At least so many problems are in the list. It makes none, and throws an InputError for an entry that is too large.
double count_problems(const Tree& list, const Registry& registry);

/// Those that an entry of `problems` may have.
std::vector<std::string> keys_of(const Suite& suite);
std::vector<std::string> keys_of(const ProblemKind& kind);

/// A member of a suite, from an id such as "bbob/f8/i1/n10" or "more-wild/f7+relative=0.01".
Problem problem_by_id(const std::string& id, const Registry& registry, const Location& where = {});

}  // namespace sonde
