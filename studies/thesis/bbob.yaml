about: PCA-MADS thesis, section 5.4. Its first PCA-MADS, LTMADS and NOMAD on 1,440 small problems. The thesis had NOMAD 3.
problems:
  - {suite: bbob, instances: [1-5, 71-80], dimensions: [2, 3, 5, 10]}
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
  nomad_basic:
    external:
      command: >-
        python3 ../peers/run_nomad.py 'DIRECTION_TYPE ORTHO 2N' 'ANISOTROPIC_MESH no' 'NM_SEARCH no'
        'QUAD_MODEL_SEARCH no' 'SPECULATIVE_SEARCH no' 'EVAL_QUEUE_SORT DIR_LAST_SUCCESS'
  nomad_default:
    external: {command: python3 ../peers/run_nomad.py}
budget: 10 * n
