# Slow
title: A loudspeaker 200 mm across, in a wall
parameters: {f1: 343.2 / (2 * pi * 0.1)}       # where ka = 1
mesh: ../piston/piston.geo
axisymmetric: true
order: 4
regions:
  air: {physics: acoustic, material: air}
boundaries:
  piston: {type: velocity, value: 100 / (-i * omega)}       # an acceleration of 100 m/s²
exterior: {dome: aml}
analysis: {type: harmonic, frequencies: {from: f1 / 4, to: 8 * f1, count: 32}}
outputs:
  probes: [[0, 1], [0.5, 0.866], [0.866, 0.5]]              # at 1 m, and 0°, 30° and 60° from the axis
  far_field: {sphere: 10}
  radiation: [piston]
  plane: {width: 1, centre: [0, 0.5], count: 50, frequencies: 4000}
  field: false
expect:
  - table: power
    where: {frequency: [f1, 2 * f1, 5 * f1]}
    column: directivity_index
    values: [3.734, 5.880, 14.017]
    absolute: 0.002
    source: (ka)² / (1 - J₁(2ka) / ka), for a piston in a baffle.
