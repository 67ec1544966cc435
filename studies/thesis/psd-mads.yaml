about: PCA-MADS thesis, section 6.3. Its proposal to give some workers of PSD-MADS the directions of the PCA.
problems:
  - {suite: bbob-largescale, functions: [2, 4, 7, 9, 11, 13, 16, 18, 21, 23], dimensions: [80, 160, 320]}
algorithms:
  - psd_mads
  - pca_psd_mads
  - pca_mads: {max_frame: inf}
budget: 50 * n
