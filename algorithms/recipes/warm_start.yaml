about: >-
  What `auto` does first if it has earlier results. It goes to the minimum of a quadratic model through the nearest ones, for as long
  as that gains.
example: "[warm_start, mads]"
expects_idle_steps: true
pipeline:
  - when:
      if: n <= 50
      steps: [once: [limit: {evaluations: 2 * (n + 1), steps: [when: {if: stagnation < 3, steps: [quadratic_search: {within: inf, reach: 10}]}]}]]
