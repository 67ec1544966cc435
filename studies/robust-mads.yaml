about: >
  The experiment of the RobustMADS thesis (section 4.3): how robust the answers of MADS are with and without smoothing, on
  the Moré–Wild problems under its two families of noise.
problems:
  - suite: more-wild
    noise:
      - {type: stochastic, variance: [0.01, 0.2, 1]}
      - {type: deterministic, amplitude: [0.001, 0.1]}
algorithms:
  mads:  # robust_mads without its smoothing
    mads: {search: [speculative], opportunistic: false, mesh: isotropic}
  robust:
    robust_mads: {variance: {sweep: [0.01, 0.1, 0.2, auto]}}
budget: 100 * (n + 1)
seeds: 1-10
robustness: {radii: [0.1, 0.2], points: 1000}
