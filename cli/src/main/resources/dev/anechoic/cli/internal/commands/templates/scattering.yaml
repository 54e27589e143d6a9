# A plane wave on a rigid sphere. For a body of your own, name its mesh and its groups; "anechoic mesh info" lists them.
title: A rigid sphere in air
parameters:
  radius: 0.1                       # m
mesh: {shape: spherical_shell, inner_radius: radius, outer_radius: 1.3 * radius, size: radius / 2}
order: 3
regions:
  domain: {physics: acoustic, material: air}
boundaries:
  inner: {type: hard}
exterior:
  outer: {type: aml}                # "anechoic describe exterior" lists the others
sources:
  - {type: plane_wave, direction: [1, 0, 0], amplitude: 1}
analysis:
  type: harmonic
  frequencies: [2000]               # Hz; or {from: 500, to: 2000, count: 16}
outputs:
  probes: {points: [[-0.11, 0, 0], [1, 0, 0]], quantities: [pressure, scattered_pressure]}
  far_field: {plane: xy, count: 360}
