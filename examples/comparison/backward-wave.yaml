# Slow: one of the models that compare the treatments. An elastic strip that is pushed at one end, at a frequency
# where one of its waves carries energy against its phase. Layers then converge to a wrong answer.
title: Treatments on a strip with a backward wave
mesh: {shape: rectangle, from: [0, -1], to: [3, 1], divisions: [6, 4], cells: quadrilateral}
order: 4
regions:
  all: {physics: plane_strain, material: {density: 1, youngs_modulus: 1, poisson_ratio: 0.25}}
exterior: {xmax: hardy_port}
sources: [{type: traction, group: xmin, value: [1, 0]}]
analysis: {type: comparison, frequencies: 1.66 / (2 * pi)}
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_least: 0.1
    source: Halla and Nannen, "Hardy space infinite elements for time-harmonic two-dimensional elastic waveguide problems".
