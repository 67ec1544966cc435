about: PCA-MADS thesis, section 5.6.1. PCA-MADS, STATS-MADS and CMA-ES on the 96 large-scale problems.
problems:
  - {suite: bbob-largescale, functions: 1-24, instances: 1, dimensions: [80, 160, 320, 640]}
algorithms:
  - pca_mads: {max_frame: inf}
  - stats_mads: {max_frame: inf}
  - cma_es
budget: 50 * n
