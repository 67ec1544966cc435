about: Tunes PCA-MADS on ten of COCO's functions, and tests it on the other fourteen.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], instances: 1-2, dimensions: 40}
algorithms:
  pca_mads:
    pca_mads:
      dimension: {tune: [1, 16]}
      search_budget: {tune: [10, 400]}
      lift: {tune: [pseudo_inverse, linear, orthonormal]}
  lt_mads: lt_mads
budget: 50 * n
tuning:
  test_problems:
    - {suite: bbob-largescale, functions: [1, 3, 5, 6, 8, 10, 12, 14, 15, 17, 19, 20, 22, 24], instances: 3-4, dimensions: 40}
  trials: 40
