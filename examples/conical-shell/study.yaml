# Zhou and Lei, "Asymptotic transfer function analysis of conical shells": a cone clamped at its large edge. The mesh is
# its meridian, with x the radius.
title: A clamped cone, with five waves around it
parameters:
  angle: 10 * pi / 180
mesh:
  nodes: {small: [100 - 100 * sin(angle), 0], large: [100, 100 * cos(angle)]}
  lines: {wall: [small, large]}
order: 1
regions:
  wall: {physics: conical_shell, material: {density: 1, youngs_modulus: 1e5, poisson_ratio: 0.3}, thickness: 1, harmonics: 5}
boundaries: {large: fixed}
analysis: {type: modes, count: 5}
expect:
  - table: modes
    column: 2 * pi * frequency_re
    values: [0.49947, 1.38807, 2.39443, 3.09020, 3.71745]
    tolerance: 0
    absolute: 2e-5
    source: Zhou and Lei, Table 1, with a further digit from a converged Ritz model.
