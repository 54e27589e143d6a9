# Slow: one of the models that compare the treatments. A patch of load on elastic ground, with Rayleigh waves.
title: Treatments on an elastic half-space
mesh: {shape: rectangle, from: [-1, -1], to: [1, 0], divisions: [12, 6], cells: quadrilateral}
order: 4
regions:
  all: {physics: plane_strain, material: {density: 1, youngs_modulus: 2.6, poisson_ratio: 0.3}}
exterior: {xmin: aml, xmax: aml, ymin: aml}
sources: [{type: traction, group: ymax, value: [0, -exp(-30 * x^2)]}]
analysis: {type: comparison, frequencies: 1}
expect:
  - table: comparison
    where: {treatment: pml, setting: default}
    column: error
    at_most: 1e-2
    source: The converged run of another treatment.
