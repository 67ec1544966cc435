# yaml-language-server: $schema=build/study.schema.json
about: my_name against pca, and against no analysis at all.
plugins: [build/my_name.so]
problems:
  - {suite: bbob-largescale, dimensions: 40}
algorithms:
  mads:
    sensitivity_mads:
      analyzer: {sweep: [my_name, pca, random_directions]}
budget: 50 * n
seeds: 1-3
