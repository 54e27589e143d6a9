# Slow: one of the models that compare the treatments. A monopole in a fluid whose sound speed repeats every
# metre. A layer continues the medium of the boundary unchanged, and so is the exterior of another problem.
title: Treatments in a periodic medium
mesh: {shape: rectangle, from: [-2, -2], to: [2, 2], divisions: [16, 16], cells: quadrilateral}
order: 2
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1 + 0.3 * cos(2 * pi * x) * cos(2 * pi * y)}}
exterior: {outer: {type: discrete_green, period: [1, 1]}}
sources: [{type: monopole, at: [0, 0]}]
analysis:
  type: comparison
  frequencies: 0.3
  treatments: [{type: discrete_green, period: [1, 1]}, {type: periodic_abc, period: [1, 1]}, aml, pml, sommerfeld]
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_least: 1e-3
    source: The exact exterior of the repeating mesh, which a layer cannot match.
