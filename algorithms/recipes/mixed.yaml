about: >-
  What `auto` does if some variables are discrete. It sweeps along each variable, and then runs a portfolio in which one branch
  gives the continuous variables to a solver of their own.
example: "mixed: {solver: model_descent}"
expects_idle_steps: true
parameters:
  solver: {default: trust_region, about: The steps that optimize the continuous variables.}
  cma_es: {default: "evaluations > (2 * discrete > n ? 15 : 100) * n", about: "The condition on which CMA-ES takes turns with the portfolio. It pays early where most variables are discrete."}
pipeline:
  - once: [when: {if: 2 * n > slots, steps: [limit: {evaluations: 3 * n, steps: [  # Fewer variables would leave slots idle.
      portfolio: [parabolic_sweep: {initial_step: 2.5}, when: {if: slots > 1, steps: axis_search}, when: {if: slots > 1 && n <= 40, steps: trust_region}]]}]}]
  - portfolio:
      - parabolic_sweep
      - when: {if: discrete < n, steps: [continuous_variables, subspace: {state: keep, budget: 1, steps: $solver}]}
      - discrete_poll:
          steps:
            - continuous_variables
            - subspace: {state: keep, budget: 1, steps: [when: {if: constraints > 0, steps: [sqp]}, when: {if: constraints == 0, steps: [trust_region]}]}
      - axis_search
      - when: {if: n <= 40, steps: [trust_region]}
      - mads
      - restart: [parabolic_sweep: {min_step: 0.05}]
      - when: {if: slots > 1, steps: [uniform: {points: 2 * slots}]}  # It fills the rounds once the others propose known points.
  - when: {if: $cma_es, steps: [limit: {evaluations: "max(n + 1, slots)", steps: [restart: [cma_es: {min_step: 1e-5}]]}]}
