# Slow: one of the models that compare the treatments. A hard 6:1 spheroid, end on, at k = 6.
title: Treatments on a slender body
mesh: slender.geo
axisymmetric: true
order: 4
regions:
  all: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: aml}
sources: [{type: plane_wave, direction: [0, 1]}]
analysis: {type: comparison, frequencies: 6 / (2 * pi)}
expect:
  - table: comparison
    where: {treatment: aml, setting: "order: 8"}
    column: error
    at_most: 1e-3
    source: The converged run of another treatment.
