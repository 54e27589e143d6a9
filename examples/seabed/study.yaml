# A point source just over an elastic seabed. The layer carries the coupling of water and sediment on, so the Scholte wave
# along the bed leaves with the rest.
title: A source over a seabed
mesh: seabed.geo
axisymmetric: true
order: 6
regions:
  water: {physics: acoustic, material: {density: 1000, sound_speed: 1500}}
  bed: {physics: solid, material: {density: 2000, pressure_speed: 1800, shear_speed: 600}}
exterior:
  open: {type: pml}
sources:
  - {type: monopole, at: [0, 0.25]}
analysis: {type: harmonic, frequencies: [300]}
outputs:
  probes: {points: [[1.2, 0.05], [1.7, 0.9], [0.6, 1.6]], quantities: [pressure]}
expect:
  - table: probes
    values: [-0.00961708+0.05589983i, -0.03708951+0.0354048i, -0.03043406+0.05876304i]
    tolerance: 3e-4
    source: The wavenumber integral of the bed's reflection coefficient.
