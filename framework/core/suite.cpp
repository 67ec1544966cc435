#include "sonde/core/suite.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sonde {

Problem Suite::problem(const SuiteMember& member) const {
  Problem made = make(member);
  made.id = name + '/' + (numbered ? fmt::format("f{}", member.function) : functions.at(member.function - 1));
  if (has_instances) made.id += fmt::format("/i{}", member.instance);
  if (least_dimension > 0) made.id += fmt::format("/n{}", member.dimension);
  made.group = made.group.empty() ? name : name + ", " + made.group;
  made.definition += fmt::format("revision {}", revision);
  return made;
}

SuiteMember Suite::example_member() const {
  return {1, has_instances ? 1U : 0U,
          least_dimension == 0 ? 0 : std::clamp<std::size_t>(20, least_dimension, greatest_dimension)};
}

}  // namespace sonde
