# Slow: one of the models that compare the treatments. A monopole off the centre of a square, at k = 8.
title: Treatments on a square with corners
mesh: {shape: rectangle, from: [-1, -1], to: [1, 1], divisions: [12, 12], cells: quadrilateral}
order: 3
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: aml}
sources: [{type: monopole, at: [1 / 3, 1 / 6]}]
analysis: {type: comparison, frequencies: 8 / (2 * pi)}
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_most: 1e-3
    source: The converged run of another treatment.
