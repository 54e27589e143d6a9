# Slow
title: 50 mm of mineral wool on a wall, in a diffuse field
mesh: cell.geo
order: 4
regions:
  room: {physics: acoustic, material: air}
  layer: {physics: acoustic, material: {type: miki, flow_resistivity: 10000}}
boundaries:
  sides: {type: bloch, period: [0.02, 0]}
exterior: {top: hardy_port}
sources: [{type: diffuse_field, through: top}]
analysis: {type: harmonic, frequencies: {from: 125, to: 4000, count: 16, spacing: log}}
outputs: {field: false}
expect:
  - table: transmission
    where: {frequency: [500, 1000]}
    column: absorption
    values: [0.5876, 0.8272]
    absolute: 2e-4
    source: Paris's integral of the layer's transfer matrix.
