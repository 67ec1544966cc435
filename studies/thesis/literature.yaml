about: PCA-MADS thesis, section 5.6.2. Problems from the literature, of 600 to 1,500 variables.
problems:
  - {suite: literature, functions: [brownal, g2, l1hilb, penalty1, vardim], dimensions: [600, 800, 1000, 1500]}
algorithms:
  - pca_mads: {max_frame: inf}
  - stats_mads: {max_frame: inf}
budget: 50 * n
