#pragma once

#include <sonde/core/problem.hpp>

namespace sonde::literature {

/// G2, as Audet, Dennis and Le Digabel (2008) use it.
Problem g2(std::size_t n);

/// From Audet and Dennis (2009), each from a feasible or an infeasible start.
Problem crescent(std::size_t n, bool feasible_start);
Problem disk(std::size_t n, bool feasible_start);

}  // namespace sonde::literature
