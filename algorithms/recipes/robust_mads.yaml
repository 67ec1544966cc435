about: >-
  RobustMADS (Audet, Ihaddadene, Le Digabel and Tribes 2018). MADS with a speculative search and a complete poll, on values
  that are smoothed over the history.
example: "robust_mads: {variance: auto}"
parameters:
  variance: {default: 0.1, about: "Of the kernel, in the variables' own units; or auto, or frame."}
  kernel: {default: gaussian, about: Or epanechnikov.}
  memory: {default: null, about: "The latest points that a new one weighs on. The published method has inf."}
  initial_frame: {default: 1, about: In scaled units.}
  min_frame: {default: 1e-12, about: It finishes below this frame.}
pipeline:
  - smooth:
      variance: $variance
      kernel: $kernel
      memory: $memory
      steps:
        - mads:
            search: [speculative]
            opportunistic: false
            mesh: isotropic
            initial_frame: $initial_frame
            min_frame: $min_frame
