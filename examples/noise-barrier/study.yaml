# Long
title: A screen 2 m high between a road and a garden
mesh: site.geo
order: 6
regions:
  air: {physics: acoustic, material: air}
boundaries:
  ground: {type: impedance, material: {type: miki, flow_resistivity: 200000}}
  screen: hard
exterior: {sky: aml}
sources: [{type: monopole, at: [0, 0.5], power: 1e-4}]
analysis: {type: harmonic, frequencies: {bands: third_octave, from: 100, to: 800, per_band: 2}, without: {screen: none}}
outputs:
  probes: [[6, 1.5], [20, 1.5]]
  plane: {centre: [3, 3], width: 9, count: 60, frequencies: 300}
  field: false
expect:
  - table: band_levels
    where: {quantity: insertion_loss, band: [125, 500]}
    column: level_db
    values: [20.841, 10.531, 0.383, 4.282]
    absolute: 0.05
    source: Galerkin's method for the jump across the screen, in the transverse spectrum of the ground.
