about: PCA-MADS thesis, section 5.5.1. The dimension of the subproblem.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320, 640]}
algorithms:
  pca_mads:
    pca_mads:
      dimension: {sweep: [ceil(n / 5), ceil(n / 10), ceil(n / 20), kmeans]}
      max_frame: inf
budget: 50 * n
