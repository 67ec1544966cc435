about: PCA-MADS thesis, section 5.5.2. The budget of one subproblem.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320]}
algorithms:
  constant:
    pca_mads:
      search_budget: {sweep: [ceil(budget / 10), ceil(budget / 20), n, 2 * n]}
      max_frame: inf
  increasing:
    pca_mads: {search_budget: ceil((1 + 5 * evaluations / budget) * n / 2), max_frame: inf}
  decreasing:
    pca_mads: {search_budget: ceil((1 - 5 * evaluations / (6 * budget)) * 3 * n), max_frame: inf}
budget: 50 * n
