about: PCA-MADS thesis, section 5.5.4. The points that the first search starts from.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320]}
algorithms:
  latin_hypercube:
    pca_mads: {max_frame: inf}
  grid:
    pca_mads: {sampler: {grid: {points: 2 * n}}, max_frame: inf}
  poll:  # one iteration of LTMADS, with all of its 2n points
    pca_mads: {sampler: {lt_mads: {opportunistic: false}}, max_frame: inf}
budget: 50 * n
