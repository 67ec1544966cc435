# yaml-language-server: $schema=study.schema.json
about: Three optimizers on COCO's 24 functions. 'sonde list' names the other steps and suites.
problems:
  - {suite: bbob, functions: 1-24, instances: 1, dimensions: [5, 10]}
algorithms:
  auto: auto
  mads: mads
  cma_es:
    cma_es: {population: {sweep: [8, 32]}}
budget: 100 * n
seeds: 1-3
