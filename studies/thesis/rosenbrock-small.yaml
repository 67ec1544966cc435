about: PCA-MADS thesis, figure 5.1. Its first PCA-MADS against LTMADS on Rosenbrock's function of 2 to 20 variables.
problems:
  - {suite: literature, functions: rosenbrock, dimensions: 2-20}
algorithms:
  mads:
    lt_mads: {max_frame: inf}
  pca_mads:
    pca_mads:
      dimension: ceil(n / 5)
      selection: select
      search_budget: ceil(budget / 20)
      lift: linear
      refresh: 0
      max_frame: inf
budget: 100 * n
seeds: 1-10
