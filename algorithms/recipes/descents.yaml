about: The portfolio of `auto`. Each parameter is the condition on which one branch takes part.
example: "descents: {restart: 0}"
expects_idle_steps: true
parameters:
  sqp: {default: constraints > 0 && n <= 50, about: It models the constraints.}
  constrained_descent: {default: constraints > 0, about: It follows the constraints in many variables.}
  parabolic_sweep: {default: evaluations > 2 * n, about: Its curvatures precondition the descent.}
  model_descent: {default: noisy == 0, about: Noise would drown its differences.}
  subspace: {default: n > 12, about: "After each line search, a few evaluations in the span of the recent moves."}
  trust_region: {default: n <= 40, about: Its own time grows with the square of n.}
  nelder_mead: {default: n <= 20, about: It helps at kinks.}
  axis_search: {default: 0, about: It suits a sum of functions of one variable each.}
  restart: {default: 1, about: Branches that descend from random points.}
  mads: {default: 1, about: Its polls grow dense.}
  noise: {default: 0, about: "Not a condition, but the noise that the solvers allow for."}
pipeline:
  - portfolio:
      first: "slots > 1 && $trust_region ? 3 : 1"  # Of all branches, `trust_region` makes the most of a round.
      branches:
        - when: {if: $parabolic_sweep, steps: [parabolic_sweep]}
        - when: {if: $model_descent, steps: [model_descent: {noise: $noise}, when: {if: $subspace, steps: [recent_moves, subspace: {dimension: 3, budget: "min(15, ceil(n / 4))", steps: [parabolic_sweep: {initial_step: frame / 3}]}]}]}
        - when: {if: $trust_region, steps: [trust_region: {noise: $noise}]}
        - when: {if: $nelder_mead, steps: [nelder_mead]}
        - when: {if: $axis_search, steps: [limit: {evaluations: 8 * n, steps: [axis_search]}]}
        - when: {if: $restart && $model_descent, steps: [restart: [model_descent: {min_step: 1e-6, noise: $noise}]]}
        - when: {if: $restart && $trust_region, steps: [restart: [trust_region: {min_step: 1e-2}]]}
        - when: {if: $mads, steps: [mads]}
        - when: {if: $constrained_descent, steps: [constrained_descent: {noise: $noise}]}
        - when: {if: $sqp, steps: [restart: {start: best, steps: [sqp: {min_step: 1e-8, noise: $noise}]}]}
        - when: {if: $sqp && $restart && constraints > 0, steps: [restart: [sqp: {min_step: 1e-3, noise: $noise}]]}
