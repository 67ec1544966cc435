about: >-
  auto against Optuna's TPE and Nevergrad's NGOpt on whole numbers and on words, with 10n evaluations.
  The peers need the packages of peers/requirements-mixed.txt.
problems:
  - {suite: bbob-mixint, instances: 1, dimensions: [5, 10]}
  - {suite: bbob-words, instances: 1, dimensions: [5, 10]}
algorithms:
  auto: auto
  optuna_tpe: {restart: [external: {command: python3 peers/run_optuna.py}]}
  nevergrad_ngopt: {restart: [external: {command: python3 peers/run_nevergrad.py}]}
budget: 10 * n
