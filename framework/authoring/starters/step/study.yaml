# yaml-language-server: $schema=build/study.schema.json
about: my_name, alone and as the search of MADS.
plugins: [build/my_name.so]
problems:
  - {suite: bbob, dimensions: 10}
algorithms:
  alone:
    my_name: {size: {sweep: [0.1, 1]}}
  as_a_search:
    mads: {search: [my_name]}
  baseline: mads
budget: 100 * n
seeds: 1-3
