about: PCA-MADS thesis, section 4.6. The number of a poll's directions, which the thesis names but does not compare.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320]}
algorithms:
  pca_mads:
    pca_mads:
      directions: {sweep: [2n, n+1, 2]}
      max_frame: inf
budget: 50 * n
