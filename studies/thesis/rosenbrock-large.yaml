about: PCA-MADS thesis, figure 5.2. Its first PCA-MADS against LTMADS on Rosenbrock's function of 100 to 500 variables.
problems:
  - {suite: literature, functions: rosenbrock, dimensions: [100, 200, 300, 400, 500]}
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
budget: 50 * n
seeds: 1-3
