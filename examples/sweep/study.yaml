# 300 frequencies for the price of about twenty solves, with the order and the exterior left to Anechoic: a sphere
# that pulsates, in axisymmetric form.
title: A pulsating sphere over four octaves
parameters: {a: 0.1, rho: 1.2, c: 343}
mesh: {shape: annulus, inner_radius: a, outer_radius: 0.16, angles: [-90, 90], size: 0.02, geometry_order: 4}
axisymmetric: true
order: auto
regions:
  domain: {physics: acoustic, material: {density: rho, sound_speed: c}}
boundaries:
  inner: {type: velocity, value: 0.01}
exterior:
  outer: {type: auto, tolerance: 1e-4}
analysis:
  type: harmonic
  frequencies: {from: 250, to: 4000, count: 300, spacing: log}
  sweep: reduced
outputs:
  averages: {groups: [inner]}
  field: false
expect:
  - table: averages
    value: 0.01 * rho * c / (1 + i * c / (2 * pi * frequency * a))
    tolerance: 1e-4
    source: The radiation impedance of a pulsating sphere, ρc / (1 + i / ka).
