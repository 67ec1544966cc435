about: PCA-MADS thesis, section 5.5.5. How a point of the subproblem is lifted, by equation 4.5 or 4.12.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320]}
algorithms:
  pca_mads:
    pca_mads:
      lift: {sweep: [linear, pseudo_inverse]}
      max_frame: inf
budget: 50 * n
