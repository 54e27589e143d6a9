# Slow: one of the models that compare the treatments. A hard ring with a mouth, at k = 6, in a circle.
title: Treatments on a cup in a circle
mesh: {file: cup.geo, parameters: {round: 1}}
order: 4
regions:
  fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}
exterior: {outer: aml}
sources: [{type: plane_wave, direction: [-1, -0.5]}]
analysis: {type: comparison, frequencies: 6 / (2 * pi)}
expect:
  - table: comparison
    where: {treatment: aml, setting: default}
    column: error
    at_most: 1e-3
    source: The converged run of another treatment.
