# yaml-language-server: $schema=build/study.schema.json
about: Four optimizers on my_name.
plugins: [build/my_name.so]
problems:
  - {suite: my_name, dimensions: 2-10}
algorithms: [auto, mads, cma_es, nelder_mead]
budget: 100 * n
seeds: 1-3
