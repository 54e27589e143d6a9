# Liang and others' aluminium tube with a ring on rubber every 75 mm, by differential quadrature.
title: The gap of a beam with resonators
mesh: {shape: line, to: 0.075, divisions: 1}
regions:
  domain:
    physics: quadrature_beam
    material: {density: 2600, youngs_modulus: 70e9, poisson_ratio: 0.3}
    area: 1.602e-4
    second_moment: 5.968e-9
attachments:
  - {type: resonator, group: xmin, mass: 0.0437, stiffness: 1.65e5}
analysis: {type: bands, lattice: [[0.075]], count: 2}
expect:
  - {table: gaps, column: from, value: 308.722, absolute: 0.02, source: The paper's first gap.}
  - {table: gaps, column: to, value: 478.943, absolute: 0.02, source: The paper's first gap.}
