# Slow: one of the models that compare the treatments. A point source in water over sediment, with a Scholte wave.
title: Treatments on a seabed
mesh: ../seabed/seabed.geo
axisymmetric: true
order: 4
regions:
  water: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
  bed: {physics: solid, material: {density: 2000, pressure_speed: 1800, shear_speed: 600}}
exterior: {open: aml}
sources: [{type: monopole, at: [0, 0.25]}]
analysis: {type: comparison, frequencies: 300}
expect:
  - table: comparison
    where: {treatment: pml, setting: default}
    column: error
    at_most: 1e-2
    source: The converged run of another treatment.
