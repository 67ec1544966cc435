about: >-
  sonde's auto and pca_mads against live outside solvers, on COCO's large-scale suite. auto was tuned on other instances.
  A peer that stops early begins again from a random point.
problems:
  - {suite: bbob-largescale, functions: 1-24, instances: 6-8, dimensions: 80}
algorithms:
  auto: auto
  pca_mads: pca_mads
  SciPy L-BFGS-B:
    restart: [external: {command: python3 peers/run_scipy.py L-BFGS-B}]
  pycma:
    restart: [external: {command: python3 peers/run_pycma.py}]
  pycma, diagonal:
    restart: [external: {command: python3 peers/run_pycma.py CMA_diagonal=True}]
  NLopt Subplex:
    restart: [external: {command: python3 peers/run_nlopt.py LN_SBPLX}]
  NOMAD, poll only:  # with its searches and models it takes minutes for each run at this size
    external:
      command: >-
        python3 peers/run_nomad.py 'DIRECTION_TYPE ORTHO 2N' 'NM_SEARCH no' 'QUAD_MODEL_SEARCH no'
        'EVAL_QUEUE_SORT DIR_LAST_SUCCESS'
budget: 50 * n
