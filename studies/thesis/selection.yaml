about: PCA-MADS thesis, section 5.5.3. The points that the PCA uses.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320]}
algorithms:
  last:
    pca_mads: {selection: {select: {last: {sweep: [n, 2 * n, 3 * n]}}}, max_frame: inf}
  closest:
    pca_mads: {closest: {sweep: [n, 2 * n, 3 * n]}, max_frame: inf}
  within:  # the thesis's text does not give its distances
    pca_mads: {selection: {select: {within: {sweep: [10, 100, 1000]}}}, max_frame: inf}
  whole_cache:  # the thesis asks whether this would be best
    pca_mads: {selection: select, max_frame: inf}
budget: 50 * n
