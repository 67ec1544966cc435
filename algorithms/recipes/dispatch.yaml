about: >-
  The outer part of `auto`. It keeps to known constraints, uses earlier results, mends the scales, and gives a solver the variables
  that suit it: all, those that `reduce` finds, or the continuous ones.
example: "dispatch: {solver: mads}"
expects_idle_steps: true
parameters:
  solver: {default: model_descent, about: The steps that optimize those variables.}
  repair: {default: 1, about: The condition on which that wrapper moves points.}
  warm_start: {default: earlier > 2 * n, about: The condition on which it begins with that recipe.}
  scales: {default: 1, about: "The condition on which `learn_scales` mends the units."}
  structure: {default: n >= 100 && noisy == 0, about: "The condition on which `reduce` runs the solver."}
  mixed: {default: discrete > 0 && noisy == 0, about: "The condition on which `mixed` runs it instead, or a `discrete_poll` joins `reduce`."}
  model_descent: {default: 1, about: "The condition on which `reduce` may use that solver."}
pipeline:
  - repair:
      iterations: "$repair ? 50 : 0"
      steps:
        - when: {if: $warm_start, steps: warm_start}
        - learn_scales:
            ratio: "$scales ? 300 : 1e300"
            steps:
              - when: {if: $structure == 0 && $mixed == 0, steps: $solver}
              - when: {if: $structure, steps: [reduce: {solver: $solver, model_descent: $model_descent}, when: {if: $mixed, steps: discrete_poll}]}
              - when: {if: $structure == 0 && $mixed, steps: [mixed: {solver: $solver}]}
