# Fu and others' cavity in antiplane shear at ka = 1, by collocation on the nodes of a ring.
title: Scattering by a cavity, without elements
mesh: {shape: annulus, inner_radius: 1, outer_radius: 5, size: 0.25, cells: triangle}
order: 2
regions:
  domain: {physics: antiplane, material: {density: 1, pressure_speed: 2, shear_speed: 1}}
exterior:
  outer: {type: sommerfeld}
sources:
  - {type: plane_wave, direction: [1, 0]}
analysis: {type: trefftz, frequencies: 1 / (2 * pi), outgoing_terms: 4}
outputs:
  probes: {points: [[0, 3]], quantities: [uz]}
expect:
  - {table: probes, value: 1.24378+0.10321i, tolerance: 1e-3, source: The Bessel series.}
