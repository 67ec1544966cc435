about: For a problem of which nothing is known. It checks the scales and the noise, and looks for structure that makes the problem small.
  A portfolio then follows the solver that gains most. Each parameter but the last is the condition on which one part runs.
example: "auto: {nelder_mead: 0}"
parameters:
  repair: {default: 1, about: "A point that breaks a known constraint moves to one that does not."}
  scales: {default: 1, about: "`learn_scales` mends the units that a huge bound or a tiny start has spoilt."}
  structure: {default: n >= 100 && noisy == 0, about: "`reduce` runs the other parts, in fewer variables where it can."}
  measure_noise: {default: noisy == 0 && ((constraints == 0 && (slots == 1 || n > 12 || evaluations > 2 * n)) || n > 50 || stagnation > 3 * (n + 1)), about: The solvers size their steps by the noise.}
  sqp: {default: n <= 50 && noisy == 0 && (constraints > 0 || relative_noise > 1e-5), about: "First alone, and then as a branch."}
  constrained_descent: {default: constraints > 0 && noisy == 0, about: "Next alone, and then as a branch."}
  barrier: {default: "constraints > 0 && n <= 50 && (noisy || incumbent > 1e308)", about: "Next `mads` alone, under fresh noise or while no point has an objective."}
  diagnose: {default: n > 12 || evaluations > 25 * (n + 1), about: "In few variables it waits, since it costs as much as a descent."}
  smoothed_descent: {default: rugged && additive == 0 && constraints == 0, about: After the diagnosis.}
  axis_search: {default: additive, about: "A branch. On a rugged function it also runs alone after the diagnosis."}
  parabolic_sweep: {default: evaluations > 2 * n && curved.rank >= n / 12, about: "A branch. It waits for the first line search, and would mislead in few directions."}
  model_descent: {default: noisy == 0, about: A branch. Fresh noise would drown its differences.}
  subspace: {default: n > 12, about: "After each line search, a few evaluations in the span of the recent moves."}
  trust_region: {default: n <= 40, about: A branch.}
  nelder_mead: {default: n <= 20, about: A branch.}
  restart: {default: 1, about: Branches that descend from random points.}
  mads: {default: 1, about: "A branch, whose polls grow dense."}
  cma_es: {default: "evaluations > (noisy ? 0.4 * budget : 100 * (n + 1))", about: It takes turns with the portfolio. Under fresh noise it replaces it.}
  solver: {about: "The steps that optimize all variables, or those that `reduce` finds.", default: [
    opening: {measure_noise: $measure_noise, sqp: $sqp, constrained_descent: $constrained_descent, barrier: $barrier, diagnose: $diagnose,
      smoothed_descent: $smoothed_descent, axis_search: $axis_search},
    when: {if: ($cma_es && noisy) == 0, steps: [descents: {sqp: $sqp, constrained_descent: $constrained_descent, parabolic_sweep: $parabolic_sweep, mads: $mads, noise: noise,
      model_descent: $model_descent, subspace: $subspace, trust_region: $trust_region, nelder_mead: $nelder_mead, axis_search: $axis_search, restart: $restart}]},
    when: {if: $cma_es, steps: [limit: {evaluations: "slots > 1 ? 24 * slots : n + 1", steps: ipop_cma_es}]}]}
expects_idle_steps: true
pipeline:
  - dispatch: {repair: $repair, scales: $scales, structure: $structure, model_descent: $model_descent, solver: $solver}
