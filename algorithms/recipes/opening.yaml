about: >-
  The first part of `auto`. It runs once the methods that gain too late to survive in a portfolio, and diagnoses the objective.
  Each parameter is the condition on which one part runs.
example: "[opening, mads]"
expects_idle_steps: true
parameters:
  measure_noise: {default: noisy == 0, about: It publishes the `noise` that the solvers read.}
  sqp: {default: constraints > 0 && n <= 50, about: "First. It may gain nothing until its points become feasible."}
  constrained_descent: {default: constraints > 0, about: "Next, until it has converged."}
  barrier: {default: 0, about: "Next `mads`, which models the constraints and can follow them."}
  diagnose: {default: 1, about: The tests for an additive and for a rugged objective.}
  smoothed_descent: {default: rugged && additive == 0, about: After the diagnosis.}
  axis_search: {default: additive, about: "After the diagnosis, if the objective is also rugged."}
pipeline:
  - when: {if: $measure_noise, steps: [measure_noise: {points: "evaluations < 5 * n ? 3 : 7", negligible: "evaluations < 5 ? 1e-5 : 0"}]}
  - once:
      - when: {if: $sqp, steps: [limit: {evaluations: 30 * (n + 1) * sqrt(slots), steps: [when: {if: stagnation < 15 * (n + 1) * sqrt(slots), steps: [
          sqp: {min_step: 1e-5, noise: "noise > 0 ? min(noise, relative_noise * abs(incumbent)) : 0"}]}]}]}
      - when: {if: $constrained_descent, steps: [limit: {evaluations: 50 * (n + 1), steps: [constrained_descent: {min_step: 1e-5, noise: noise}]}]}
      - when: {if: $barrier, steps: [limit: {evaluations: 0.6 * budget, steps: [
          mads: {min_frame: 1e-6, search: [constraint_search: {at_once: "min(slots, 4)"}]}]}]}
  - when:
      if: $diagnose
      steps:
        - once:
            - diagnose: {noise: noise}
            - when: {if: $axis_search && rugged, steps: [limit: {evaluations: 0.9 * (budget - evaluations) + 1, steps: [axis_search]}]}
            - when: {if: $smoothed_descent, steps: [limit: {evaluations: 0.7 * (budget - evaluations) + 1,
                steps: [smoothed_descent: {horizon: "min(0.7 * (budget - evaluations) + 1, 100 * n)"}]}]}
