about: >-
  PSD-MADS in which some workers follow the leading directions of a PCA, as section 6.3 of the PCA-MADS thesis (Vanden
  Bulcke 2020) proposes.
example: "pca_psd_mads: {workers: 8, guided: 4}"
parameters:
  workers: {default: 4, about: Subproblems in a round.}
  guided: {default: 2, about: Workers that take directions of the PCA. The others take random variables.}
  dimension: {default: 2, about: Variables or directions of a subproblem.}
  initial_points: {default: 2 * n, about: Points of the first sample.}
  closest: {default: 3 * n, about: Points that the PCA uses.}
  refresh:
    default: "n > 100 ? n^2 / 1000 : 0"
    about: Evaluations for which a PCA is used again, which spreads its cubic cost.
pipeline:
  - once: [latin_hypercube: {points: $initial_points}]
  - every: {evaluations: $refresh, steps: [select: {closest: $closest}, pca]}
  - psd_mads: {workers: $workers, guided: $guided, dimension: $dimension}
