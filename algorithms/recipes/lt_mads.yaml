about: LTMADS (Audet and Dennis 2006), the baseline of PCA-MADS. One frame for all variables, and lower-triangular polls.
example: "lt_mads: {directions: n+1}"
parameters:
  search: {default: [], about: Steps to try before each poll.}
  directions: {default: 2n, about: "Directions of a poll: 2n, n+1 or 2."}
  opportunistic: {default: true, about: A poll ends at its first success.}
  initial_frame: {default: 1, about: In scaled units.}
  min_frame: {default: 1e-15, about: It finishes below this frame.}
  max_frame: {default: 1, about: The frame never exceeds it.}
  tau: {default: 2, about: The base of the frame's changes.}
  omega_plus: {default: 1, about: A success multiplies the frame by tau^omega_plus.}
  omega_minus: {default: -1, about: A failure multiplies the frame by tau^omega_minus.}
pipeline:
  - mads:
      search: $search
      poll:
        - lt_poll: {directions: $directions}
      mesh: isotropic
      opportunistic: $opportunistic
      initial_frame: $initial_frame
      min_frame: $min_frame
      max_frame: $max_frame
      tau: $tau
      omega_plus: $omega_plus
      omega_minus: $omega_minus
